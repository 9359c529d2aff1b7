//! What a display did with a frame.

use std::time::Instant;

/// What a display did with a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// It began to show it at this time.
    Shown(Instant),
    /// It never showed it.
    Discarded,
}
