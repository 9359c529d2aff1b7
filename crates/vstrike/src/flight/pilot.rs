//! Who flies the ship.

use beamline::{Input, Playback, Replay, ReplayError, state_hash};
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
    pub(crate) fn replaying(replay: Replay) -> Self {
        Self::Replay(Box::new(replay.play()))
    }

    /// The same pilot, ready for the start of a run.
    pub(super) fn rewound(&self) -> Self {
        match self {
            Self::Person => Self::Person,
            Self::Auto(autopilot) => Self::Auto(autopilot.rewound()),
            Self::Replay(playback) => Self::replaying(playback.replay().clone()),
        }
    }

    pub(crate) fn is_person(&self) -> bool {
        matches!(self, Self::Person)
    }

    pub(crate) fn is_replay(&self) -> bool {
        matches!(self, Self::Replay(_))
    }

    /// Flies one tick of `run`, given what the players hold. Fails if a recording no longer fits.
    pub(crate) fn fly(&mut self, run: &mut Run, input: Input) -> Result<(), ReplayError> {
        match self {
            Self::Person => run.step(input),
            Self::Auto(autopilot) => run.step(autopilot.actions(run)),
            Self::Replay(playback) => {
                if let Some(input) = playback.next_input() {
                    run.step(input);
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
