//! The player's folder of replays. Each is named by the time in milliseconds and a few words, such
//! as `1700000000000-perimeter-cleared-52000.replay`.

use super::saver::write_with_folder;
use crate::app::app;
use beamline::Replay;
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

const FOLDER: &str = "replays";
const EXTENSION: &str = "replay";

/// A file in the folder. They sort by age.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct StoredReplay {
    pub(crate) modified: SystemTime,
    pub(crate) path: PathBuf,
}

impl StoredReplay {
    /// Its name, without the time.
    pub(crate) fn words(&self) -> String {
        let name = self.path.file_stem().unwrap_or_default().to_string_lossy();
        let words = name.trim_start_matches(|letter: char| letter.is_ascii_digit());
        let words = words.split('-').filter(|word| !word.is_empty());
        Vec::from_iter(words).join(" ")
    }
}

/// Where to keep a run that ends now.
pub(super) fn new_path(data_folder: &Path, words: &str) -> PathBuf {
    let now = UNIX_EPOCH.elapsed().unwrap_or_default().as_millis();
    let words = words.to_lowercase();
    let words = words.replace(|letter: char| !letter.is_alphanumeric(), "-");
    let name = format!("{now}-{words}.{EXTENSION}");
    data_folder.join(FOLDER).join(name)
}

/// The replay of this name, if it is still there.
pub(super) fn find(data_folder: &Path, name: &str) -> Option<StoredReplay> {
    let path = data_folder.join(FOLDER).join(name);
    let modified = path.metadata().and_then(|data| data.modified()).ok()?;
    Some(StoredReplay { modified, path })
}

/// The replays, the newest first. Whatever cannot be read is left out.
pub(super) fn list(data_folder: &Path) -> Vec<StoredReplay> {
    let Ok(entries) = data_folder.join(FOLDER).read_dir() else {
        return Vec::new();
    };
    let mut replays = Vec::new();
    for entry in entries.flatten() {
        let path = entry.path();
        if path.extension().is_some_and(|end| end == EXTENSION)
            && let Ok(modified) = entry.metadata().and_then(|data| data.modified())
        {
            replays.push(StoredReplay { modified, path });
        }
    }
    replays.sort();
    replays.reverse();
    replays
}

/// Keeps a run that would otherwise be lost. It needs no open profile, which a command with no
/// window does not have.
pub(crate) fn rescue(replay: &Replay) {
    let path = new_path(&app().data_folder(), "rescued");
    let shown = path.display();
    match write_with_folder(&path, &replay.to_bytes()) {
        Ok(()) => log::warn!(
            "your run is saved; to watch it and take over at its end: vstrike replay {shown}"
        ),
        Err(cause) => log::error!("your run could not be saved to {shown}: {cause}"),
    }
}
