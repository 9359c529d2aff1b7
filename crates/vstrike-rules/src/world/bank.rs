//! What is kept when a ship is lost, so that nothing is earned twice.

use super::score::Score;

/// The score at the last checkpoint, and the emplacements that went into it. Waves need no list,
/// since none comes twice.
#[derive(Debug, Default)]
pub(crate) struct Bank {
    score: Score,
    /// By their indices, in the order that they were destroyed.
    destroyed: Vec<usize>,
    /// How many of them were before the checkpoint.
    paid: usize,
}

impl Bank {
    /// With room for so many emplacements.
    pub(super) fn with_capacity(emplacements: usize) -> Self {
        Self {
            destroyed: Vec::with_capacity(emplacements),
            ..Self::default()
        }
    }

    pub(super) fn note_destroyed(&mut self, emplacement: usize) {
        self.destroyed.push(emplacement);
    }

    pub(super) fn deposit(&mut self, score: Score) {
        self.score = score;
        self.paid = self.destroyed.len();
    }

    /// Forgets all since the last deposit, and gives the score as it was then, with no chain.
    pub(super) fn go_back(&mut self) -> Score {
        self.destroyed.truncate(self.paid);
        self.score.chain_left = 0;
        self.score
    }

    pub(super) fn has_paid_for(&self, emplacement: usize) -> bool {
        self.destroyed[..self.paid].contains(&emplacement)
    }
}

impl Clone for Bank {
    fn clone(&self) -> Self {
        let mut copy = Self::with_capacity(self.destroyed.capacity());
        copy.clone_from(self);
        copy
    }

    /// Reuses the list's memory, since this runs on every tick.
    fn clone_from(&mut self, source: &Self) {
        self.score = source.score;
        self.destroyed.clone_from(&source.destroyed);
        self.paid = source.paid;
    }
}
