//! What a score says of each stretch of its song, for the tests to hold the sound to.

use super::key::{DEGREES, Note, OCTAVE};
use super::score::{Form, Score};
use super::section::Chord;

/// One playing of a section.
#[derive(Clone, Debug)]
pub struct Passage {
    /// The section's name.
    pub name: String,
    /// Whether it is of the boss's form.
    pub is_boss: bool,
    /// How long it lasts.
    pub seconds: f32,
    /// Its chords, in order.
    pub harmonies: Vec<Harmony>,
}

/// A chord, and the scale that goes with it.
#[derive(Clone, Debug)]
pub struct Harmony {
    /// In seconds from the start of its passage.
    pub start: f32,
    /// The scale from the chord's root upwards. Each note is in semitones above C, from 0 to 11.
    pub scale: [usize; DEGREES as usize],
}

impl Harmony {
    fn of(chord: &Chord, form: &Form) -> Self {
        let semitones = |above_root| {
            let note = Note::default().raised(chord.root + above_root as i32);
            chord.key.semitones(note).rem_euclid(OCTAVE) as usize
        };
        Self {
            start: chord.step as f32 * form.step_seconds,
            scale: std::array::from_fn(semitones),
        }
    }
}

/// The level's passages in order, and then the boss's.
pub(crate) fn outline(score: &Score) -> Vec<Passage> {
    let mut passages = Vec::new();
    for (form, is_boss) in [(&score.level, false), (&score.boss, true)] {
        for &index in &form.sections {
            let section = &score.sections.items[index];
            let chords = section.chords.iter();
            passages.push(Passage {
                name: score.sections.name(index).to_owned(),
                is_boss,
                seconds: score.seconds(section, form),
                harmonies: chords.map(|chord| Harmony::of(chord, form)).collect(),
            });
        }
    }
    passages
}
