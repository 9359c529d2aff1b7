//! What handles are made of: an id, and a name for error messages.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

/// Ids are never reused, so a stale or foreign handle finds nothing. None is 0.
pub(crate) fn next_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// A name that a handle can carry and still be `Copy`. Each different one is kept for the life of
/// the process.
pub(crate) fn lasting(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = names.get(name) {
        return known;
    }
    let name = name.to_owned().leak();
    names.insert(name);
    name
}

/// Names a shape to a renderer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShapeId {
    pub(crate) id: u64,
    name: &'static str,
}

impl ShapeId {
    pub(crate) fn new(name: &str) -> Self {
        Self {
            id: next_id(),
            name: lasting(name),
        }
    }

    /// The name it was given, which errors use.
    pub fn name(&self) -> &'static str {
        self.name
    }
}
