//! The loudness, spectrum and timbre of the songs.

use crate::spectrogram::{Spectrogram, decibels};
use crate::studio::{
    FULL_RATE, Player, Scene, UNLIMITED, assert_all_within, edited, past_introduction, peak,
    recordings, save, without,
};
use std::ops::Range;
use std::sync::LazyLock;
use vstrike_assets::SONGS;

/// The name and the hertz of each band, and the decibels from the whole that it may have.
const BANDS: [(&str, [f32; 2], Range<f32>); 6] = [
    ("rumble", [0.0, 40.0], f32::MIN..-13.0),
    ("bass", [40.0, 180.0], -9.0..-1.5),
    ("body", [180.0, 700.0], -10.0..-1.5),
    ("middle", [700.0, 2800.0], -13.0..-3.0),
    ("presence", [2800.0, 5600.0], -35.0..-12.0),
    ("air", [5600.0, 20_000.0], -40.0..-12.0),
];
const PITCHED_PARTS: [&str; 6] = ["lead", "reply", "pad", "bass", "arp", "counter"];
const AUDITION: &str = "
format = 1
key = 'C'
scale = 'major'
tempo = 240
form = 'audition'
boss = { tempo = 240, form = 'audition' }
room = { echo = 1, feedback = 0, reverb = 1, damping = 0 }
phrase = { note = '1 - . .' }
";

/// A few bars of a song with every layer, as a sound card would have them.
struct Excerpt {
    song: &'static str,
    peak: f32,
    sound: Spectrogram,
}

static EXCERPTS: LazyLock<Vec<Excerpt>> = LazyLock::new(|| {
    let excerpt = |&(song, text)| {
        let frames = Player::new(&past_introduction(text), FULL_RATE).play(Scene::Onslaught, 8.0);
        Excerpt {
            song,
            peak: peak(&frames),
            sound: Spectrogram::of(&frames, FULL_RATE).during(1.0..8.0),
        }
    };
    SONGS.iter().map(excerpt).collect()
});

fn of_each_excerpt(measure: impl Fn(&Excerpt) -> f32) -> Vec<(String, f32)> {
    let figure = |excerpt: &Excerpt| (excerpt.song.to_owned(), measure(excerpt));
    EXCERPTS.iter().map(figure).collect()
}

#[test]
fn with_every_layer_the_songs_are_about_equally_loud_and_need_no_limiting() {
    let loudness = of_each_excerpt(|excerpt| excerpt.sound.loudness());
    assert_all_within("intense LUFS", -21.5..-18.5, &loudness);
    assert_all_within("peak", 0.0..UNLIMITED, &of_each_excerpt(|each| each.peak));
}

#[test]
fn when_calm_the_songs_are_about_equally_loud() {
    // The calm layer has no noise and little treble, so a lower rate measures it as well.
    let loudness = |&(song, text): &(&str, _)| {
        let mut player = Player::new(&past_introduction(text), FULL_RATE / 4);
        let sound = player.hear(Scene::Threats(0), 8.0).during(1.0..8.0);
        (song.to_owned(), sound.loudness())
    };
    let figures: Vec<_> = SONGS.iter().map(loudness).collect();
    assert_all_within("calm LUFS", -23.5..-20.0, &figures);
}

#[test]
fn no_passage_and_no_boss_is_far_from_the_loudness_of_its_song() {
    let (mut passages, mut bosses) = (Vec::new(), Vec::new());
    for (song, recording) in recordings() {
        let loudness = |seconds: &Range<f32>| recording.sound.during(seconds.clone()).loudness();
        let level = loudness(&recording.level);
        bosses.push((song.to_owned(), loudness(&recording.boss) - level));
        for passage in &recording.passages {
            let name = format!("{song} {}", passage.name);
            passages.push((name, loudness(&passage.seconds) - level));
        }
    }
    assert_all_within("a passage's LU", -5.0..3.5, &passages);
    assert_all_within("the boss's LU", -1.0..2.0, &bosses);
}

#[test]
fn no_song_is_muddy_thin_or_harsh() {
    for (band, edges, allowed) in BANDS {
        let share = |excerpt: &Excerpt| {
            let power = |edges: &[f32]| excerpt.sound.bands(edges).concat().iter().sum::<f32>();
            decibels(power(&edges) / power(&[0.0, 20_000.0]))
        };
        assert_all_within(band, allowed, &of_each_excerpt(share));
    }
}

/// The song cut down to its instruments: each part in turn plays middle C, in a bar of a second.
fn audition(text: &str) -> String {
    let instruments = &text[text.find("[part.").unwrap()..text.find("[phrase]").unwrap()];
    let instruments = without(instruments, &["octave", "echo", "reverb"]);
    let mut text = format!("{AUDITION}{instruments}[section.audition]\n");
    text += "chords = '1 | - | - | - | - | - | -'\n";
    // The first bar is a rest, in which the layers come in.
    for (bar, part) in (1..).zip(PITCHED_PARTS) {
        let rests_after = PITCHED_PARTS.len() - bar;
        text += &format!("{part} = '.*{bar} note .*{rests_after}'\n");
    }
    text
}

/// For each part, the decibels under its loudest, by time and by third of an octave.
fn timbres(text: &str) -> Vec<Vec<f32>> {
    const FLOOR: f32 = -40.0;
    let third = |index| 115.0 * (index as f32 / 3.0).exp2();
    let edges: Vec<_> = (0..18).map(third).collect();
    let sound = Player::new(&audition(text), FULL_RATE / 3).hear(Scene::Onslaught, 7.5);
    let timbre = |bar| {
        let cells = sound.during(bar as f32..bar as f32 + 0.8).bands(&edges);
        let loudest = cells.concat().into_iter().fold(0.0, f32::max);
        let level = |power: &f32| decibels(power / loudest).max(FLOOR);
        cells.iter().flatten().map(level).collect()
    };
    (1..=PITCHED_PARTS.len()).map(timbre).collect()
}

/// The root mean square of the differences in decibels, averaged over the parts.
fn distance(a: &[Vec<f32>], b: &[Vec<f32>]) -> f32 {
    let of_part = |(a, b): (&Vec<f32>, &Vec<f32>)| {
        let squares = a.iter().zip(b).map(|(a, b)| (a - b).powi(2));
        (squares.sum::<f32>() / a.len() as f32).sqrt()
    };
    a.iter().zip(b).map(of_part).sum::<f32>() / a.len() as f32
}

#[test]
fn playing_the_same_note_no_two_songs_have_the_same_instruments() {
    const DIFFERENT: f32 = 3.0;
    let all: Vec<_> = SONGS.iter().map(|(_, text)| timbres(text)).collect();
    let mut figures = Vec::new();
    for (index, (song, _)) in SONGS.iter().enumerate() {
        for (other, (other_song, _)) in SONGS[..index].iter().enumerate() {
            let pair = format!("{song} and {other_song}");
            figures.push((pair, distance(&all[index], &all[other])));
        }
    }
    assert_all_within("dB between timbres", DIFFERENT..f32::INFINITY, &figures);

    let remixed = edited(SONGS[0].1, "\ngain = 0.0", "\ngain = 0.1");
    let to_remix = distance(&all[0], &timbres(&remixed));
    assert!(to_remix < DIFFERENT, "gains alone made {to_remix} dB");
}

#[test]
#[ignore = "takes minutes, and writes 900 MB"]
fn render_every_song_in_full() {
    let mut peaks = Vec::new();
    for (song, text) in SONGS {
        let mut player = Player::new(text, FULL_RATE);
        let [level_end, _] = player.ends();
        let through = player.play_through();
        let (intense, boss) = through.split_at((level_end * FULL_RATE as f32) as usize);
        let calm = Player::new(text, FULL_RATE).play(Scene::Threats(0), level_end);
        for (form, frames) in [("calm", &calm[..]), ("intense", intense), ("boss", boss)] {
            let name = format!("{song}-{form}");
            save(&name, frames);
            peaks.push((name, peak(frames)));
        }
    }
    assert_all_within("peak", 0.0..UNLIMITED, &peaks);
}
