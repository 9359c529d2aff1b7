//! What the editor keeps in the data folder: the player's levels, the recent files, and copies of
//! unsaved work.

use crate::model::{Objects, text_of};
use beamline::write_atomically;
use std::fs;
use std::path::{Path, PathBuf};
use std::thread::JoinHandle;
use std::time::{SystemTime, UNIX_EPOCH};

const MAX_RECENT: usize = 10;
/// A recovery file is a level whose first line is this and the path that it came from.
const ORIGIN: &str = "# Unsaved work on: ";

/// The levels in a folder, by name.
pub(crate) fn levels_in(folder: &Path) -> Vec<PathBuf> {
    let paths = folder
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path());
    let mut levels: Vec<_> = paths
        .filter(|path| {
            path.extension()
                .is_some_and(|end| end.eq_ignore_ascii_case("toml"))
        })
        .collect();
    levels.sort();
    levels
}

pub(crate) fn recent(data_folder: &Path) -> Vec<PathBuf> {
    fs::read_to_string(data_folder.join("recent.txt"))
        .unwrap_or_default()
        .lines()
        .map(PathBuf::from)
        .filter(|path| path.is_file())
        .collect()
}

/// The player's own levels: those in the data folder's `levels`, then those lately edited
/// elsewhere.
pub fn own_levels(data_folder: &Path) -> Vec<PathBuf> {
    let kept = levels_in(&data_folder.join("levels"));
    let others: Vec<_> = recent(data_folder)
        .into_iter()
        .filter(|path| !kept.contains(path))
        .collect();
    [kept, others].concat()
}

pub(crate) fn remember(data_folder: &Path, path: &Path) {
    let older = recent(data_folder)
        .into_iter()
        .filter(|other| other != path);
    let lines: String = [path.to_owned()]
        .into_iter()
        .chain(older)
        .take(MAX_RECENT)
        .map(|path| format!("{}\n", path.display()))
        .collect();
    if let Err(error) = fs::create_dir_all(data_folder)
        .and_then(|()| write_atomically(data_folder.join("recent.txt"), lines.as_bytes()))
    {
        log::warn!("the list of recent files was not saved: {error}");
    }
}

/// This editor's copy of its unsaved work. A lock beside it tells other editors that it is not
/// abandoned.
#[derive(Debug)]
pub(crate) struct Recovery {
    path: PathBuf,
    lock: Option<fs::File>,
    written: Option<Objects>,
    writing: Option<std::io::Result<JoinHandle<std::io::Result<()>>>>,
    /// Why the last copy could not be written.
    pub(crate) failure: Option<std::io::Error>,
}

/// Unsaved work that an editor left behind.
#[derive(Debug)]
pub(crate) struct Leftover {
    copy: PathBuf,
    pub(crate) origin: Option<PathBuf>,
    pub(crate) text: String,
}

fn locked(copy: &Path) -> Option<fs::File> {
    fs::File::create(copy.with_extension("lock"))
        .ok()
        .filter(|file| file.try_lock().is_ok())
}

fn discard(copy: &Path) {
    // If they stay, the work is merely offered again.
    let _ = [copy.to_owned(), copy.with_extension("lock")].map(fs::remove_file);
}

impl Leftover {
    pub(crate) fn find(data_folder: &Path) -> Option<Self> {
        levels_in(&data_folder.join("recovery"))
            .into_iter()
            .rev()
            .filter(|copy| locked(copy).is_some())
            .find_map(|copy| {
                let whole = fs::read_to_string(&copy).ok()?;
                let (origin, text) = whole.strip_prefix(ORIGIN)?.split_once('\n')?;
                Some(Self {
                    origin: (!origin.is_empty()).then(|| origin.into()),
                    text: text.to_owned(),
                    copy,
                })
            })
    }

    pub(crate) fn discard(&self) {
        discard(&self.copy);
    }
}

impl Recovery {
    pub(crate) fn new(data_folder: &Path) -> Self {
        let now = SystemTime::now()
            .duration_since(UNIX_EPOCH)
            .unwrap_or_default()
            .as_nanos();
        Self {
            path: data_folder.join(format!("recovery/{now}.toml")),
            lock: None,
            written: None,
            writing: None,
            failure: None,
        }
    }

    /// Starts to write a copy, unless there is one of this state or another is being written.
    pub(crate) fn keep(&mut self, origin: Option<&Path>, objects: &Objects) {
        if matches!(&self.writing, Some(Ok(thread)) if !thread.is_finished()) {
            return;
        }
        self.wait();
        let is_known = self
            .written
            .replace(objects.clone())
            .is_some_and(|old| Objects::ptr_eq(&old, objects));
        if is_known && self.failure.is_none() {
            return;
        }
        self.lock = self.lock.take().or_else(|| {
            fs::create_dir_all(self.path.parent()?)
                .ok()
                .and_then(|()| locked(&self.path))
        });
        let (path, objects) = (self.path.clone(), objects.clone());
        let first_line = format!("{ORIGIN}{}", origin.unwrap_or(Path::new("")).display())
            .replace(char::is_control, " ");
        let write = move || {
            write_atomically(
                &path,
                format!("{first_line}\n{}", text_of(&objects)).as_bytes(),
            )
        };
        self.writing = Some(std::thread::Builder::new().spawn(write));
    }

    pub(crate) fn wait(&mut self) {
        if let Some(writing) = self.writing.take() {
            self.failure = writing
                .and_then(|thread| {
                    thread
                        .join()
                        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                })
                .err();
        }
    }

    /// The work has been saved, or given up.
    pub(crate) fn clear(&mut self) {
        if self.written.take().is_some() {
            self.wait();
            (self.lock, self.failure) = (None, None);
            discard(&self.path);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_that_the_first_release_left_behind_is_found() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("recovery")).unwrap();
        fs::write(
            folder.path().join("recovery/1.toml"),
            include_str!("../../tests/formats/1/recovery.toml"),
        )
        .unwrap();
        let leftover = Leftover::find(folder.path()).unwrap();
        assert_eq!(leftover.origin, Some("levels/ring.toml".into()));
        assert_eq!(
            vstrike_rules::Mission::from_text("", &leftover.text)
                .unwrap()
                .level
                .title,
            "The Other Key"
        );
    }
}
