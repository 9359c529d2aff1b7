//! Reading a song: a few bars of patterns over a round of chords, arranged into a longer loop.

use beamline::{Song, Tone, Wave};
use vstrike_rules::format::{Field, Table};

const SCALES: [(&str, [i32; 7]); 6] = [
    ("minor", [0, 2, 3, 5, 7, 8, 10]),
    ("dorian", [0, 2, 3, 5, 7, 9, 10]),
    ("phrygian", [0, 1, 3, 5, 7, 8, 10]),
    ("harmonic", [0, 2, 3, 5, 7, 8, 11]),
    ("lydian", [0, 2, 4, 6, 7, 9, 11]),
    ("major", [0, 2, 4, 5, 7, 9, 11]),
];
/// Steps in a bar, and bars in a verse.
const BAR: usize = 16;
const VERSE: usize = 8;
/// For each verse, whether the arpeggio, the drums and the melody play.
const VERSES: [[bool; 3]; 5] = [
    [true, true, false],
    [true, true, true],
    [true, false, false],
    [false, true, true],
    [true, true, true],
];

/// For each step, the degree that starts on it, counted from 0, and the steps that it lasts.
fn pattern(field: Field) -> Vec<Option<(i32, usize)>> {
    let words: Vec<_> = field.text(4000).unwrap_or(".").split_whitespace().collect();
    let note = |(at, word): (usize, &&str)| {
        let degree = word.parse::<i8>().ok();
        if degree.is_none() && !["-", "."].contains(word) {
            field.problem(format_args!(
                "has {word:?}, which is not a degree, `-` or `.`"
            ));
        }
        Some((
            i32::from(degree?) - 1,
            1 + words[at + 1..]
                .iter()
                .take_while(|next| **next == "-")
                .count(),
        ))
    };
    words.iter().enumerate().map(note).collect()
}

/// Semitones from the A of 440 Hz, for a name such as `F#2`.
fn key(field: Field) -> Option<i32> {
    let (letter, rest) = field.text(3)?.split_at_checked(1)?;
    let (shift, octave) = [("#", 1), ("b", -1), ("", 0)]
        .iter()
        .find_map(|(sign, shift)| Some((shift, rest.strip_prefix(sign)?)))?;
    Some("C D EF G A B".find(letter)? as i32 + shift + octave.parse::<i32>().ok()? * 12 - 57)
}

fn at<T: Copy>(pattern: &[T], step: usize) -> Option<T> {
    pattern.get(step.checked_rem(pattern.len())?).copied()
}

pub(super) fn read(top: &Table) -> Song {
    let beat = 15.0 / top.need("tempo").number(40.0..=240.0).unwrap_or(120.0);
    let root = key(top.need("key")).unwrap_or_else(|| {
        top.problem("needs a key such as \"F#2\"");
        0
    });
    let scale = top.need("scale").choice(&SCALES).unwrap_or(SCALES[0].1);
    let [chords, bass, arpeggio, melody] =
        ["chords", "bass", "arpeggio", "melody"].map(|name| pattern(top.need(name)));
    let drums: Vec<_> = top
        .need("drums")
        .text(4000)
        .unwrap_or(".")
        .split_whitespace()
        .collect();
    let pitch = |degree: i32, octave: i32| {
        440.0
            * ((root + scale[degree.rem_euclid(7) as usize] + (degree.div_euclid(7) + octave) * 12)
                as f32
                / 12.0)
                .exp2()
    };

    let (steps, mut notes) = (VERSES.len() * VERSE * BAR, Vec::new());
    for step in 0..steps {
        let [has_arpeggio, has_drums, has_melody] = VERSES[step / BAR / VERSE];
        let chord = at(&chords, step / BAR).flatten().map_or(0, |note| note.0);
        let mut play = |tone: Tone| notes.push(tone.delayed(step as f32 * beat));
        let note = |pattern: &[Option<(i32, usize)>], is_on: bool| {
            at(pattern, step)
                .flatten()
                .filter(|_| is_on)
                .map(|(degree, held)| (degree, held as f32 * beat))
        };
        for (third, pan) in [(0, -0.7), (2, 0.7), (4, 0.0)]
            .into_iter()
            .filter(|_| step % BAR == 0)
        {
            let pad = Tone::new(Wave::Saw, pitch((chord + third) % 7, 1), beat * 24.0);
            play(
                pad.swelling(beat * 7.0)
                    .filtered(900.0, 0.0)
                    .gain(0.055)
                    .panned(pan),
            );
        }
        if let Some((degree, held)) = note(&bass, true) {
            play(
                Tone::new(Wave::Saw, pitch(chord + degree, 0), held + beat * 0.7)
                    .filtered(950.0, -3.0)
                    .gain(0.24),
            );
            play(Tone::new(Wave::Sine, pitch(chord + degree, -1), held + beat * 0.7).gain(0.13));
        }
        if let Some((degree, held)) = note(&arpeggio, has_arpeggio) {
            let opening = 1700.0 + 1000.0 * (step as f32 * 0.05).sin();
            play(
                Tone::new(Wave::Square, pitch(chord + degree, 1), held * 1.4)
                    .filtered(opening, -5.0)
                    .gain(0.06)
                    .panned([-0.5, 0.5][step % 2]),
            );
        }
        for (detune, pan) in [(0.997, -0.3), (1.003, 0.3)] {
            if let Some((degree, held)) = note(&melody, has_melody) {
                play(
                    Tone::new(Wave::Saw, pitch(degree, 2) * detune, held * 1.3 + beat)
                        .swelling(0.012)
                        .filtered(3000.0, -0.8)
                        .gain(0.075)
                        .panned(pan),
                );
            }
        }
        match at(&drums, step).filter(|_| has_drums) {
            Some("k") => play(Tone::new(Wave::Sine, 160.0, 0.17).sliding(-13.0).gain(0.42)),
            Some("s") => {
                play(
                    Tone::new(Wave::Noise, 0.0, 0.16)
                        .filtered(4500.0, -3.0)
                        .gain(0.24),
                );
                play(
                    Tone::new(Wave::Triangle, 210.0, 0.09)
                        .sliding(-6.0)
                        .gain(0.16),
                );
            }
            Some("h") => play(Tone::new(Wave::Noise, 0.0, 0.035).gain(0.05).panned(0.3)),
            _ => {}
        }
    }
    Song::new(notes, steps as f32 * beat)
}
