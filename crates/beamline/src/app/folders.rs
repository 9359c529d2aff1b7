//! Where a game's files go, by its title.

use directories::ProjectDirs;
use std::path::{Path, PathBuf};

pub(super) fn data(title: &str) -> PathBuf {
    find(title, ProjectDirs::data_dir)
}

pub(super) fn config(title: &str) -> PathBuf {
    find(title, ProjectDirs::config_dir)
}

pub(super) fn cache(title: &str) -> PathBuf {
    find(title, ProjectDirs::cache_dir)
}

fn find(title: &str, which: fn(&ProjectDirs) -> &Path) -> PathBuf {
    let name = title.replace(|letter: char| !letter.is_alphanumeric(), "-");
    match ProjectDirs::from("", "", &name) {
        Some(folders) => which(&folders).to_owned(),
        // The user has no home.
        None => std::env::temp_dir().join(name),
    }
}

pub(super) fn made(folder: PathBuf) -> PathBuf {
    // If this fails, so does the first save, with the file's name.
    let _ = std::fs::create_dir_all(&folder);
    folder
}
