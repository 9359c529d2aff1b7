//! Saving replays for `--record`, away from the frame.

use crate::profile::rescue;
use beamline::{Replay, check_writable};
use std::io;
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};

#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}", path.display())]
pub(crate) struct WriteError {
    path: PathBuf,
    cause: io::Error,
}

/// One attempt on its way to the disk.
#[derive(Debug)]
struct Save {
    path: PathBuf,
    thread: io::Result<JoinHandle<io::Result<()>>>,
}

impl Save {
    fn finish(self) -> Result<(), WriteError> {
        let path = self.path;
        let saved = self.thread.and_then(|thread| match thread.join() {
            Ok(saved) => saved,
            Err(panic) => std::panic::resume_unwind(panic),
        });
        saved.map_err(|cause| WriteError { path, cause })
    }
}

/// Saves each attempt under the name given to `--record`.
#[derive(Debug)]
pub(crate) struct Recorder {
    path: PathBuf,
    saves: Vec<Save>,
}

impl Recorder {
    /// Fails at once if the file cannot be written, rather than after the game.
    pub(crate) fn new(path: PathBuf) -> Result<Self, WriteError> {
        if let Err(cause) = check_writable(&path) {
            return Err(WriteError { path, cause });
        }
        Ok(Self {
            path,
            saves: Vec::new(),
        })
    }

    pub(crate) fn save(&mut self, replay: Replay) {
        let path = numbered(&self.path, self.saves.len() + 1);
        let target = path.clone();
        let thread = thread::Builder::new().spawn(move || save_or_rescue(&replay, &target));
        self.saves.push(Save { path, thread });
    }

    /// Waits for every save, and reports the first that failed.
    pub(crate) fn finish(self) -> Result<(), WriteError> {
        let mut all = Ok(());
        for save in self.saves {
            all = all.and(save.finish());
        }
        all
    }
}

/// `run.replay` for the first attempt, then `run-2.replay` and so on.
fn numbered(path: &Path, attempt: usize) -> PathBuf {
    if attempt == 1 {
        return path.to_owned();
    }
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{attempt}"));
    path.with_file_name(name)
        .with_added_extension(path.extension().unwrap_or_default())
}

fn save_or_rescue(replay: &Replay, path: &Path) -> io::Result<()> {
    let saved = replay.save(path);
    match saved {
        Ok(()) => log::info!("saved {}", path.display()),
        Err(_) => rescue(replay),
    }
    saved
}
