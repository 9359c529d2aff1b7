//! Who flies the ship.

use beamline::{Actions, Playback, ReplayError, state_hash};
use vstrike_rules::{Autopilot, Run};

/// A source of actions for a run.
#[derive(Debug)]
pub enum Pilot {
    /// The player.
    Person,
    /// The computer.
    Auto(Autopilot),
    /// A recording.
    Replay(Box<Playback>),
}

impl Pilot {
    /// Plays one tick of `run`; `keys` is what the player holds. Fails if a recording no longer
    /// fits.
    pub(crate) fn fly(&mut self, run: &mut Run, keys: Actions) -> Result<(), ReplayError> {
        match self {
            Self::Person => run.step(keys),
            Self::Auto(autopilot) => run.step(autopilot.actions(run)),
            Self::Replay(playback) => {
                if let Some(input) = playback.next_input() {
                    run.step(input.player(0));
                    playback.check(|| state_hash(run.world()))?;
                }
            }
        }
        Ok(())
    }

    /// Whether there is nothing left to fly.
    pub(crate) fn is_done(&self, run: &Run) -> bool {
        run.outcome().is_some() || matches!(self, Self::Replay(playback) if playback.is_finished())
    }
}
