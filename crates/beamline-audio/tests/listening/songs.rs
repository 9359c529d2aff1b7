//! Sections, layers and changes of song.

use crate::ear::{Heard, assert_near, open, recorded, sine};
use beamline_audio::*;

/// A second of one pitch.
fn section(hertz: f32) -> Section {
    Section::new([sine(hertz, 0.02).holding(0.98)], 1.0)
}

/// The loudest pitch in each half second, in hundreds of hertz; 0 for silence.
fn pitches(heard: &Heard) -> Vec<u8> {
    let halves = heard.0.chunks(24_000).map(|half| Heard(half.to_vec()));
    let loud = |half: Heard| (1..9).find(|pitch| half.level_at(f32::from(*pitch) * 100.0) > 0.2);
    halves.map(|half| loud(half).unwrap_or(0)).collect()
}

#[test]
fn a_sustained_note_lasts_as_long_as_its_section() {
    let drones = [100.0, 200.0].map(|hertz| Section::new([sine(hertz, 0.02).sustained()], 1.0));
    let (audio, mut ear) = open();
    let music = audio.start_song(&Song::of(drones).once(), 0.0);
    assert_eq!(pitches(&ear.hear(3.0)), [1, 1, 2, 2, 0, 0]);
    assert!(!music.is_playing());
}

#[test]
fn a_side_that_is_not_a_number_is_the_middle() {
    let (audio, mut ear) = open();
    let voice = audio.start(&sine(100.0, 0.02).sustained().panned(0.0));
    voice.set_pan(f32::NAN);
    let heard = ear.hear(0.5);
    assert_eq!(heard.peak(), heard.right().peak());
}

#[test]
fn sections_follow_in_order_or_as_they_say() {
    let three = || [100.0, 200.0, 300.0].map(section);
    let [intro, verse, chorus] = three();
    for (song, expected) in [
        (Song::of(three()), [1, 1, 2, 2, 3, 3, 1, 1]),
        (Song::of(three()).once(), [1, 1, 2, 2, 3, 3, 0, 0]),
        (
            Song::of([intro, verse, chorus.then(1)]),
            [1, 1, 2, 2, 3, 3, 2, 2],
        ),
    ] {
        let (audio, mut ear) = open();
        let music = audio.start_song(&song, 0.0);
        assert_eq!(pitches(&ear.hear(4.0)), expected);
        assert_eq!(music.is_playing(), expected[7] != 0);
    }
}

#[test]
fn a_section_is_left_at_its_next_bar_and_its_recording_stops() {
    let (audio, mut ear) = open();
    let calm = Section::from(recorded(100.0, 2.0, 8000)).bars(4).then(0);
    let music = audio.start_song(&Song::of([calm, section(200.0).then(1)]), 0.0);
    let before = ear.hear(0.6);
    music.go_to(1);
    assert_eq!(music.section(), 0);
    assert_eq!(pitches(&before.then(ear.hear(1.9))), [1, 1, 2, 2, 2]);
    assert_eq!(music.section(), 1);
}

#[test]
fn notes_keep_time_to_the_frame_for_minutes() {
    let (audio, mut ear) = open();
    // Its length is not a whole number of frames.
    let length = 60.0 / 137.0;
    audio.set_song(Some(&Song::of([
        Section::new([sine(999.0, 0.01)], length).bars(3)
    ])));
    let onsets = ear.hear(120.1).onsets();
    assert_eq!(onsets.len(), 275);
    for (beat, onset) in onsets.into_iter().enumerate() {
        let exact = beat as f64 * f64::from(length) * 48_000.0;
        assert!((onset as f64 - 1.0 - exact).abs() <= 0.51, "{beat}");
    }
}

#[test]
fn recorded_sections_join_with_no_seam() {
    let (audio, mut ear) = open();
    let part = Section::from(recorded(105.0, 2100.0 / 44_100.0, 44_100));
    audio.start_song(&Song::of([part.clone(), part]), 0.0);
    let heard = ear.hear(2.0).between(0.01, 2.0);
    assert_near(heard.level_at(105.0), 0.3, 0.002);
    assert!(heard.sharpest() < 0.002, "{}", heard.sharpest());
}

#[test]
fn a_layer_fades_in_the_middle_of_its_notes() {
    let (audio, mut ear) = open();
    let notes = [
        sine(100.0, 0.1).holding(9.0),
        sine(200.0, 0.1).holding(9.0).layer(1),
    ];
    let section = Section::new(notes, 9.0).with(2, recorded(300.0, 9.0, 8000));
    let music = audio.start_song(&Song::of([section]), 0.0);
    let levels =
        |heard: Heard| [100.0, 200.0, 300.0].map(|hertz| (heard.level_at(hertz) * 100.0).round());
    assert_eq!(levels(ear.hear(0.5)), [30.0, 0.0, 0.0]);
    music.fade_layer(1, 1.0, 1.0);
    music.fade_layer(2, 1.0, 0.0);
    assert_eq!(levels(ear.hear(1.0)), [30.0, 15.0, 30.0]);
    music.fade_layer(0, 0.0, 0.0);
    assert_eq!(levels(ear.hear(0.5)), [0.0, 30.0, 30.0]);
}

#[test]
fn a_cross_fade_keeps_its_power_and_a_pause_keeps_its_place() {
    let (audio, mut ear) = open();
    let old = audio.start_song(&recorded(700.0, 1.0, 48_000).into(), 0.0);
    ear.skip(0.5);
    let long = Section::new([sine(100.0, 0.02).holding(2.98)], 3.0);
    let new = audio.start_song(&Song::of([long, section(200.0)]), 2.0);
    let fade = ear.hear(2.5);
    for tenth in 0..24 {
        let from = tenth as f32 * 0.1;
        assert_near(fade.between(from, from + 0.1).power(), 0.045, 0.001);
    }
    assert_near(
        fade.between(0.9, 1.1).level_at(700.0),
        0.3 * 0.5_f32.sqrt(),
        0.005,
    );
    assert!(!old.is_playing());

    new.set_paused(true);
    assert_eq!(pitches(&ear.hear(5.0)), [0; 10]);
    new.set_paused(false);
    assert_eq!(pitches(&ear.hear(1.5)), [1, 2, 2]);
    new.set_paused(true);
    audio.set_song(None);
    ear.skip(0.1);
    assert!(!new.is_playing());
}

#[test]
fn muffling_takes_the_treble_and_leaves_the_bass() {
    let (audio, mut ear) = open();
    let notes = [100.0, 3000.0].map(|hertz| sine(hertz, 0.1).holding(9.0));
    audio
        .start_song(&Song::new(notes, 9.0), 0.0)
        .muffle(1.0, 0.1);
    let heard = ear.hear(1.0).between(0.2, 1.0);
    assert_near(heard.level_at(100.0), 0.3, 0.01);
    assert_near(heard.level_at(3000.0), 0.003, 0.001);
}
