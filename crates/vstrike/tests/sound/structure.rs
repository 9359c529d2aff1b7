//! How long the songs go without repeating, and whether their sections differ.

use crate::spectrogram::likeness;
use crate::studio::{Passage, Recording, assert_all_within, built_in, recordings, with_form};
use std::collections::BTreeSet;
use std::path::Path;
use vstrike_assets::LEVELS;
use vstrike_rules::Mission;

const LEAST_SECONDS: f32 = 90.0;
/// A shorter lag than this compares a note with itself.
const LEAST_LAG: f32 = 2.0;
/// The [`likeness`] from which two stretches are the same music.
const SAME: f32 = 0.85;

/// The greatest likeness of the level's form, as it goes round, to itself under 90 s later.
fn likeness_to_itself(recording: &Recording) -> f32 {
    let once = recording.notes_during(&recording.level);
    let twice = [once.as_slice(); 2].concat();
    let columns = |seconds: f32| (seconds / recording.sound.hop) as usize;
    let lags = columns(LEAST_LAG)..columns(LEAST_SECONDS - LEAST_LAG).min(once.len());
    let at_lag = |lag| likeness(&once, &twice[lag..]);
    lags.map(at_lag).fold(0.0, f32::max)
}

/// How many of these passages are unlike all that come before them in the recording.
fn new_passages(recording: &Recording, is_counted: fn(&Passage) -> bool) -> f32 {
    let mut earlier: Vec<Vec<Vec<f32>>> = Vec::new();
    let mut count = 0.0;
    for passage in &recording.passages {
        let notes = recording.notes_during(&passage.seconds);
        if is_counted(passage) && earlier.iter().all(|other| likeness(other, &notes) < SAME) {
            count += 1.0;
        }
        earlier.push(notes);
    }
    count
}

fn of_each(measure: impl Fn(&Recording) -> f32) -> Vec<(String, f32)> {
    let figure = |(name, recording): (&str, _)| (name.to_owned(), measure(recording));
    recordings().map(figure).collect()
}

#[test]
fn each_level_has_a_song_of_its_own() {
    let song = |(name, _): &(&str, &str)| Mission::find(Path::new(name)).unwrap().level.music;
    let songs: BTreeSet<_> = LEVELS.iter().map(song).collect();
    assert_eq!(songs.len(), LEVELS.len(), "{songs:?}");
}

#[test]
fn no_song_repeats_within_90_seconds() {
    let lengths = of_each(|recording| recording.level.end);
    assert_all_within("seconds", LEAST_SECONDS..f32::INFINITY, &lengths);
    assert_all_within(
        "likeness to itself",
        0.0..SAME,
        &of_each(likeness_to_itself),
    );
}

#[test]
fn each_song_has_four_different_sections_and_three_more_for_the_boss() {
    let level = of_each(|recording| new_passages(recording, |passage| !passage.is_boss));
    assert_all_within("different sections", 4.0..f32::INFINITY, &level);
    let boss = of_each(|recording| new_passages(recording, |passage| passage.is_boss));
    assert_all_within("new sections for the boss", 3.0..f32::INFINITY, &boss);
}

#[test]
fn a_song_that_is_padded_out_with_repeats_is_found() {
    let text = with_form(built_in("lattice"), &"split mirror ".repeat(4));
    let padded = Recording::of(&text);
    assert!(padded.level.end > LEAST_SECONDS);
    let likeness = likeness_to_itself(&padded);
    assert!(likeness > SAME, "{likeness}");
    assert_eq!(new_passages(&padded, |passage| !passage.is_boss), 2.0);
}
