//! Which song plays, in which of its forms, and with which layers.

use super::action::{Action, THRESHOLDS};
use super::song::{Layer, Score, arrange};
use beamline::{Audio, Music, Song};
use std::collections::BTreeMap;

/// The seconds in which one song gives way to another, and to silence.
const CROSS_FADE: f32 = 0.4;
const FADE_OUT: f32 = 1.5;
/// The seconds in which a layer comes, and goes.
const LAYER_IN: f32 = 1.0;
const LAYER_OUT: f32 = 3.0;

/// A song that is ready to play.
#[derive(Debug)]
struct Piece {
    song: Song,
    boss_section: usize,
    idle: Layer,
}

impl Piece {
    fn new(score: &Score) -> Self {
        Self {
            song: arrange(score),
            boss_section: score.boss_section(),
            idle: score.idle,
        }
    }

    fn built_in(name: &str) -> Option<Self> {
        let mut songs = vstrike_assets::SONGS.iter();
        let (_, text) = songs.find(|(known, _)| *known == name)?;
        let score = Score::parse(name, text);
        let score = score.inspect_err(|error| log::error!("{error}")).ok()?;
        Some(Self::new(&score))
    }
}

/// A song as it plays.
#[derive(Debug)]
struct Performance {
    music: Music,
    boss_section: usize,
    idle: Layer,
    is_boss: bool,
    action: Action,
}

impl Performance {
    fn start(audio: &Audio, piece: &Piece) -> Self {
        Self {
            music: audio.start_song(&piece.song, CROSS_FADE),
            boss_section: piece.boss_section,
            idle: piece.idle,
            is_boss: false,
            action: Action::default(),
        }
    }

    fn steer(&mut self, highest: Layer, is_boss: bool) {
        for (layer, _) in THRESHOLDS {
            if layer <= highest {
                self.music.fade_layer(layer as usize, 1.0, LAYER_IN);
            } else {
                self.music.fade_layer(layer as usize, 0.0, LAYER_OUT);
            }
        }
        if self.is_boss != is_boss {
            self.is_boss = is_boss;
            let section = if is_boss { self.boss_section } else { 0 };
            self.music.go_to(section);
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Conductor {
    /// Each is read when it is first played, since reading them all would slow the start. It is
    /// then kept, or the sound card's thread would have to free it.
    pieces: BTreeMap<&'static str, Piece>,
    /// Of the song that was last asked for.
    name: &'static str,
    performance: Option<Performance>,
}

impl Conductor {
    pub(super) fn add(&mut self, name: &'static str, score: &Score) {
        self.pieces.insert(name, Piece::new(score));
    }

    /// Plays a song as it is heard outside a flight.
    pub(super) fn idle(&mut self, audio: &Audio, name: &'static str) {
        if let Some(performance) = self.perform(audio, name) {
            performance.steer(performance.idle, false);
        }
    }

    /// Plays a song for one tick of a flight.
    pub(super) fn accompany(
        &mut self,
        audio: &Audio,
        name: &'static str,
        threats: usize,
        is_boss: bool,
    ) {
        if let Some(performance) = self.perform(audio, name) {
            let judged = performance.action.judge(threats);
            let highest = if is_boss { Layer::Intense } else { judged };
            performance.steer(highest, is_boss);
        }
    }

    /// The song of this name, which starts unless it is playing already. Any other name is silence.
    fn perform(&mut self, audio: &Audio, name: &'static str) -> Option<&mut Performance> {
        if self.name != name {
            self.name = name;
            if let Some(old) = self.performance.take() {
                old.music.fade_out(FADE_OUT);
            }
            if !self.pieces.contains_key(name) {
                self.pieces.insert(name, Piece::built_in(name)?);
            }
            let piece = self.pieces.get(name)?;
            self.performance = Some(Performance::start(audio, piece));
        }
        self.performance.as_mut()
    }
}
