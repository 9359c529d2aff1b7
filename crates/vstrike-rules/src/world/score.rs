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
}
