//! Saving replays, away from the frame.

use crate::commands::Failure;
use crate::profile::rescue;
use beamline::{Replay, check_writable};
use std::path::{Path, PathBuf};
use std::thread::JoinHandle;

/// Saves each attempt under the name given to `--record`.
#[derive(Debug)]
pub(crate) struct Recorder {
    path: PathBuf,
    saves: Vec<Result<JoinHandle<Result<(), Failure>>, Failure>>,
}

impl Recorder {
    /// Fails at once if the file cannot be written, rather than after the game.
    pub(crate) fn new(path: PathBuf) -> Result<Self, Failure> {
        check_writable(&path).map_err(|cause| Failure::Write(path.clone(), cause))?;
        Ok(Self {
            path,
            saves: Vec::new(),
        })
    }

    pub(crate) fn save(&mut self, replay: Replay) {
        let path = numbered(&self.path, self.saves.len() + 1);
        let worker = std::thread::Builder::new().spawn({
            let path = path.clone();
            move || save_or_rescue(&replay, &path)
        });
        self.saves
            .push(worker.map_err(|cause| Failure::Write(path, cause)));
    }

    /// Waits for every save, and reports the first that failed.
    pub(crate) fn finish(self) -> Result<(), Failure> {
        let join = |worker: JoinHandle<_>| {
            worker
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        let results: Vec<_> = self
            .saves
            .into_iter()
            .map(|save| save.and_then(join))
            .collect();
        results.into_iter().collect()
    }
}

fn numbered(path: &Path, attempt: usize) -> PathBuf {
    if attempt == 1 {
        return path.to_owned();
    }
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{attempt}"));
    path.with_file_name(name)
        .with_added_extension(path.extension().unwrap_or_default())
}

fn save_or_rescue(replay: &Replay, path: &Path) -> Result<(), Failure> {
    replay
        .save(path)
        .map(|()| log::info!("saved {}", path.display()))
        .map_err(|cause| {
            rescue(replay);
            Failure::Write(path.to_owned(), cause)
        })
}
