//! The questions that stop the editor.

use crate::disk::recovery::Leftover;
use std::path::PathBuf;

/// Something that closes the present level.
#[derive(Clone, Debug)]
pub(crate) enum Departure {
    New(&'static str),
    Open(PathBuf),
    Leave,
    Quit,
}

#[derive(Debug)]
pub(crate) enum Dialog {
    Message(String),
    Unsaved(Departure),
    /// Choosing a file. `then` follows a save.
    Browse {
        is_saving: bool,
        folder: PathBuf,
        name: String,
        then: Option<Departure>,
    },
    Overwrite(PathBuf, Option<Departure>),
    ChangedOnDisk,
    Recover(Leftover),
}
