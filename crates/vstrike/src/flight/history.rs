//! The last seconds of a practice flight, to be rewound.

use vstrike_rules::world::World;
use vstrike_rules::{Run, TICK_RATE};

/// A state is kept once in this many ticks. Drawing fills in between two.
pub(crate) const REWIND_STRIDE: u32 = 6;
const SECONDS: u32 = 10;
const STATES: usize = (SECONDS * TICK_RATE / REWIND_STRIDE) as usize;

/// A ring of states, all made at the start so that flying allocates nothing.
#[derive(Debug)]
pub(super) struct History {
    states: Vec<World>,
    newest: usize,
    /// How many before the newest are in use.
    earlier: usize,
}

impl History {
    pub(super) fn new(start: &World) -> Self {
        Self {
            states: vec![start.clone(); STATES],
            newest: 0,
            earlier: 0,
        }
    }

    /// Takes in a tick that has just been flown.
    pub(super) fn note(&mut self, world: &World) {
        if world.tick.is_multiple_of(REWIND_STRIDE) {
            self.newest = (self.newest + 1) % STATES;
            self.earlier = (self.earlier + 1).min(STATES - 1);
            self.states[self.newest].clone_from(world);
        }
    }

    /// How much of it is in use, from 0 to 1.
    pub(super) fn fullness(&self) -> f32 {
        self.earlier as f32 / (STATES - 1) as f32
    }

    /// Takes a run back to the last state before its own, or holds it at the oldest.
    pub(super) fn go_back(&mut self, run: &mut Run) {
        if self.states[self.newest].tick == run.world().tick && self.earlier > 0 {
            self.newest = (self.newest + STATES - 1) % STATES;
            self.earlier -= 1;
        }
        run.slide_to(&self.states[self.newest]);
    }
}
