//! Copies of unsaved work, which outlive a crash.
//!
//! Each editor writes its own copy, on a thread, and holds a lock on a file beside it. A copy whose
//! lock can be taken was therefore left behind, and is offered at the next start.

use super::path_line;
use super::shelf::levels_in;
use crate::model::{Objects, text_of};
use beamline::write_atomically;
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};
use std::time::{SystemTime, UNIX_EPOCH};
use std::{fs, io};

const FOLDER: &str = "recovery";
/// A copy is a level whose first line is this and the path that it came from.
const ORIGIN: &str = "# Unsaved work on: ";

/// This editor's copy of its unsaved work.
#[derive(Debug)]
pub(crate) struct Recovery {
    path: PathBuf,
    lock: Option<fs::File>,
    /// The state that was last written, or is being.
    written: Option<Objects>,
    writer: Option<JoinHandle<io::Result<()>>>,
    /// Why the last copy could not be written.
    pub(crate) failure: Option<io::Error>,
}

/// Unsaved work that an editor left behind.
#[derive(Debug)]
pub(crate) struct Leftover {
    copy: PathBuf,
    pub(crate) origin: Option<PathBuf>,
    pub(crate) text: String,
}

fn try_lock(copy: &Path) -> Option<fs::File> {
    let lock = fs::File::create(copy.with_extension("lock")).ok()?;
    lock.try_lock().ok()?;
    Some(lock)
}

fn discard(copy: &Path) {
    // If they stay, the work is merely offered again.
    let _ = fs::remove_file(copy);
    let _ = fs::remove_file(copy.with_extension("lock"));
}

impl Leftover {
    /// The latest one.
    pub(crate) fn find(data_folder: &Path) -> Option<Self> {
        let copies = levels_in(&data_folder.join(FOLDER));
        copies.into_iter().rev().find_map(Self::read)
    }

    /// `None` if its editor is still running.
    fn read(copy: PathBuf) -> Option<Self> {
        try_lock(&copy)?;
        let whole = fs::read_to_string(&copy).ok()?;
        let (origin, text) = whole.strip_prefix(ORIGIN)?.split_once('\n')?;
        Some(Self {
            origin: (!origin.is_empty()).then(|| path_line::read(origin)),
            text: text.to_owned(),
            copy,
        })
    }

    pub(crate) fn discard(&self) {
        discard(&self.copy);
    }
}

impl Recovery {
    pub(crate) fn new(data_folder: &Path) -> Self {
        let now = SystemTime::now().duration_since(UNIX_EPOCH);
        let name = format!("{}.toml", now.unwrap_or_default().as_nanos());
        Self {
            path: data_folder.join(FOLDER).join(name),
            lock: None,
            written: None,
            writer: None,
            failure: None,
        }
    }

    /// Starts to write a copy, unless there is one of this state or another is being written.
    pub(crate) fn keep(&mut self, origin: Option<&Path>, objects: &Objects) {
        if self.writer.as_ref().is_some_and(|it| !it.is_finished()) {
            return;
        }
        self.wait();
        let is_written = matches!(&self.written, Some(old) if Objects::ptr_eq(old, objects));
        if is_written && self.failure.is_none() {
            return;
        }
        self.written = Some(objects.clone());
        if self.lock.is_none() {
            self.lock = self.make_lock();
        }
        self.start_writer(origin, objects.clone());
    }

    fn make_lock(&self) -> Option<fs::File> {
        fs::create_dir_all(self.path.parent()?).ok()?;
        try_lock(&self.path)
    }

    fn start_writer(&mut self, origin: Option<&Path>, objects: Objects) {
        let path = self.path.clone();
        let origin = origin.map(path_line::write).unwrap_or_default();
        let write = move || {
            let copy = format!("{ORIGIN}{origin}\n{}", text_of(&objects));
            write_atomically(&path, copy.as_bytes())
        };
        match thread::Builder::new().spawn(write) {
            Ok(writer) => self.writer = Some(writer),
            Err(error) => self.failure = Some(error),
        }
    }

    /// Waits for the copy that is being written, if any.
    pub(crate) fn wait(&mut self) {
        if let Some(writer) = self.writer.take() {
            match writer.join() {
                Ok(written) => self.failure = written.err(),
                Err(panic) => std::panic::resume_unwind(panic),
            }
        }
    }

    /// The work has been saved, or given up.
    pub(crate) fn clear(&mut self) {
        if self.written.is_none() {
            return;
        }
        self.wait();
        self.written = None;
        self.lock = None;
        self.failure = None;
        discard(&self.path);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use vstrike_rules::Mission;

    fn found_in(sample: &str) -> Leftover {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("recovery")).unwrap();
        fs::write(folder.path().join("recovery/1.toml"), sample).unwrap();
        Leftover::find(folder.path()).unwrap()
    }

    #[test]
    fn work_that_the_first_release_left_behind_is_found() {
        let leftover = found_in(include_str!("../../tests/formats/1/recovery.toml"));
        assert_eq!(leftover.origin, Some("levels/ring.toml".into()));
        let mission = Mission::from_text("", &leftover.text).unwrap();
        assert_eq!(mission.level.title, "The Other Key");
    }

    /// The first release's editor was killed with a third wave unsaved.
    #[test]
    fn what_the_first_releases_own_editor_left_is_found_whole() {
        let sample = include_str!("../../tests/formats/b99eb7b/recovery.toml");
        let leftover = found_in(sample);
        assert!(leftover.origin.unwrap().ends_with("level.toml"));
        assert_eq!(leftover.text, sample.split_once('\n').unwrap().1);
        let mission = Mission::from_text("", &leftover.text).unwrap();
        assert_eq!(mission.level.title, "Untitled");
    }
}
