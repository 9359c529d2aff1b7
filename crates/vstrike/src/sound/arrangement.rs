//! Making a song of a score: five verses, in which the instruments come and go.
//!
//! The pad and the bass always play. They and the arpeggio follow the bar's chord, and the melody
//! keeps to the key.

use super::score::{DEGREES, Drum, Note, Score};
use beamline::{Song, Tone, Wave};

const STEPS_IN_BAR: usize = 16;
const STEPS_IN_VERSE: usize = 8 * STEPS_IN_BAR;

struct Verse {
    has_arpeggio: bool,
    has_drums: bool,
    has_melody: bool,
}

const FULL: Verse = Verse {
    has_arpeggio: true,
    has_drums: true,
    has_melody: true,
};
const VERSES: [Verse; 5] = [
    Verse {
        has_melody: false,
        ..FULL
    },
    FULL,
    Verse {
        has_drums: false,
        has_melody: false,
        ..FULL
    },
    Verse {
        has_arpeggio: false,
        ..FULL
    },
    FULL,
];

pub(super) fn arrange(score: &Score) -> Song {
    let steps = VERSES.len() * STEPS_IN_VERSE;
    let mut tones = Vec::new();
    for step in 0..steps {
        let start = step as f32 * score.step_seconds;
        for tone in starting_on(step, score) {
            tones.push(tone.delayed(start));
        }
    }
    Song::new(tones, steps as f32 * score.step_seconds)
}

fn starting_on(step: usize, score: &Score) -> Vec<Tone> {
    let verse = &VERSES[step / STEPS_IN_VERSE];
    let bar = step / STEPS_IN_BAR;
    let chord = score.chords.at(bar).map_or(0, |root| root.degree);
    let mut tones = Vec::new();
    if step.is_multiple_of(STEPS_IN_BAR) {
        tones.extend(pad(score, chord));
    }
    if let Some(note) = score.bass.at(step) {
        tones.extend(bass(score, chord, note));
    }
    if verse.has_arpeggio
        && let Some(note) = score.arpeggio.at(step)
    {
        tones.push(arpeggio(score, chord, note, step));
    }
    if verse.has_melody
        && let Some(note) = score.melody.at(step)
    {
        tones.extend(melody(score, note));
    }
    if verse.has_drums
        && let Some(drum) = score.drums.at(step)
    {
        tones.extend(strike(drum));
    }
    tones
}

/// The chord's triad, spread from side to side. It rings on into the next bar.
fn pad(score: &Score, chord: i32) -> [Tone; 3] {
    let voice = |above_root: i32, side: f32| {
        let pitch = score.pitch((chord + above_root) % DEGREES, 1);
        Tone::new(Wave::Saw, pitch, score.step_seconds * 24.0)
            .swelling(score.step_seconds * 7.0)
            .filtered(900.0, 0.0)
            .gain(0.055)
            .panned(side)
    };
    [voice(0, -0.7), voice(2, 0.7), voice(4, 0.0)]
}

/// A saw, over a sine an octave below.
fn bass(score: &Score, chord: i32, note: Note) -> [Tone; 2] {
    let degree = chord + note.degree;
    let length = score.seconds(note) + score.step_seconds * 0.7;
    let saw = Tone::new(Wave::Saw, score.pitch(degree, 0), length);
    let sine = Tone::new(Wave::Sine, score.pitch(degree, -1), length);
    [saw.filtered(950.0, -3.0).gain(0.24), sine.gain(0.13)]
}

/// It hops from side to side, and its filter slowly opens and closes.
fn arpeggio(score: &Score, chord: i32, note: Note, step: usize) -> Tone {
    let pitch = score.pitch(chord + note.degree, 1);
    let cutoff = 1700.0 + 1000.0 * (step as f32 * 0.05).sin();
    let side = if step.is_multiple_of(2) { -0.5 } else { 0.5 };
    Tone::new(Wave::Square, pitch, score.seconds(note) * 1.4)
        .filtered(cutoff, -5.0)
        .gain(0.06)
        .panned(side)
}

/// Two saws, a little out of tune with each other.
fn melody(score: &Score, note: Note) -> [Tone; 2] {
    let pitch = score.pitch(note.degree, 2);
    let length = score.seconds(note) * 1.3 + score.step_seconds;
    let voice = |detune: f32, side: f32| {
        Tone::new(Wave::Saw, pitch * detune, length)
            .swelling(0.012)
            .filtered(3000.0, -0.8)
            .gain(0.075)
            .panned(side)
    };
    [voice(0.997, -0.3), voice(1.003, 0.3)]
}

fn strike(drum: Drum) -> Vec<Tone> {
    match drum {
        Drum::Kick => vec![Tone::new(Wave::Sine, 160.0, 0.17).sliding(-13.0).gain(0.42)],
        Drum::Snare => {
            let wires = Tone::new(Wave::Noise, 0.0, 0.16).filtered(4500.0, -3.0);
            let skin = Tone::new(Wave::Triangle, 210.0, 0.09).sliding(-6.0);
            vec![wires.gain(0.24), skin.gain(0.16)]
        }
        Drum::Hat => vec![Tone::new(Wave::Noise, 0.0, 0.035).gain(0.05).panned(0.3)],
    }
}
