//! Recording a run as its inputs.

use crate::{Actions, Input};
use glam::Vec2;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::num::NonZeroU32;

/// Ticks between stored hashes, which bracket the moment a replay went astray.
pub(super) const CHECK_INTERVAL: u64 = 120;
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
    pub(super) game: String,
    pub(super) rules_version: u32,
    pub(super) tick_rate: NonZeroU32,
    pub(super) seed: u64,
    pub(super) attachments: BTreeMap<String, Vec<u8>>,
    pub(super) ticks: u64,
    pub(super) changes: Vec<Change>,
    /// Each tick on which the pointer moved, and where to.
    pub(super) pointers: Vec<(u64, Option<Vec2>)>,
    /// The state hash after so many ticks, in order.
    pub(super) checks: Vec<(u64, u64)>,
    pub(super) latest: Input,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Change {
    pub(super) tick: u64,
    pub(super) player: u8,
    pub(super) actions: Actions,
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
}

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
