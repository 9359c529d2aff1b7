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
}

impl Score {
    /// What a kill's points are multiplied by.
    pub fn multiple(&self, tuning: &ScoreTuning) -> u32 {
        (1 + self.chain / tuning.kills_per_multiple).min(tuning.max_multiple)
    }

    /// Adds a kill to the score and to the chain, and gives the points that it earned.
    pub(super) fn count_kill(&mut self, worth: u32, tuning: &ScoreTuning) -> u32 {
        let points = worth * self.multiple(tuning);
        self.points += u64::from(points);
        self.kills += 1;
        self.chain += 1;
        self.chain_left = tuning.chain_time;
        points
    }

    /// Lets a tick of the chain's time pass.
    pub(super) fn run_down_chain(&mut self) {
        self.chain_left = self.chain_left.saturating_sub(1);
        if self.chain_left == 0 {
            self.chain = 0;
        }
    }
}
