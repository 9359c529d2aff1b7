//! Reading songs: what the words mean, and what is said of wrong ones.

use crate::spectrogram::NOTES;
use crate::studio::{LOW_RATE, Player, Scene, edited};
use vstrike::Sounds;
use vstrike_assets::SONGS;

/// The example in the manual.
fn example() -> &'static str {
    let manual = include_str!("../../../../docs/music.md");
    let (_, rest) = manual.split_once("```toml\n").unwrap();
    rest.split_once("```").unwrap().0
}

#[test]
fn every_built_in_song_is_read_without_a_problem() {
    let mut sounds = Sounds::load().unwrap();
    for (name, text) in SONGS {
        if let Err(problems) = sounds.add_song(name, text) {
            panic!("{problems}");
        }
    }
}

/// The strongest note in each half of the first four bars, in semitones above middle C.
fn tune(text: &str) -> [i32; 8] {
    const MIDDLE_C: i32 = 48;
    let sound = Player::new(text, LOW_RATE).hear(Scene::Threats(0), 8.0);
    std::array::from_fn(|second| {
        let column = sound.during(second as f32 + 0.4..8.0).notes().remove(0);
        let strongest = NOTES.zip(column).max_by(|a, b| a.1.total_cmp(&b.1));
        strongest.unwrap().0 as i32 - MIDDLE_C
    })
}

#[test]
fn the_manuals_example_plays_the_notes_that_its_words_stand_for() {
    let with = |old, new| tune(&edited(example(), old, new));
    // A C E E, then B D F F.
    assert_eq!(tune(example()), [9, 12, 16, 16, 11, 14, 17, 17]);
    assert_eq!(with("minor", "major"), [9, 13, 16, 16, 11, 14, 18, 18]);
    assert_eq!(with("1 3 |", "5, 3# |"), [4, 13, 16, 16, 5, 15, 17, 17]);
    let shifted = with("[section.verse]", "[section.verse]\nshift = -2");
    assert_eq!(shifted, [7, 10, 14, 14, 9, 12, 15, 15]);
    // The last two bars are counted from D and from E.
    let on_chords = with("octave = 4", "follows = 'chord'");
    assert_eq!(on_chords, [9, 12, 16, 16, 16, 19, 24, 24]);
    // The last chord makes G sharp.
    assert_eq!(with("5 -\"", "6 -\""), [9, 12, 17, 17, 11, 14, 20, 20]);
}

#[test]
fn a_mistake_is_reported_on_its_line_with_its_cause() {
    let mistakes = [
        ("\"minor\"", "\"miner\"", "did you mean `minor`?"),
        (
            "\"verse verse",
            "\"vrese verse",
            "\"vrese\", which is no section",
        ),
        ("\"calm\"", "\"clam\"", "did you mean `calm`?"),
        ("hold =", "hodl =", "did you mean `hold`?"),
        ("k . k k", "k . x k", "\"x\", which is no degree or drum"),
        ("1 3 |", "1 23 |", "\"23\", which is no degree or drum"),
        (
            "1 3 |",
            "1 3 5 |",
            "3 words in bar 1, which cannot share its 16",
        ),
        ("1 3 |", "- 3 |", "no note before it to hold"),
        ("call call", "call cal", "\"cal\", which is no phrase"),
        (
            "call call",
            "call*x call",
            "\"call*x\", whose number is wrong",
        ),
        ("call call", "call*2 call", "6 bars, which do not go evenly"),
        ("drums = \"beat\"", "drums = \"call\"", "no `tones` to play"),
        (
            "drums = \"beat\"",
            "drum = \"beat\"",
            "\"drum\", which is no part",
        ),
        ("chords = \"1", "chords = \"k", "must all be degrees"),
        ("chords = \"1", "chords = \".", "must start with a chord"),
        (
            "like = \"verse\"",
            "like = \"fight\"",
            "goes round in a circle",
        ),
    ];
    let mut sounds = Sounds::load().unwrap();
    for (old, new, cause) in mistakes {
        let text = edited(example(), old, new);
        let line = 1 + example().lines().position(|it| it.contains(old)).unwrap();
        let problems = sounds.add_song("wrong", &text).expect_err(new);
        let mut list = problems.list.iter();
        let is_named = list.any(|each| each.line == line && each.message.contains(cause));
        assert!(is_named, "{new} on line {line}:\n{problems}");
    }
}
