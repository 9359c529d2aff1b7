//! A file that something was loaded from, and that it follows.

use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

/// Puts a file's new contents in place of the old.
pub type Change<Owner> = Box<dyn FnOnce(&mut Owner) -> Result<(), String> + Send>;
type Prepare<Owner> = dyn Fn(Vec<u8>) -> Result<Change<Owner>, String> + Send + Sync;

/// A file, and how to load it again into its owner.
pub struct Watch<Owner> {
    path: Arc<PathBuf>,
    /// From before it was first read.
    stamp: Option<Stamp>,
    /// It keeps no state that a panic could leave half changed.
    prepare: AssertUnwindSafe<Arc<Prepare<Owner>>>,
}

/// What tells one version of a file from the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    modified: SystemTime,
    length: u64,
}

impl Stamp {
    /// `None` if there is no such file.
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = std::fs::metadata(path).ok()?;
        Some(Self {
            modified: metadata.modified().ok()?,
            length: metadata.len(),
        })
    }
}

impl<Owner> Watch<Owner> {
    pub(crate) fn new(
        path: &Path,
        stamp: Option<Stamp>,
        prepare: impl Fn(Vec<u8>) -> Result<Change<Owner>, String> + Send + Sync + 'static,
    ) -> Self {
        Self {
            path: Arc::new(path.to_owned()),
            stamp,
            prepare: AssertUnwindSafe(Arc::new(prepare)),
        }
    }

    /// The file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The version that was first loaded.
    pub fn first_stamp(&self) -> Option<Stamp> {
        self.stamp
    }

    /// Does the slow part of loading it again, which any thread can.
    pub fn reload(&self) -> Result<Change<Owner>, String> {
        (self.prepare.0)(read(&self.path)?)
    }
}

/// A file's contents, or an error that names it.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>, String> {
    std::fs::read(path).map_err(|cause| format!("{}: {cause}", path.display()))
}

impl<Owner> Clone for Watch<Owner> {
    fn clone(&self) -> Self {
        Self {
            path: self.path.clone(),
            stamp: self.stamp,
            prepare: AssertUnwindSafe(self.prepare.0.clone()),
        }
    }
}

impl<Owner> std::fmt::Debug for Watch<Owner> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.path.fmt(f)
    }
}
