//! A run as it is flown: who flies it, what it is for, and where it is recorded.

mod pilot;
mod recorder;
mod rumble;

pub use pilot::Pilot;
pub(crate) use recorder::{Recorder, WriteError};
pub(crate) use rumble::rumble;

use beamline::{Input, ReplayError};
use std::sync::Arc;
use vstrike_assets::LEVELS;
use vstrike_rules::{Autopilot, Mission, Problems, Run, Setup};

/// What a flight is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The command line asked for it, and there is no menu to go back to.
    CommandLine,
    /// The level at this place in the campaign. Only these set high scores.
    Campaign(usize),
    /// A replay or a player's own level, chosen in a menu.
    Casual,
    /// What goes on behind the title.
    Demo,
    /// A try from the editor. It may start in mid-level, so it would make no replay.
    Trial,
}

/// A run and its pilot.
#[derive(Debug)]
pub(crate) struct Flight {
    pub(crate) run: Run,
    pub(crate) pilot: Pilot,
    pub(crate) purpose: Purpose,
    is_unsaved: bool,
}

/// The level at this place in the campaign.
fn built_in(level: usize) -> Result<Arc<Mission>, Problems> {
    let (name, text) = LEVELS[level];
    Mission::from_text(name, text).map(Arc::new)
}

impl Flight {
    pub(crate) fn new(run: Run, pilot: Pilot, purpose: Purpose) -> Self {
        let is_worth_saving = !matches!(purpose, Purpose::Demo | Purpose::Trial);
        Self {
            is_unsaved: is_worth_saving && !pilot.is_replay(),
            run,
            pilot,
            purpose,
        }
    }

    /// The player, on a level of the campaign.
    pub(crate) fn campaign(level: usize) -> Result<Self, Problems> {
        let run = Run::new(built_in(level)?, Setup::default());
        Ok(Self::new(run, Pilot::Person, Purpose::Campaign(level)))
    }

    /// The autopilot, on a level of the campaign.
    pub(crate) fn demo(level: usize) -> Result<Self, Problems> {
        let run = Run::new(built_in(level)?, Setup::default());
        let pilot = Pilot::Auto(Autopilot::default());
        Ok(Self::new(run, pilot, Purpose::Demo))
    }

    /// The same flight from its start, with this setup.
    pub(crate) fn again(&self, setup: Setup) -> Self {
        let run = Run::new(self.run.mission().clone(), setup);
        Self::new(run, self.pilot.rewound(), self.purpose)
    }

    /// Its place in the campaign, if it has one.
    pub(crate) fn level(&self) -> Option<usize> {
        match self.purpose {
            Purpose::Campaign(level) => Some(level),
            _ => None,
        }
    }

    /// Whether two people fly it.
    pub(crate) fn is_pair(&self) -> bool {
        self.pilot.is_person() && self.run.world().setup.start.is_pair
    }

    /// How many ticks have been flown.
    pub(crate) fn ticks(&self) -> u32 {
        self.run.world().tick
    }

    /// Flies one tick, given what the players hold. Fails if a recording no longer fits.
    pub(crate) fn step(&mut self, input: Input) -> Result<(), ReplayError> {
        self.pilot.fly(&mut self.run, input)
    }

    /// Whether there is nothing left to fly.
    pub(crate) fn is_done(&self) -> bool {
        self.pilot.is_done(&self.run)
    }

    /// Hands the ship to the player, where a replay has left it.
    pub(crate) fn take_over(&mut self) {
        self.pilot = Pilot::Person;
        self.is_unsaved = true;
    }

    /// Whether something has been flown that no file holds. It then counts as saved.
    pub(crate) fn take_unsaved(&mut self) -> bool {
        self.ticks() > 0 && std::mem::take(&mut self.is_unsaved)
    }
}
