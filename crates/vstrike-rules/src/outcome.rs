//! How a run ends.

use serde::Serialize;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    /// The level was finished.
    Cleared,
    /// The ship was destroyed.
    Died,
    /// Neither, so far.
    Stopped,
}
