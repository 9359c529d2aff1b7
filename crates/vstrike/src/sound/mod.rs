//! The game's sounds and songs, and when they play.

mod action;
mod conductor;
mod effects;
mod song;

pub(crate) use effects::Click;

use beamline::{Audio, Rng};
use conductor::Conductor;
use effects::{Effect, Occasion};
use song::{Passage, Score};
use vstrike_rules::format::parse;
use vstrike_rules::{FIELD, Problems, Run};

/// The name of no song.
pub(crate) const SILENCE: &str = "";
/// A sound does not start again for this many ticks, or a volley would be a buzz.
const SPACING: u32 = 6;
/// How much of the way from the left speaker, at -1, to the right, at 1, the field spans.
const STEREO_WIDTH: f32 = 1.3;

/// The game's effects and songs.
#[derive(Debug)]
pub struct Sounds {
    effects: Vec<Effect>,
    conductor: Conductor,
    rng: Rng,
}

impl Sounds {
    /// Reads the built-in effects. A song is read when it is first played.
    pub fn load() -> Result<Self, Problems> {
        Ok(Self {
            effects: parse("sounds.toml", vstrike_assets::SOUNDS, effects::read)?,
            conductor: Conductor::default(),
            rng: Rng::new(1),
        })
    }

    /// Reads a song to be played under this name, in place of any that is built in. Gives its
    /// passages, or all that is wrong with it.
    pub fn add_song(&mut self, name: &'static str, text: &str) -> Result<Vec<Passage>, Problems> {
        let score = Score::parse(name, text)?;
        self.conductor.add(name, &score);
        Ok(song::outline(&score))
    }

    /// Plays the song of this name, unless it is playing already. Any other name is silence.
    pub fn set_song(&mut self, audio: &Audio, name: &'static str) {
        self.conductor.idle(audio, name);
    }

    /// Plays the song of this name for one tick of a flight, among this many enemies and shots.
    pub fn accompany(&mut self, audio: &Audio, name: &'static str, threats: usize, is_boss: bool) {
        self.conductor.accompany(audio, name, threats, is_boss);
    }

    /// Plays what happened in the last tick of a run, and the music for where it stands.
    pub fn follow(&mut self, audio: &Audio, run: &Run) {
        let world = run.world();
        let song = if world.ending.is_some() {
            SILENCE
        } else {
            run.mission().level.music
        };
        let threats = world.enemies.len() + world.bullets.len();
        self.accompany(audio, song, threats, world.boss.is_some());
        for &(cue, at) in &world.effects.cues {
            let Some(effect) = find(&mut self.effects, Occasion::Cue(cue)) else {
                continue;
            };
            // It wraps when a new run has begun, whose ticks start again.
            let is_recent = |tick: u32| world.tick.wrapping_sub(tick) < SPACING;
            if effect.last_played.is_some_and(is_recent) {
                continue;
            }
            effect.last_played = Some(world.tick);
            let pitch = if effects::varies(cue) {
                self.rng.range(0.9..1.1)
            } else {
                1.0
            };
            let side = (at.x / FIELD.x - 0.5) * STEREO_WIDTH;
            audio.play_varied(&effect.tones, side, pitch);
        }
    }

    pub(crate) fn click(&mut self, audio: &Audio, click: Click) {
        if let Some(effect) = find(&mut self.effects, Occasion::Click(click)) {
            audio.play(&effect.tones);
        }
    }
}

fn find(effects: &mut [Effect], occasion: Occasion) -> Option<&mut Effect> {
    let mut effects = effects.iter_mut();
    effects.find(|effect| effect.occasion == occasion)
}
