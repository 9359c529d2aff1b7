//! Reading a song's file: a key, a round of chords, and a short pattern for each instrument.
//!
//! A pattern has a word for each step, which is a sixteenth note. A number is a degree of the
//! scale, `-` holds the note before it and `.` rests.

use vstrike_rules::format::{Field, Table};

/// The degrees in a scale.
pub(super) const DEGREES: i32 = 7;
const SEMITONES_IN_OCTAVE: i32 = 12;
/// The A of 440 Hz is A4, this many semitones above C0.
const CONCERT_A: i32 = 57;
const CONCERT_A_HERTZ: f32 = 440.0;
/// Four steps to a beat, and 60 seconds to a minute.
const STEP_SECONDS_AT_ONE_BPM: f32 = 15.0;
/// In characters.
const LONGEST_PATTERN: usize = 4000;

/// The semitones from the key note to each degree.
type Scale = [i32; DEGREES as usize];

const MINOR: Scale = [0, 2, 3, 5, 7, 8, 10];
const SCALES: [(&str, Scale); 6] = [
    ("minor", MINOR),
    ("dorian", [0, 2, 3, 5, 7, 9, 10]),
    ("phrygian", [0, 1, 3, 5, 7, 8, 10]),
    ("harmonic", [0, 2, 3, 5, 7, 8, 11]),
    ("lydian", [0, 2, 4, 6, 7, 9, 11]),
    ("major", [0, 2, 4, 5, 7, 9, 11]),
];

#[derive(Clone, Copy)]
pub(super) struct Note {
    /// Counted from 0, though the file counts from 1.
    pub(super) degree: i32,
    pub(super) steps: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Drum {
    Kick,
    Snare,
    Hat,
}

/// What starts on each step. It repeats for ever.
pub(super) struct Pattern<T>(Vec<Option<T>>);

impl<T: Copy> Pattern<T> {
    pub(super) fn at(&self, step: usize) -> Option<T> {
        self.0[step.checked_rem(self.0.len())?]
    }
}

pub(super) struct Score {
    pub(super) step_seconds: f32,
    /// The key note, in semitones from the A of 440 Hz.
    key: i32,
    scale: Scale,
    /// This one has a word for each bar.
    pub(super) chords: Pattern<Note>,
    pub(super) bass: Pattern<Note>,
    pub(super) arpeggio: Pattern<Note>,
    pub(super) melody: Pattern<Note>,
    pub(super) drums: Pattern<Drum>,
}

impl Score {
    pub(super) fn read(top: &Table) -> Self {
        let tempo = top.need("tempo").number(40.0..=240.0).unwrap_or(120.0);
        let key = read_key(top.need("key"));
        if key.is_none() {
            top.problem("needs a key such as \"F#2\"");
        }
        Self {
            step_seconds: STEP_SECONDS_AT_ONE_BPM / tempo,
            key: key.unwrap_or(0),
            scale: top.need("scale").choice(&SCALES).unwrap_or(MINOR),
            chords: read_notes(top.need("chords")),
            bass: read_notes(top.need("bass")),
            arpeggio: read_notes(top.need("arpeggio")),
            melody: read_notes(top.need("melody")),
            drums: read_drums(top.need("drums")),
        }
    }

    /// In hertz, for a degree that is this many octaves above the key note's.
    pub(super) fn pitch(&self, degree: i32, octaves: i32) -> f32 {
        let in_octave = self.scale[degree.rem_euclid(DEGREES) as usize];
        let octaves = degree.div_euclid(DEGREES) + octaves;
        let semitones = self.key + in_octave + octaves * SEMITONES_IN_OCTAVE;
        CONCERT_A_HERTZ * (semitones as f32 / SEMITONES_IN_OCTAVE as f32).exp2()
    }

    /// How long a note is held.
    pub(super) fn seconds(&self, note: Note) -> f32 {
        note.steps as f32 * self.step_seconds
    }
}

/// Semitones from the A of 440 Hz, for a name such as `F#2`.
fn read_key(field: Field) -> Option<i32> {
    let (letter, rest) = field.text(3)?.split_at_checked(1)?;
    // Each letter stands at its own semitone.
    let natural = "C D EF G A B".find(letter)? as i32;
    let (accidental, octave) = match rest.split_at_checked(1)? {
        ("#", octave) => (1, octave),
        ("b", octave) => (-1, octave),
        _ => (0, rest),
    };
    let octave: i32 = octave.parse().ok()?;
    Some(natural + accidental + octave * SEMITONES_IN_OCTAVE - CONCERT_A)
}

fn words<'a>(field: Field<'a>) -> impl Iterator<Item = &'a str> {
    let text = field.text(LONGEST_PATTERN).unwrap_or(".");
    text.split_whitespace()
}

fn read_notes(field: Field) -> Pattern<Note> {
    let words: Vec<_> = words(field).collect();
    let mut notes = Vec::new();
    for (step, &word) in words.iter().enumerate() {
        let degree = word.parse::<i8>().ok();
        if degree.is_none() && word != "-" && word != "." {
            field.problem(format!("has {word:?}, which is not a degree, `-` or `.`"));
        }
        let holds = words[step + 1..].iter().take_while(|next| **next == "-");
        notes.push(degree.map(|degree| Note {
            degree: i32::from(degree) - 1,
            steps: 1 + holds.count(),
        }));
    }
    Pattern(notes)
}

fn read_drums(field: Field) -> Pattern<Drum> {
    let drums = words(field).map(|word| match word {
        "k" => Some(Drum::Kick),
        "s" => Some(Drum::Snare),
        "h" => Some(Drum::Hat),
        _ => None,
    });
    Pattern(drums.collect())
}
