//! The questions that stop the editor.

use crate::disk::recovery::Leftover;
use std::path::PathBuf;

/// Something that closes the present level.
#[derive(Clone, Debug)]
pub(crate) enum Departure {
    /// For a level with this text and no file.
    New(&'static str),
    Open(PathBuf),
    Leave,
    Quit,
}

#[derive(Debug)]
pub(crate) enum Dialog {
    Message(String),
    Unsaved(Departure),
    Browse(Browser),
    /// Whether to save over something else. `then` follows the save.
    Overwrite {
        path: PathBuf,
        then: Option<Departure>,
    },
    /// The file may not be written, for this reason. `then` follows a save to another.
    Unwritable {
        cause: String,
        then: Option<Departure>,
    },
    ChangedOnDisk,
    Recover(Leftover),
}

/// Choosing a file.
#[derive(Debug)]
pub(crate) struct Browser {
    pub(crate) purpose: Purpose,
    pub(crate) folder: PathBuf,
    /// What has been typed or clicked so far.
    pub(crate) name: String,
    /// Whether it has yet to be shown. The name is then selected, so that typing replaces it.
    pub(crate) is_new: bool,
}

#[derive(Debug)]
pub(crate) enum Purpose {
    Open,
    /// `then` follows the save.
    Save {
        then: Option<Departure>,
    },
}
