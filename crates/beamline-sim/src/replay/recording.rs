//! Recording a run as its inputs.

use super::error::ReplayError;
use crate::{Actions, Input, MAX_PLAYERS};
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
    pub(super) contents: Contents,
    /// The input of the last tick, which the next is compared with.
    latest: Input,
}

/// All that a file stores. Its fields, and theirs, are the format: their order and types must stay.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Contents {
    game: String,
    rules_version: u32,
    tick_rate: NonZeroU32,
    seed: u64,
    attachments: BTreeMap<String, Vec<u8>>,
    pub(super) ticks: u64,
    /// These three are in the order of their ticks.
    pub(super) changes: Vec<Change>,
    pub(super) pointer_moves: Vec<PointerMove>,
    pub(super) checks: Vec<Check>,
}

/// A player's actions, from this tick on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Change {
    pub(super) tick: u64,
    pub(super) player: u8,
    pub(super) actions: Actions,
}

/// Where the pointer is, from this tick on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct PointerMove {
    pub(super) tick: u64,
    pub(super) to: Option<Vec2>,
}

/// The hash of the state after so many ticks.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Check {
    pub(super) ticks: u64,
    pub(super) hash: u64,
}

impl Contents {
    fn is_consistent(&self) -> bool {
        let is_possible =
            |change: &Change| usize::from(change.player) < MAX_PLAYERS && change.tick < self.ticks;
        // Requiring the regular hashes also stops a tiny file from claiming to last for years.
        self.checks.len() as u64 >= self.ticks / CHECK_INTERVAL
            && self.checks.is_sorted_by(|a, b| a.ticks < b.ticks)
            && self.pointer_moves.is_sorted_by(|a, b| a.tick < b.tick)
            && self.changes.is_sorted_by_key(|change| change.tick)
            && self.changes.iter().all(is_possible)
    }
}

impl Replay {
    /// Starts a recording of `game`. Raise `rules_version` whenever the same inputs would play out
    /// differently.
    pub fn new(game: &str, rules_version: u32, tick_rate: NonZeroU32, seed: u64) -> Self {
        let contents = Contents {
            game: game.to_owned(),
            rules_version,
            tick_rate,
            seed,
            attachments: BTreeMap::new(),
            ticks: 0,
            changes: Vec::with_capacity(RESERVED),
            pointer_moves: Vec::with_capacity(RESERVED),
            checks: Vec::with_capacity(RESERVED / 16),
        };
        Self {
            contents,
            latest: Input::default(),
        }
    }

    /// Takes up a recording that was read from a file.
    pub(super) fn from_contents(contents: Contents) -> Result<Self, ReplayError> {
        if !contents.is_consistent() {
            return Err(ReplayError::Damaged(
                "its inputs and hashes do not fit its length",
            ));
        }
        let mut latest = Input::default();
        for change in &contents.changes {
            latest.players[usize::from(change.player)] = change.actions;
        }
        latest.pointer = contents.pointer_moves.last().and_then(|moved| moved.to);
        Ok(Self { contents, latest })
    }

    /// Stores data that the run depends on, such as its level, so that later edits cannot break the
    /// replay.
    pub fn attach(&mut self, name: &str, data: impl Into<Vec<u8>>) {
        self.attach_bytes(name, data.into());
    }

    fn attach_bytes(&mut self, name: &str, bytes: Vec<u8>) {
        self.contents.attachments.insert(name.to_owned(), bytes);
    }

    /// Records a tick that has just run. `hash` gives the state after it, and is called once in 120
    /// ticks.
    pub fn record(&mut self, input: &Input, hash: impl FnOnce() -> u64) {
        self.record_input(input);
        if self.contents.ticks.is_multiple_of(CHECK_INTERVAL) {
            self.record_hash(hash());
        }
    }

    fn record_input(&mut self, input: &Input) {
        let tick = self.contents.ticks;
        for (player, &actions) in (0..).zip(&input.players) {
            if actions != self.latest.players[usize::from(player)] {
                self.contents.changes.push(Change {
                    tick,
                    player,
                    actions,
                });
            }
        }
        if input.pointer != self.latest.pointer {
            let to = input.pointer;
            self.contents.pointer_moves.push(PointerMove { tick, to });
        }
        self.latest = *input;
        self.contents.ticks += 1;
    }

    fn record_hash(&mut self, hash: u64) {
        let ticks = self.contents.ticks;
        self.contents.checks.push(Check { ticks, hash });
    }

    /// Stores the hash of the state after the last tick. Call it before saving.
    pub fn finish(&mut self, hash: u64) {
        let checked = self.contents.checks.last().map_or(0, |check| check.ticks);
        if self.contents.ticks > checked {
            self.record_hash(hash);
        }
    }

    /// The game that was played.
    pub fn game(&self) -> &str {
        &self.contents.game
    }

    /// The version of that game's rules.
    pub fn rules_version(&self) -> u32 {
        self.contents.rules_version
    }

    /// Ticks per second.
    pub fn tick_rate(&self) -> NonZeroU32 {
        self.contents.tick_rate
    }

    /// The seed that the run started from.
    pub fn seed(&self) -> u64 {
        self.contents.seed
    }

    /// The length of the run in ticks.
    pub fn ticks(&self) -> u64 {
        self.contents.ticks
    }

    /// Data stored with [`attach`](Self::attach).
    pub fn attachment(&self, name: &str) -> Option<&[u8]> {
        self.contents.attachments.get(name).map(Vec::as_slice)
    }

    /// Fails unless it was recorded in this game, under these rules.
    pub fn check_game(&self, game: &str, rules_version: u32) -> Result<(), ReplayError> {
        if self.contents.game != game {
            Err(ReplayError::OtherGame(self.contents.game.clone()))
        } else if self.contents.rules_version != rules_version {
            Err(ReplayError::OtherRules {
                recorded: self.contents.rules_version,
                present: rules_version,
            })
        } else {
            Ok(())
        }
    }
}

/// A run of 300 ticks whose hash is the count of its ticks, and its inputs.
#[cfg(test)]
pub(super) fn recorded() -> (Replay, Vec<Input>) {
    use crate::{Action, DEFAULT_TICK_RATE, Rng};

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
