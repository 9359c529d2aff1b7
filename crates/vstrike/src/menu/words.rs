//! Ways of putting things that several screens share.

use std::fmt::{self, Display};
use vstrike_assets::LEVELS;
use vstrike_rules::TICK_RATE;

/// Ticks as minutes and seconds.
pub(crate) fn clock(ticks: u64) -> impl Display {
    let seconds = ticks / u64::from(TICK_RATE);
    fmt::from_fn(move |f| write!(f, "{}:{:02}", seconds / 60, seconds % 60))
}

/// The number and name of a level of the campaign.
pub(crate) fn numbered(level: usize) -> String {
    let (name, _) = LEVELS[level];
    format!("{:02}  {name}", level + 1)
}

pub(crate) fn score_or_dash(score: impl Into<u64>) -> String {
    match score.into() {
        0 => "-".to_owned(),
        score => score.to_string(),
    }
}
