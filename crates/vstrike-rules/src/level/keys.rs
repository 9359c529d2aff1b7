//! The values that several of a level's tables have.

use crate::enemy::Kind;
use crate::format::{Field, Table};
use crate::units::MAX_SECONDS;

/// A table's `at`, in ticks.
pub(super) fn read_time(table: &Table) -> u32 {
    table.need("at").time(0.0..=MAX_SECONDS).unwrap_or(0)
}

/// The index of the kind of enemy that is named.
pub(super) fn read_kind(field: Field, kinds: &[Kind]) -> Option<usize> {
    field.name(kinds.iter().map(|kind| kind.name.as_str()))
}
