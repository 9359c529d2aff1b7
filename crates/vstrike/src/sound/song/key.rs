//! Keys and scales, and the pitches of their notes.

use vstrike_rules::format::Field;

/// The degrees in a scale.
pub(super) const DEGREES: i32 = 7;
/// In semitones.
pub(super) const OCTAVE: i32 = 12;
/// The A of 440 Hz is A4, this many semitones above C0.
const CONCERT_A: i32 = 57;
const CONCERT_A_HERTZ: f32 = 440.0;
/// The highest degree that can be written: three octaves above the key note.
const HIGHEST_DEGREE: u8 = 22;

/// The semitones from the key note to each degree.
pub(super) type Scale = [i32; DEGREES as usize];

const MAJOR: Scale = [0, 2, 4, 5, 7, 9, 11];
pub(super) const SCALES: [(&str, Scale); 9] = [
    ("major", MAJOR),
    ("lydian", [0, 2, 4, 6, 7, 9, 11]),
    ("mixolydian", [0, 2, 4, 5, 7, 9, 10]),
    ("dorian", [0, 2, 3, 5, 7, 9, 10]),
    ("minor", [0, 2, 3, 5, 7, 8, 10]),
    ("harmonic", [0, 2, 3, 5, 7, 8, 11]),
    ("phrygian", [0, 1, 3, 5, 7, 8, 10]),
    ("hijaz", [0, 1, 4, 5, 7, 8, 10]),
    ("locrian", [0, 1, 3, 5, 6, 8, 10]),
];
const KEY_NOTES: [(&str, i32); 12] = [
    ("C", 0),
    ("C#", 1),
    ("D", 2),
    ("Eb", 3),
    ("E", 4),
    ("F", 5),
    ("F#", 6),
    ("G", 7),
    ("Ab", 8),
    ("A", 9),
    ("Bb", 10),
    ("B", 11),
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Note {
    /// Counted from 0, though the file counts from 1.
    pub(super) degree: i32,
    /// Semitones above that degree.
    pub(super) sharps: i32,
}

impl Note {
    /// Reads a word such as `5`, `7#` or `6b,`. Each comma is an octave down.
    pub(super) fn from_word(word: &str) -> Option<Self> {
        let in_octave = word.trim_end_matches(',');
        let octaves_down = (word.len() - in_octave.len()) as i32;
        let (number, sharps) = match (in_octave.strip_suffix('#'), in_octave.strip_suffix('b')) {
            (Some(number), _) => (number, 1),
            (_, Some(number)) => (number, -1),
            _ => (in_octave, 0),
        };
        let number: u8 = number.parse().ok()?;
        (1..=HIGHEST_DEGREE).contains(&number).then_some(Self {
            degree: i32::from(number) - 1 - octaves_down * DEGREES,
            sharps,
        })
    }

    pub(super) fn raised(self, degrees: i32) -> Self {
        let degree = self.degree + degrees;
        Self { degree, ..self }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Key {
    /// In semitones above C.
    pub(super) key_note: i32,
    pub(super) scale: Scale,
}

impl Key {
    pub(super) fn read(key_note: Field, scale: Field) -> Self {
        Self {
            key_note: key_note.choice(&KEY_NOTES).unwrap_or(0),
            scale: scale.choice(&SCALES).unwrap_or(MAJOR),
        }
    }

    /// With the note's sharp or flat made part of its scale.
    pub(super) fn altered(mut self, note: Note) -> Self {
        self.scale[note.degree.rem_euclid(DEGREES) as usize] += note.sharps;
        self
    }

    /// Above the C of the key note's octave.
    pub(super) fn semitones(self, note: Note) -> i32 {
        let in_octave = self.scale[note.degree.rem_euclid(DEGREES) as usize];
        self.key_note + in_octave + note.sharps + note.degree.div_euclid(DEGREES) * OCTAVE
    }
}

/// The pitch that is this many semitones above C0.
pub(super) fn hertz(semitones: i32) -> f32 {
    CONCERT_A_HERTZ * ((semitones - CONCERT_A) as f32 / OCTAVE as f32).exp2()
}
