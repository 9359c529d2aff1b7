//! Recording a run as its inputs, and playing it again.

mod file;

pub use file::ReplayError;

use crate::{Actions, Input};
use glam::Vec2;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::num::NonZeroU32;

/// Ticks between stored hashes, which bracket the moment a replay went astray.
const CHECK_INTERVAL: u64 = 120;
/// Room for an hour of brisk play on keys, or twenty minutes with a mouse or stick, before
/// recording allocates.
const RESERVED: usize = 1 << 16;

/// A run, stored as what it started from and every change of input.
///
/// ```
/// # use beamline_sim::*;
/// let mut replay = Replay::new("counter", 1, DEFAULT_TICK_RATE, 42);
/// let mut count = 0_u32;
/// for _ in 0..500 {
///     count += 1;
///     replay.record(&Input::default(), || state_hash(&count));
/// }
/// replay.finish(state_hash(&count));
///
/// let mut playback = Replay::from_bytes(&replay.to_bytes())?.play();
/// let mut count = 0_u32;
/// while let Some(_input) = playback.next_input() {
///     count += 1;
///     playback.check(|| state_hash(&count))?;
/// }
/// # Ok::<(), ReplayError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Replay {
    game: String,
    rules_version: u32,
    tick_rate: NonZeroU32,
    seed: u64,
    attachments: BTreeMap<String, Vec<u8>>,
    ticks: u64,
    changes: Vec<Change>,
    /// Each tick on which the pointer moved, and where to.
    pointers: Vec<(u64, Option<Vec2>)>,
    /// The state hash after so many ticks, in order.
    checks: Vec<(u64, u64)>,
    latest: Input,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Change {
    tick: u64,
    player: u8,
    actions: Actions,
}

impl Replay {
    /// Starts a recording of `game`. Raise `rules_version` whenever the same inputs would play out
    /// differently.
    pub fn new(game: &str, rules_version: u32, tick_rate: NonZeroU32, seed: u64) -> Self {
        Self {
            game: game.to_owned(),
            rules_version,
            tick_rate,
            seed,
            attachments: BTreeMap::new(),
            ticks: 0,
            changes: Vec::with_capacity(RESERVED),
            pointers: Vec::with_capacity(RESERVED),
            checks: Vec::with_capacity(RESERVED / 16),
            latest: Input::default(),
        }
    }

    /// Stores data that the run depends on, such as its level, so that later edits cannot break the
    /// replay.
    pub fn attach(&mut self, name: &str, data: impl Into<Vec<u8>>) {
        self.attachments.insert(name.to_owned(), data.into());
    }

    /// Records a tick that has just run. `hash` gives the state after it, and is called once in 120
    /// ticks.
    pub fn record(&mut self, input: &Input, hash: impl FnOnce() -> u64) {
        for (player, (&actions, latest)) in (0..).zip(input.players.iter().zip(self.latest.players))
        {
            if actions != latest {
                self.changes.push(Change {
                    tick: self.ticks,
                    player,
                    actions,
                });
            }
        }
        if input.pointer != self.latest.pointer {
            self.pointers.push((self.ticks, input.pointer));
        }
        self.latest = *input;
        self.ticks += 1;
        if self.ticks.is_multiple_of(CHECK_INTERVAL) {
            self.checks.push((self.ticks, hash()));
        }
    }

    /// Stores the hash of the state after the last tick. Call it before saving.
    pub fn finish(&mut self, hash: u64) {
        if self.ticks > self.checks.last().map_or(0, |check| check.0) {
            self.checks.push((self.ticks, hash));
        }
    }

    /// The game that was played.
    pub fn game(&self) -> &str {
        &self.game
    }

    /// The version of that game's rules.
    pub fn rules_version(&self) -> u32 {
        self.rules_version
    }

    /// Ticks per second.
    pub fn tick_rate(&self) -> NonZeroU32 {
        self.tick_rate
    }

    /// The seed that the run started from.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The length of the run in ticks.
    pub fn ticks(&self) -> u64 {
        self.ticks
    }

    /// Data stored with [`attach`](Self::attach).
    pub fn attachment(&self, name: &str) -> Option<&[u8]> {
        self.attachments.get(name).map(Vec::as_slice)
    }

    /// Starts playing from the first tick.
    pub fn play(self) -> Playback {
        Playback {
            replay: self,
            tick: 0,
            next_change: 0,
            input: Input::default(),
        }
    }
}

/// A position in a [`Replay`].
#[derive(Clone, Debug)]
pub struct Playback {
    replay: Replay,
    tick: u64,
    next_change: usize,
    input: Input,
}

impl Playback {
    /// The input for the next tick, or `None` at the end.
    pub fn next_input(&mut self) -> Option<Input> {
        if self.is_finished() {
            return None;
        }
        while let Some(change) = self
            .replay
            .changes
            .get(self.next_change)
            .filter(|change| change.tick <= self.tick)
        {
            self.input.players[usize::from(change.player)] = change.actions;
            self.next_change += 1;
        }
        if let Ok(index) = self
            .replay
            .pointers
            .binary_search_by_key(&self.tick, |moved| moved.0)
        {
            self.input.pointer = self.replay.pointers[index].1;
        }
        self.tick += 1;
        Some(self.input)
    }

    /// Compares the state after the tick just played with the recording, if a hash was stored for
    /// it.
    pub fn check(&self, hash: impl FnOnce() -> u64) -> Result<(), ReplayError> {
        let checks = &self.replay.checks;
        match checks.binary_search_by_key(&self.tick, |check| check.0) {
            Ok(index) if checks[index].1 != hash() => Err(self.divergence()),
            _ => Ok(()),
        }
    }

    /// Fails unless every tick has been played. Call it if the game ends by itself.
    pub fn check_finished(&self) -> Result<(), ReplayError> {
        if self.is_finished() {
            Ok(())
        } else {
            Err(self.divergence())
        }
    }

    fn divergence(&self) -> ReplayError {
        let last_check = self.replay.checks.iter().rfind(|check| check.0 < self.tick);
        ReplayError::Diverged {
            after: last_check.map_or(0, |check| check.0),
            by: self.tick,
        }
    }

    /// How many ticks have been played.
    pub fn ticks_played(&self) -> u64 {
        self.tick
    }

    /// Whether every tick has been played.
    pub fn is_finished(&self) -> bool {
        self.tick >= self.replay.ticks
    }

    /// The replay being played.
    pub fn replay(&self) -> &Replay {
        &self.replay
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Action, DEFAULT_TICK_RATE, Rng};

    pub(super) fn recorded() -> (Replay, Vec<Input>) {
        let mut rng = Rng::new(3);
        let mut replay = Replay::new("test", 2, DEFAULT_TICK_RATE, 9);
        replay.attach("level", "title = 'Ünë'");
        let mut input = Input::default();
        let mut inputs = Vec::new();
        for tick in 1..=300 {
            if rng.below(4) == 0 {
                let actions = Actions::default().pressing(Action::new(rng.below(60) as u8));
                input = input
                    .with_player(rng.below(8) as usize, actions)
                    .with_pointer(Some(rng.direction()));
            }
            replay.record(&input, || tick);
            inputs.push(input);
        }
        replay.finish(300);
        (replay, inputs)
    }

    #[test]
    fn every_players_input_survives_the_file() {
        let (replay, inputs) = recorded();
        let loaded = Replay::from_bytes(&replay.to_bytes()).unwrap();
        assert_eq!(
            (loaded.game(), loaded.rules_version(), &loaded),
            ("test", 2, &replay)
        );
        let mut playback = loaded.play();
        assert_eq!(
            std::iter::from_fn(|| playback.next_input()).collect::<Vec<_>>(),
            inputs
        );
    }

    #[test]
    fn divergence_is_bracketed_up_to_the_last_tick() {
        for (astray, bracket) in [(130, (120, 240)), (300, (240, 300))] {
            let mut playback = recorded().0.play();
            let error = (1..=300).find_map(|tick| {
                playback.next_input();
                playback
                    .check(|| if tick < astray { tick } else { 0 })
                    .err()
            });
            assert!(
                matches!(error, Some(ReplayError::Diverged { after, by }) if (after, by) == bracket)
            );
        }
    }
}
