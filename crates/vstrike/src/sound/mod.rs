//! The game's sounds and songs, and when they play.

mod score;

use beamline::{Audio, Rng, Song, Tone, Wave};
use vstrike_rules::format::{Table, parse};
use vstrike_rules::world::Cue;
use vstrike_rules::{FIELD, Problems, Run};

/// The keys of `sounds.toml`: one for each [`Cue`], in its order, and then for each [`Click`].
const NAMES: [&str; CUES + 3] = [
    "shot",
    "hit",
    "pop",
    "blast",
    "big_blast",
    "enemy_shot",
    "enemy_beam",
    "launch",
    "arc",
    "alarm",
    "charging",
    "ready",
    "beam",
    "pod",
    "shield",
    "emp",
    "pickup",
    "hurt",
    "ship_lost",
    "checkpoint",
    "boss",
    "cleared",
    "move",
    "choose",
    "type",
];
const CUES: usize = Cue::Cleared as usize + 1;
/// A sound does not start again for this many ticks, or a volley would be a buzz.
const SPACING: u32 = 6;

/// A sound of the menus.
#[derive(Clone, Copy)]
pub(crate) enum Click {
    Move,
    Choose,
    Type,
}

/// Every sound and song, ready to play.
#[derive(Debug)]
pub struct Sounds {
    effects: [Vec<Tone>; NAMES.len()],
    last_played: [u32; CUES],
    songs: Vec<(&'static str, Song)>,
    playing: &'static str,
    rng: Rng,
}

fn read_tone(table: Table) -> Tone {
    let waves = [
        ("sine", Wave::Sine),
        ("triangle", Wave::Triangle),
        ("saw", Wave::Saw),
        ("square", Wave::Square),
        ("noise", Wave::Noise),
    ];
    let number = |key, range, default| table.get(key).number(range).unwrap_or(default);
    Tone::new(
        table.need("wave").choice(&waves).unwrap_or(Wave::Sine),
        number("pitch", 1.0..=20_000.0, 440.0),
        number("length", 0.0..=10.0, 0.1),
    )
    .sliding(number("slide", -100.0..=100.0, 0.0))
    .swelling(number("attack", 0.0..=10.0, 0.0))
    .delayed(number("delay", 0.0..=10.0, 0.0))
    .filtered(
        number("cutoff", 1.0..=20_000.0, 20_000.0),
        number("sweep", -100.0..=100.0, 0.0),
    )
    .gain(number("gain", 0.0..=1.0, 0.3))
}

impl Sounds {
    /// Reads the built-in files.
    pub fn load() -> Result<Self, Problems> {
        let effects = parse("sounds.toml", vstrike_assets::SOUNDS, |top| {
            NAMES.map(|name| top.need(name).tables(8).map(read_tone).collect())
        })?;
        let songs = vstrike_assets::SONGS
            .iter()
            .map(|&(name, text)| Ok((name, parse(name, text, score::read)?)));
        Ok(Self {
            effects,
            last_played: [u32::MAX / 2; CUES],
            songs: songs.collect::<Result<_, Problems>>()?,
            playing: "",
            rng: Rng::new(1),
        })
    }

    /// Plays the song of this name, unless it is playing already. Any other name is silence.
    pub fn set_song(&mut self, audio: &Audio, name: &'static str) {
        if std::mem::replace(&mut self.playing, name) != name {
            audio.set_song(
                self.songs
                    .iter()
                    .find(|song| song.0 == name)
                    .map(|song| &song.1),
            );
        }
    }

    /// Plays what happened in the last tick of a run, and the music for where it stands.
    pub fn follow(&mut self, audio: &Audio, run: &Run) {
        let world = run.world();
        let song = match (world.ending, world.boss) {
            (Some(_), _) => "",
            (None, Some(_)) => "boss",
            (None, None) => run.mission().level.music,
        };
        self.set_song(audio, song);
        for &(cue, at) in &world.effects.cues {
            if world.tick.wrapping_sub(self.last_played[cue as usize]) >= SPACING {
                self.last_played[cue as usize] = world.tick;
                // Those of the fight vary, so as not to wear; signals keep their pitch.
                let pitch = if cue as usize <= Cue::Launch as usize {
                    self.rng.range(0.9..1.1)
                } else {
                    1.0
                };
                audio.play_varied(
                    &self.effects[cue as usize],
                    (at.x / FIELD.x - 0.5) * 1.3,
                    pitch,
                );
            }
        }
    }

    pub(crate) fn click(&self, audio: &Audio, click: Click) {
        audio.play(&self.effects[CUES + click as usize]);
    }
}
