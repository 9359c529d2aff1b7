//! Saving the frames around a hitch.

use super::file;
use crate::{Event, Record};
use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};
use std::{fs, io};

const FRAMES_BEFORE: usize = 240;
const FRAMES_AFTER: usize = 60;
/// Seconds from one dump to the next that is not asked for by hand.
const QUIET_TIME: f64 = 10.0;
/// About 60 kB each. The oldest make way.
const MAX_FILES: usize = 20;
const PREFIX: &str = "hitch-";
/// The digits of the time in a name. With a fixed number, names sort by age.
const TIME_DIGITS: usize = 14;

pub(crate) struct Dumps {
    folder: PathBuf,
    threshold: Option<f32>,
    history: VecDeque<Record>,
    pending: Option<Pending>,
    quiet_until: f64,
}

/// A dump that is waiting for the frames after its hitch.
struct Pending {
    /// The frame that set it off.
    frame: u64,
    frames_wanted: usize,
}

impl Dumps {
    pub(crate) fn new(folder: PathBuf, threshold: Option<f32>) -> Self {
        Self {
            folder,
            threshold,
            history: VecDeque::new(),
            pending: None,
            quiet_until: 0.0,
        }
    }

    pub(crate) fn add(&mut self, record: &Record, is_asked_for: bool) {
        if self.history.len() > FRAMES_BEFORE + FRAMES_AFTER {
            self.history.pop_front();
        }
        self.history.push_back(*record);
        // Start-up is always slow, and would use up the quiet time.
        let is_hitch = self.threshold.is_some_and(|limit| record.interval > limit)
            && record.events().all(|event| event != Event::Startup);
        if let Some(pending) = &mut self.pending {
            pending.frames_wanted -= 1;
            if pending.frames_wanted == 0 {
                self.finish();
            }
        } else if is_asked_for || (is_hitch && record.time >= self.quiet_until) {
            self.pending = Some(Pending {
                frame: record.frame,
                frames_wanted: FRAMES_AFTER,
            });
            self.quiet_until = record.time + QUIET_TIME;
        }
    }

    /// Writes the dump in the making, with the frames that it has.
    pub(crate) fn finish(&mut self) {
        let Some(Pending { frame, .. }) = self.pending.take() else {
            return;
        };
        let now = SystemTime::now()
            .duration_since(UNIX_EPOCH)
            .unwrap_or_default();
        let name = format!("{PREFIX}{:0TIME_DIGITS$}-{frame:08}.csv", now.as_millis());
        let path = self.folder.join(name);
        match self.write(&path) {
            Ok(()) => log::info!(
                "saved the frames around frame {frame} to {}",
                path.display()
            ),
            Err(cause) => log::warn!("cannot write {}: {cause}", path.display()),
        }
    }

    fn write(&self, path: &Path) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        let mut sink = file::create(path)?;
        for record in &self.history {
            sink.write(record)?;
        }
        sink.finish()?;
        self.remove_oldest()
    }

    fn remove_oldest(&self) -> io::Result<()> {
        let mut names: Vec<_> = fs::read_dir(&self.folder)?
            .filter_map(|entry| entry.ok()?.file_name().into_string().ok())
            .filter(|name| is_name_of_dump(name))
            .collect();
        names.sort();
        for name in names.iter().rev().skip(MAX_FILES) {
            fs::remove_file(self.folder.join(name))?;
        }
        Ok(())
    }
}

/// The folder may hold the user's own files too.
fn is_name_of_dump(name: &str) -> bool {
    let numbers = name
        .strip_prefix(PREFIX)
        .and_then(|rest| rest.strip_suffix(".csv"));
    let is_of_number = |byte: u8| byte.is_ascii_digit() || byte == b'-';
    numbers.is_some_and(|numbers| numbers.len() > TIME_DIGITS && numbers.bytes().all(is_of_number))
}
