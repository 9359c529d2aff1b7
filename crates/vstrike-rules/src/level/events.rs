//! The small things that happen at a time: pickups, messages and the boss's arrival.

use super::bonus::{BONUSES, Bonus};
use super::keys::{read_kind, read_time};
use crate::enemy::Kind;
use crate::format::Table;
use crate::units::FIELD;

/// A pickup that drifts in by itself.
#[derive(Clone, Debug)]
pub(crate) struct Gift {
    pub(crate) at: u32,
    pub(crate) bonus: Bonus,
    pub(crate) y: f32,
}

/// A line of text for the player.
#[derive(Clone, Debug)]
pub struct Message {
    /// When it appears.
    pub at: u32,
    /// What it says.
    pub text: String,
}

/// The enemy whose end is the level's.
#[derive(Clone, Debug)]
pub struct Boss {
    pub(crate) at: u32,
    /// Its index among the mission's kinds.
    pub kind: usize,
}

impl Gift {
    pub(super) fn read(table: &Table) -> Option<Self> {
        let at = read_time(table);
        let bonus = table.need("bonus").choice(&BONUSES);
        let y = table.need("y").number(0.0..=FIELD.y);
        Some(Self {
            at,
            bonus: bonus?,
            y: y?,
        })
    }
}

impl Message {
    pub(super) fn read(table: &Table) -> Self {
        Self {
            at: read_time(table),
            text: table.need("text").text(120).unwrap_or_default().to_owned(),
        }
    }
}

impl Boss {
    pub(super) fn read(table: &Table, kinds: &[Kind]) -> Option<Self> {
        Some(Self {
            at: read_time(table),
            kind: read_kind(table.need("enemy"), kinds)?,
        })
    }
}
