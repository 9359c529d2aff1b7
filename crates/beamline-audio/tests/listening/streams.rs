//! Songs that are read from their files as they play.

use crate::ear::{assert_near, open};
use beamline_audio::*;

#[test]
fn a_stream_of_each_format_is_the_same_as_the_whole_file_on_repeat() {
    for kind in ["wav", "ogg", "flac", "mp3"] {
        let path = format!("tests/sine.{kind}");
        let bytes = std::fs::read(&path).unwrap();
        let whole = Song::from(Sound::decode(&bytes).unwrap());
        let from_file = Song::stream(&path).unwrap();
        assert_near(from_file.length(), whole.length(), 0.06);
        let songs = [whole, from_file, Song::stream_bytes(bytes).unwrap()];
        let [whole, from_file, from_bytes] = songs.map(|song| {
            let (audio, mut ear) = open();
            audio.set_song(Some(&song));
            ear.skip(0.001);
            ear.hear(2.0)
        });
        assert!(whole.between(1.5, 2.0).peak() > 0.45, "{kind}");
        assert!(whole.0 == from_file.0 && whole.0 == from_bytes.0, "{kind}");
    }
}

#[test]
fn a_stream_repeats_from_where_it_is_told_or_ends() {
    let song = Song::stream("tests/sine.flac").unwrap();
    let hear = |song: Song| {
        let (audio, mut ear) = open();
        let music = audio.start_song(&song, 0.0);
        (ear.hear(1.0), music.is_playing())
    };
    // That is not a whole number of the sine's cycles.
    let (heard, _) = hear(song.clone().repeating_from(0.24));
    let [first, again] = [0.25, 0.51].map(|from| heard.between(from, from + 0.2).0);
    assert!(
        first
            .iter()
            .zip(again)
            .all(|(a, b)| (a[0] - b[0]).abs() < 1e-3)
    );
    let (heard, is_playing) = hear(song.clone().once());
    assert!(heard.peak() > 0.45 && heard.between(0.51, 1.0).peak() == 0.0 && !is_playing);
    let (heard, is_playing) = hear(song.repeating_from(99.0));
    assert!(heard.between(0.51, 1.0).peak() > 0.45 && is_playing);
}

#[test]
fn a_bad_file_is_named_and_one_that_goes_bad_ends_its_song() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("theme.ogg");
    assert!(
        Song::stream(&path)
            .unwrap_err()
            .to_string()
            .contains("theme.ogg: ")
    );
    std::fs::copy("tests/sine.ogg", &path).unwrap();
    let song = Song::stream(&path).unwrap();
    std::fs::write(&path, "words").unwrap();
    let error = Song::stream(&path).unwrap_err().to_string();
    assert!(
        error.contains("theme.ogg: this is not a usable WAV"),
        "{error}"
    );
    assert!(
        error.ends_with("it does not start as any of them does"),
        "{error}"
    );

    let (audio, mut ear) = open();
    let music = audio.start_song(&song, 0.0);
    assert_eq!(ear.hear(0.1).peak(), 0.0);
    assert!(!music.is_playing());
}
