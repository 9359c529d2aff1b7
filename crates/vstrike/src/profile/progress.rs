//! What the player has achieved.

use std::fmt;
use vstrike_assets::LEVELS;
use vstrike_rules::format::{FORMAT, Table};
use vstrike_rules::{Difficulty, Outcome, Report};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Record {
    pub(crate) is_cleared: bool,
    /// The high score at each difficulty.
    pub(crate) scores: [u32; 3],
}

/// A record for each built-in level.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Progress(pub(crate) [Record; LEVELS.len()]);

impl Progress {
    pub(crate) fn is_open(&self, level: usize) -> bool {
        level == 0 || self.0[level - 1..].iter().any(|record| record.is_cleared)
    }

    /// Where the campaign goes on, or starts again.
    pub(crate) fn next_level(&self) -> usize {
        self.0
            .iter()
            .rposition(|record| record.is_cleared)
            .map_or(0, |last| (last + 1) % LEVELS.len())
    }

    pub(crate) fn total(&self, difficulty: Difficulty) -> u64 {
        self.0
            .iter()
            .map(|record| u64::from(record.scores[difficulty as usize]))
            .sum()
    }

    /// Notes the end of a run, and says whether it is a high score.
    pub(crate) fn add(&mut self, level: usize, difficulty: Difficulty, report: Report) -> bool {
        let (record, score) = (
            &mut self.0[level],
            u32::try_from(report.score).unwrap_or(u32::MAX),
        );
        record.is_cleared |= report.outcome == Outcome::Cleared;
        let best = &mut record.scores[difficulty as usize];
        std::mem::replace(best, score.max(*best)) < score
    }

    /// Keeps the better of each record, as another copy of the game may have saved since this one
    /// started.
    pub(super) fn merge(&mut self, other: &Self) {
        for (own, other) in self.0.iter_mut().zip(other.0) {
            *own = Record {
                is_cleared: own.is_cleared || other.is_cleared,
                scores: [0, 1, 2].map(|at| own.scores[at].max(other.scores[at])),
            };
        }
    }

    pub(super) fn read(top: &Table) -> Self {
        Self(std::array::from_fn(|level| {
            top.get(LEVELS[level].0)
                .table()
                .map_or_else(Record::default, |table| Record {
                    is_cleared: table.get("cleared").flag().unwrap_or(false),
                    scores: [0, 1, 2].map(|at| {
                        table
                            .get(Difficulty::NAMED[at].0)
                            .count(0..=u32::MAX)
                            .unwrap_or(0)
                    }),
                })
        }))
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "format = {FORMAT}")?;
        for (level, record) in LEVELS
            .iter()
            .zip(self.0)
            .filter(|pair| pair.1 != Record::default())
        {
            writeln!(f, "\n[{}]\ncleared = {}", level.0, record.is_cleared)?;
            Difficulty::NAMED
                .iter()
                .zip(record.scores)
                .try_for_each(|(named, score)| writeln!(f, "{} = {score}", named.0))?;
        }
        Ok(())
    }
}
