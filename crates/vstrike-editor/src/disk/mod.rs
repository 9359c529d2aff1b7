//! The files that the editor reads and writes.

pub(crate) mod file;
pub(crate) mod recovery;
pub(crate) mod shelf;
