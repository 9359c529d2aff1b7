//! What a score says of each stretch of its song, for the tests to hold the sound to.

use super::key::OCTAVE;
use super::score::Score;

/// One playing of a section.
#[derive(Clone, Debug)]
pub struct Passage {
    /// The section's name.
    pub name: String,
    /// Whether it is of the boss's form.
    pub is_boss: bool,
    /// How long it lasts.
    pub seconds: f32,
    /// Whether each of the twelve notes from C is in the key that it starts in.
    pub is_in_key: [bool; OCTAVE as usize],
}

/// The level's passages in order, and then the boss's.
pub(crate) fn outline(score: &Score) -> Vec<Passage> {
    let mut passages = Vec::new();
    for (form, is_boss) in [(&score.level, false), (&score.boss, true)] {
        for &index in &form.sections {
            let section = &score.sections.items[index];
            let mut is_in_key = [false; OCTAVE as usize];
            if let Some(chord) = section.chord_at(0) {
                for above_key_note in chord.key.scale {
                    let semitones = chord.key.key_note + above_key_note;
                    is_in_key[semitones.rem_euclid(OCTAVE) as usize] = true;
                }
            }
            passages.push(Passage {
                name: score.sections.name(index).to_owned(),
                is_boss,
                seconds: score.seconds(section, form),
                is_in_key,
            });
        }
    }
    passages
}
