//! Whether the pitches that sound are those of each song's keys and chords.

use crate::spectrogram::NOTES;
use crate::studio::{
    Passage, Recording, assert_all_within, built_in, edited, recordings, with_form,
};

/// The least shares of a passage's power. Notes at random would give 7/12 and 3/12. The right
/// notes do not give 1, since some of their overtones are outside the scale.
const IN_SCALE: f32 = 0.75;
const IN_CHORD: f32 = 0.55;
/// In semitones: the minor second and the minor ninth.
const CLASHES: [usize; 2] = [1, 13];
/// A note is prominent if it has this share of the power of the strongest.
const PROMINENT: f32 = 0.1;
/// In seconds: one, and the third of a second that a window adds. Less is a passing note.
const SUSTAINED: f32 = 1.33;

/// The share of the passage's power that is on these degrees, counted from each chord's root at 0.
fn share_on(degrees: &[usize], recording: &Recording, passage: &Passage) -> f32 {
    let (mut on, mut all) = (0.0, 0.0);
    for chord in &passage.chords {
        for column in recording.notes_during(&chord.seconds) {
            for (note, power) in NOTES.zip(column) {
                all += power;
                if degrees.iter().any(|&each| chord.scale[each] == note % 12) {
                    on += power;
                }
            }
        }
    }
    on / all
}

fn in_scale(recording: &Recording, passage: &Passage) -> f32 {
    share_on(&[0, 1, 2, 3, 4, 5, 6], recording, passage)
}

fn in_chord(recording: &Recording, passage: &Passage) -> f32 {
    share_on(&[0, 2, 4], recording, passage)
}

/// The most seconds on end for which the same two prominent notes clash.
fn longest_clash(recording: &Recording, passage: &Passage) -> f32 {
    let is_prominent = |column: Vec<f32>| -> Vec<bool> {
        let least = PROMINENT * column.iter().copied().fold(0.0, f32::max);
        column.iter().map(|&power| power > least).collect()
    };
    let columns = recording.notes_during(&passage.seconds).into_iter();
    let prominent: Vec<_> = columns.map(is_prominent).collect();
    let mut longest = 0;
    for interval in CLASHES {
        for low in 0..NOTES.len() - interval {
            let clashes = prominent.split(|column| !(column[low] && column[low + interval]));
            longest = clashes.map(<[_]>::len).fold(longest, usize::max);
        }
    }
    longest as f32 * recording.sound.hop
}

fn of_each_passage(measure: fn(&Recording, &Passage) -> f32) -> Vec<(String, f32)> {
    let mut figures = Vec::new();
    for (song, recording) in recordings() {
        for passage in &recording.passages {
            let name = format!("{song} {}", passage.name);
            figures.push((name, measure(recording, passage)));
        }
    }
    figures
}

#[test]
fn every_passage_sounds_in_its_key_and_on_its_chords() {
    assert_all_within("in the scale", IN_SCALE..1.01, &of_each_passage(in_scale));
    assert_all_within("in the chord", IN_CHORD..1.01, &of_each_passage(in_chord));
}

#[test]
fn no_clash_is_sustained() {
    let clashes = of_each_passage(longest_clash);
    assert_all_within("longest clash", 0.0..SUSTAINED, &clashes);
}

/// Measures the theme of `perimeter`, with one thing changed.
fn spoilt(old: &str, new: &str, measure: fn(&Recording, &Passage) -> f32) -> f32 {
    let text = edited(built_in("perimeter"), old, new);
    let recording = Recording::of(&with_form(&text, "theme"));
    measure(&recording, &recording.passages[0])
}

#[test]
fn a_lead_that_is_a_semitone_sharp_is_found() {
    let share = spoilt("detune = 7,", "detune = 7, ratio = 1.06,", in_scale);
    assert!(share < IN_SCALE, "{share}");
}

#[test]
fn a_tune_that_is_in_key_but_off_its_chords_is_found() {
    let share = spoilt("\"theme answer\"", "\"theme+1 answer+1\"", in_chord);
    assert!(share < IN_CHORD, "{share}");
}

#[test]
fn a_semitone_that_is_held_for_a_bar_is_found() {
    let seconds = spoilt("1 - - 5 - - 6 5 |", "5+5# |", longest_clash);
    assert!(seconds >= SUSTAINED, "{seconds}");
}
