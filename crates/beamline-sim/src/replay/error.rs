//! Why a replay fails.

use std::io;

/// The version of the file's format that this release writes, and the only one that it reads.
pub(super) const FORMAT: u32 = 1;

/// Why a replay cannot be read or did not play as recorded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReplayError {
    /// The file could not be read.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file is something else.
    #[error("this is not a replay file")]
    NotAReplay,
    /// The file is in a format that this release does not know.
    #[error(
        "this replay has format {0}, and this release reads format {FORMAT}; \
        open it with a newer release"
    )]
    UnknownFormat(u32),
    /// The file was cut short or changed.
    #[error("this replay is damaged: {0}")]
    Damaged(&'static str),
    /// It was recorded in another game.
    #[error("this is a replay of another game, {0:?}")]
    OtherGame(String),
    /// It was recorded under other rules.
    #[error(
        "this replay follows version {recorded} of the game's rules, \
        and this release has version {present}"
    )]
    #[non_exhaustive]
    OtherRules {
        /// The version that it was recorded with.
        recorded: u32,
        /// The game's.
        present: u32,
    },
    /// The same inputs led to another state.
    #[error("the game went differently from the recording, between ticks {after} and {by}")]
    #[non_exhaustive]
    Diverged {
        /// The last tick known to match.
        after: u64,
        /// The first tick known to differ.
        by: u64,
    },
}
