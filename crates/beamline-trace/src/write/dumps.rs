//! Saving the frames around a hitch.

use crate::{Event, Record};
use std::collections::VecDeque;
use std::path::PathBuf;
use std::time::{SystemTime, UNIX_EPOCH};
use std::{fs, io};

const FRAMES_BEFORE: usize = 240;
const FRAMES_AFTER: usize = 60;
/// Seconds from one dump to the next that is not asked for by hand.
const QUIET_TIME: f64 = 10.0;
/// About 60 kB each. The oldest make way.
const MAX_FILES: usize = 20;
const PREFIX: &str = "hitch-";

pub(crate) struct Dumps {
    folder: PathBuf,
    threshold: Option<f32>,
    history: VecDeque<Record>,
    /// The frame that set off the dump in the making, and how many more frames it wants.
    pending: Option<(u64, usize)>,
    quiet_until: f64,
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
        match &mut self.pending {
            Some((_, 1)) => self.finish(),
            Some((_, wanted)) => *wanted -= 1,
            None if is_asked_for || (is_hitch && record.time >= self.quiet_until) => {
                (self.pending, self.quiet_until) =
                    (Some((record.frame, FRAMES_AFTER)), record.time + QUIET_TIME);
            }
            None => {}
        }
    }

    /// Writes the dump in the making, with the frames that it has.
    pub(crate) fn finish(&mut self) {
        let Some((frame, _)) = self.pending.take() else {
            return;
        };
        let now = SystemTime::now()
            .duration_since(UNIX_EPOCH)
            .unwrap_or_default();
        let path = self
            .folder
            .join(format!("{PREFIX}{:014}-{frame:08}.csv", now.as_millis()));
        match self.write(&path) {
            Ok(()) => log::info!(
                "saved the frames around frame {frame} to {}",
                path.display()
            ),
            Err(cause) => log::warn!("cannot write {}: {cause}", path.display()),
        }
    }

    fn write(&self, path: &std::path::Path) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        let mut sink = super::create(path)?;
        self.history
            .iter()
            .try_for_each(|record| sink.write(record))?;
        sink.finish()?;
        let is_ours = |name: &str| {
            let middle = name
                .strip_prefix(PREFIX)
                .and_then(|rest| rest.strip_suffix(".csv"));
            middle.is_some_and(|middle| {
                middle.len() > 14
                    && middle
                        .bytes()
                        .all(|byte| byte.is_ascii_digit() || byte == b'-')
            })
        };
        let names = fs::read_dir(&self.folder)?
            .filter_map(|entry| entry.ok()?.file_name().into_string().ok());
        let mut names: Vec<_> = names.filter(|name| is_ours(name)).collect();
        names.sort();
        names
            .iter()
            .rev()
            .skip(MAX_FILES)
            .try_for_each(|name| fs::remove_file(self.folder.join(name)))
    }
}
