//! Playing songs into memory, and altering their texts.

use crate::spectrogram::{Frame, Spectrogram};
use beamline::{Audio, Mixer};
use std::ops::Range;
use std::sync::{LazyLock, OnceLock};
use vstrike::Sounds;
use vstrike_assets::SONGS;
use vstrike_rules::{TICK_RATE, ticks};

/// A sound card's.
pub(crate) const FULL_RATE: u32 = 48_000;
/// Enough for pitches, at an eighth of the cost. Noise is too loud at this rate.
pub(crate) const LOW_RATE: u32 = 6000;
/// The mixer's limiter works only on samples that would pass 0.95.
pub(crate) const UNLIMITED: f32 = 0.9;
const NAME: &str = "under test";

/// What is on the field.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Scene {
    Threats(usize),
    /// Ever more threats, which keeps every layer in.
    Onslaught,
    Boss,
}

pub(crate) struct Chord {
    pub(crate) seconds: Range<f32>,
    /// From its root upwards, in semitones above C.
    pub(crate) scale: [usize; 7],
}

/// A section, timed as if the boss's form came straight after the level's.
pub(crate) struct Passage {
    pub(crate) name: String,
    pub(crate) is_boss: bool,
    pub(crate) seconds: Range<f32>,
    pub(crate) chords: Vec<Chord>,
}

/// One song, from its start.
pub(crate) struct Player {
    pub(crate) passages: Vec<Passage>,
    sounds: Sounds,
    audio: Audio,
    mixer: Mixer,
    rate: u32,
    ticks: u32,
}

impl Player {
    pub(crate) fn new(text: &str, rate: u32) -> Self {
        let mut sounds = Sounds::load().unwrap();
        let outline = sounds.add_song(NAME, text);
        let mut passages = Vec::new();
        let mut start = 0.0;
        for passage in outline.unwrap_or_else(|problems| panic!("{problems}")) {
            let end = start + passage.seconds;
            let starts = passage.harmonies.iter().map(|chord| start + chord.start);
            let ends = starts.skip(1).chain([end]);
            let chords = passage
                .harmonies
                .iter()
                .zip(ends)
                .map(|(chord, end)| Chord {
                    seconds: start + chord.start..end,
                    scale: chord.scale,
                });
            passages.push(Passage {
                chords: chords.collect(),
                name: passage.name,
                is_boss: passage.is_boss,
                seconds: start..end,
            });
            start = end;
        }
        let (audio, mixer) = Audio::with_mixer(rate);
        Self {
            passages,
            sounds,
            audio,
            mixer,
            rate,
            ticks: 0,
        }
    }

    pub(crate) fn play(&mut self, scene: Scene, seconds: f32) -> Vec<Frame> {
        let mut frames = Vec::new();
        for _ in 0..ticks(seconds) {
            self.ticks += 1;
            let threats = match scene {
                Scene::Threats(count) => count,
                Scene::Onslaught => (400.0 * (self.ticks as f32 / ticks(10.0) as f32).exp()) as _,
                Scene::Boss => 0,
            };
            let is_boss = matches!(scene, Scene::Boss);
            self.sounds.accompany(&self.audio, NAME, threats, is_boss);
            frames.extend(one_tick(&mut self.mixer, self.rate));
        }
        frames
    }

    pub(crate) fn hear(&mut self, scene: Scene, seconds: f32) -> Spectrogram {
        Spectrogram::of(&self.play(scene, seconds), self.rate)
    }

    /// When the level's form ends, and when the boss's does.
    pub(crate) fn ends(&self) -> [f32; 2] {
        [false, true].map(|is_boss| {
            let last = self.passages.iter().rfind(|each| each.is_boss == is_boss);
            last.unwrap().seconds.end
        })
    }

    /// The level's form with every layer, and then the boss's.
    pub(crate) fn play_through(&mut self) -> Vec<Frame> {
        let [level_end, boss_end] = self.ends();
        // The boss comes in the last bar, and so its music starts as that ends.
        let arrival = level_end - 0.25;
        let mut frames = self.play(Scene::Onslaught, arrival);
        frames.extend(self.play(Scene::Boss, boss_end - arrival));
        frames
    }
}

pub(crate) fn one_tick(mixer: &mut Mixer, rate: u32) -> impl Iterator<Item = Frame> {
    (0..rate / TICK_RATE).map(|_| mixer.next_frame())
}

/// A song played through without its drums.
pub(crate) struct Recording {
    pub(crate) passages: Vec<Passage>,
    pub(crate) level: Range<f32>,
    pub(crate) boss: Range<f32>,
    pub(crate) sound: Spectrogram,
}

impl Recording {
    pub(crate) fn of(text: &str) -> Self {
        let mut player = Player::new(&without(text, &["drums", "perc"]), LOW_RATE);
        let [level_end, boss_end] = player.ends();
        Self {
            sound: Spectrogram::of(&player.play_through(), LOW_RATE),
            passages: player.passages,
            level: 0.0..level_end,
            boss: level_end..boss_end,
        }
    }

    pub(crate) fn notes_during(&self, seconds: &Range<f32>) -> Vec<Vec<f32>> {
        self.sound.during(seconds.clone()).notes()
    }
}

/// Every built-in song's name and recording. They are made once, on two threads, since the other
/// tests that want them can only wait.
pub(crate) fn recordings() -> impl Iterator<Item = (&'static str, &'static Recording)> {
    static MADE: LazyLock<Vec<OnceLock<Recording>>> =
        LazyLock::new(|| SONGS.iter().map(|_| OnceLock::new()).collect());
    let recording = |index: usize| {
        let (name, text) = SONGS[index];
        (name, MADE[index].get_or_init(|| Recording::of(text)))
    };
    std::thread::scope(|scope| {
        scope.spawn(|| (0..SONGS.len()).rev().map(recording).count());
        (0..SONGS.len())
            .map(recording)
            .collect::<Vec<_>>()
            .into_iter()
    })
}

pub(crate) fn built_in(name: &str) -> &'static str {
    SONGS.iter().find(|(known, _)| *known == name).unwrap().1
}

/// With no line that sets one of these keys.
pub(crate) fn without(text: &str, keys: &[&str]) -> String {
    let is_kept = |line: &&str| {
        let key = line.split(" = ").next();
        !key.is_some_and(|key| keys.contains(&key))
    };
    text.split_inclusive('\n').filter(is_kept).collect()
}

pub(crate) fn with_form(text: &str, form: &str) -> String {
    format!("form = {form:?}\n{}", without(text, &["form"]))
}

/// A song that starts with its second section, since an introduction leaves parts out.
pub(crate) fn past_introduction(text: &str) -> String {
    with_form(text, &Player::new(text, LOW_RATE).passages[1].name)
}

#[track_caller]
pub(crate) fn edited(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "there is no {old:?}");
    text.replace(old, new)
}

pub(crate) fn peak(frames: &[Frame]) -> f32 {
    let samples = frames.as_flattened().iter();
    samples.map(|sample| sample.abs()).fold(0.0, f32::max)
}

/// To `target/tmp`, from the [`FULL_RATE`].
pub(crate) fn save(name: &str, frames: &[Frame]) {
    let spec = hound::WavSpec {
        channels: 2,
        sample_rate: FULL_RATE,
        bits_per_sample: 16,
        sample_format: hound::SampleFormat::Int,
    };
    let path = format!("{}/{name}.wav", env!("CARGO_TARGET_TMPDIR"));
    let mut file = hound::WavWriter::create(path, spec).unwrap();
    for sample in frames.as_flattened() {
        file.write_sample((sample * 32767.0) as i16).unwrap();
    }
    file.finalize().unwrap();
}

/// Prints each figure, and then fails with all those that are out of range.
#[track_caller]
pub(crate) fn assert_all_within(what: &str, range: Range<f32>, figures: &[(String, f32)]) {
    assert!(!figures.is_empty(), "nothing was measured for {what}");
    for (name, figure) in figures {
        println!("{what}: {name}: {figure:.2}");
    }
    let is_outside = |(_, figure): &&(String, f32)| !range.contains(figure);
    let outside: Vec<_> = figures.iter().filter(is_outside).collect();
    assert!(
        outside.is_empty(),
        "{what} is outside {range:?}: {outside:?}"
    );
}
