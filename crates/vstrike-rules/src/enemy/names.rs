//! What an enemy's keys can refer to.

use crate::format::Field;

#[derive(Clone, Copy)]
pub(super) struct Names<'a> {
    pub(super) kinds: &'a [String],
    pub(super) patterns: &'a [String],
}

impl Names<'_> {
    pub(super) fn kind(self, field: Field) -> Option<usize> {
        field.name(self.kinds.iter().map(String::as_str))
    }

    pub(super) fn pattern(self, field: Field) -> Option<usize> {
        field.name(self.patterns.iter().map(String::as_str))
    }
}
