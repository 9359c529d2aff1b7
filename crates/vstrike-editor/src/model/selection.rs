//! What is selected.

use std::collections::BTreeSet;

/// An object, or one of the points in one of its lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Handle {
    pub(crate) id: u32,
    pub(crate) point: Option<Point>,
}

/// A point of an object: the key of its list, and its place there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Point {
    pub(crate) key: &'static str,
    pub(crate) index: usize,
}

/// In its order an object's handles lie together, with that of the whole first.
pub(crate) type Selection = BTreeSet<Handle>;

impl Handle {
    pub(crate) fn whole(id: u32) -> Self {
        Self { id, point: None }
    }

    pub(crate) fn point(id: u32, key: &'static str, index: usize) -> Self {
        Self {
            id,
            point: Some(Point { key, index }),
        }
    }

    pub(crate) fn is_whole(self) -> bool {
        self.point.is_none()
    }
}

/// The selected handles of one object.
pub(super) fn handles_of(selection: &Selection, id: u32) -> impl Iterator<Item = &Handle> {
    selection.range(Handle::whole(id)..Handle::whole(id + 1))
}

/// Whether an object or any of its points is selected.
pub(crate) fn touches(selection: &Selection, id: u32) -> bool {
    handles_of(selection, id).next().is_some()
}
