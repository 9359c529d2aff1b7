//! The score.

use crate::tuning::ScoreTuning;
use serde::Serialize;

/// Points, and the run of quick kills that multiplies them.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Score {
    /// The score.
    pub points: u64,
    /// Enemies destroyed.
    pub kills: u32,
    /// Kills in the present chain.
    pub chain: u32,
    /// Ticks until the chain ends.
    pub chain_left: u32,
    /// What the points came from, in the order of [`Merit::ALL`].
    #[serde(skip)]
    by_merit: [u64; Merit::ALL.len()],
    /// How much has been used, or has lapsed, of what may be earned from endless things once the
    /// level's time is up.
    #[serde(skip)]
    pub(crate) gleaned: u64,
}

/// What points are given for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Merit {
    /// What enemies are worth.
    Kills,
    /// What chains added to that.
    Chains,
    /// What was added for killing from close by, or soon.
    Daring,
    /// What was added for killing with the pod or the charge beam.
    Burns,
    /// Shots that only just missed.
    Grazes,
    /// Shots that were wiped out.
    Cancels,
    /// Bonuses collected.
    Pickups,
    /// Being quick to beat the boss, or to clear the ring.
    Speed,
    /// Coming through unhurt, or nearly.
    Care,
}

impl Merit {
    /// In the order that they are declared.
    pub const ALL: [Self; 9] = [
        Self::Kills,
        Self::Chains,
        Self::Daring,
        Self::Burns,
        Self::Grazes,
        Self::Cancels,
        Self::Pickups,
        Self::Speed,
        Self::Care,
    ];
}

impl Score {
    /// What a kill's points are multiplied by.
    pub fn multiple(&self, tuning: &ScoreTuning) -> u32 {
        tuning.multiple(self.chain)
    }

    /// The points that came from one thing.
    pub fn earned(&self, merit: Merit) -> u64 {
        self.by_merit[merit as usize]
    }

    pub(super) fn earn(&mut self, merit: Merit, points: u64) {
        self.points += points;
        self.by_merit[merit as usize] += points;
    }

    /// Lets a tick of the chain's time pass.
    pub(super) fn run_down_chain(&mut self) {
        self.chain_left = self.chain_left.saturating_sub(1);
        if self.chain_left == 0 {
            self.chain = 0;
        }
    }
}
