//! What is kept between runs of the program: settings, progress and replays.

mod progress;
mod settings;

pub(crate) use progress::Progress;
pub(crate) use settings::Settings;

use beamline::{Replay, write_atomically};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;
use std::time::{SystemTime, UNIX_EPOCH};
use vstrike_rules::format::{Table, parse, read_text};

/// A player's files. The default one has none, and forgets everything.
#[derive(Debug, Default)]
pub struct Profile {
    pub(crate) settings: Settings,
    pub(crate) progress: Progress,
    /// What went wrong with the files, until the player has been told.
    notices: Vec<String>,
    /// `None` for a file that must not be written.
    settings_file: Option<PathBuf>,
    progress_file: Option<PathBuf>,
    pub(crate) data_folder: Option<PathBuf>,
    /// Saves are made in order, and away from the frame.
    saving: Option<JoinHandle<()>>,
    failures: Option<(Sender<String>, Receiver<String>)>,
}

/// Gives what the file holds, and its path if it may be written.
fn load<T: Default>(
    path: PathBuf,
    read: fn(&Table) -> T,
    notices: &mut Vec<String>,
) -> (T, Option<PathBuf>) {
    let (is_damaged, cause) = match read_text(&path)
        .map(|(text, _)| parse(&path.to_string_lossy(), &text, read))
    {
        Ok(Ok(value)) => return (value, Some(path)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => return (T::default(), Some(path)),
        Err(error) => (
            error.kind() == io::ErrorKind::InvalidData,
            format!("{}: {error}", path.display()),
        ),
        Ok(Err(problems)) => (
            !problems.is_newer_format(),
            problems
                .to_string()
                .lines()
                .next()
                .unwrap_or_default()
                .to_owned(),
        ),
    };
    let cause = if cause.ends_with(['?', '.']) {
        cause
    } else {
        cause + "."
    };
    let aside = (1..)
        .map(|number| path.with_extension(format!("damaged-{number}.toml")))
        .find(|aside| !aside.exists());
    let moved = aside.filter(|aside| is_damaged && std::fs::rename(&path, aside).is_ok());
    notices.push(match &moved {
        Some(aside) => {
            format!(
                "{cause} The file has been set aside as {}.",
                aside.file_name().unwrap_or_default().display()
            )
        }
        None => format!("{cause} The file is left as it is, and nothing will be saved to it."),
    });
    (T::default(), moved.map(|_| path))
}

/// Where to keep a run: under a name that starts with the time and goes on with `words`.
pub(crate) fn new_replay_path(data_folder: &Path, words: &str) -> PathBuf {
    let now = SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .unwrap_or_default()
        .as_millis();
    let words: String = words
        .to_lowercase()
        .chars()
        .map(|c| if c.is_alphanumeric() { c } else { '-' })
        .collect();
    data_folder
        .join("replays")
        .join(format!("{now}-{words}.replay"))
}

impl Profile {
    /// Reads the files in these folders. One that cannot be used is never overwritten.
    pub fn open(config_folder: &Path, data_folder: &Path) -> Self {
        let mut notices = Vec::new();
        let (settings, settings_file) = load(
            config_folder.join("settings.toml"),
            Settings::read,
            &mut notices,
        );
        let (progress, progress_file) = load(
            data_folder.join("progress.toml"),
            Progress::read,
            &mut notices,
        );
        notices.iter().for_each(|notice| log::warn!("{notice}"));
        let data_folder = Some(data_folder.to_owned());
        Self {
            settings,
            progress,
            notices,
            settings_file,
            progress_file,
            data_folder,
            saving: None,
            failures: Some(channel()),
        }
    }

    /// What the player has not yet been told.
    pub(crate) fn take_notices(&mut self) -> Vec<String> {
        self.notices.extend(
            self.failures
                .iter()
                .flat_map(|failures| failures.1.try_iter()),
        );
        std::mem::take(&mut self.notices)
    }

    fn save(
        &mut self,
        path: Option<PathBuf>,
        bytes: impl FnOnce(&Path) -> io::Result<Vec<u8>> + Send + 'static,
    ) {
        let (Some(path), Some((failures, _))) = (path, &self.failures) else {
            return;
        };
        let (earlier, failures) = (self.saving.take(), failures.clone());
        let worker = std::thread::Builder::new().spawn(move || {
            earlier.map(JoinHandle::join);
            let folder = path.parent().map_or(Ok(()), std::fs::create_dir_all);
            if let Err(cause) = folder.and_then(|()| write_atomically(&path, &bytes(&path)?)) {
                let notice = format!("cannot write {}: {cause}", path.display());
                log::error!("{notice}");
                // If the game has ended, the log has it.
                let _ = failures.send(notice);
            }
        });
        self.saving = worker
            .inspect_err(|error| self.notices.push(format!("cannot save: {error}")))
            .ok();
    }

    pub(crate) fn save_settings(&mut self) {
        let text = self.settings.to_string();
        self.save(self.settings_file.clone(), |_| Ok(text.into_bytes()));
    }

    pub(crate) fn save_progress(&mut self) {
        let mut progress = self.progress.clone();
        self.save(self.progress_file.clone(), move |path| {
            let mut notices = Vec::new();
            let (stored, writable) = load(path.to_owned(), Progress::read, &mut notices);
            notices.iter().for_each(|notice| log::warn!("{notice}"));
            progress.merge(&stored);
            writable
                .map(|_| progress.to_string().into_bytes())
                .ok_or_else(|| io::Error::other(notices.concat()))
        });
    }

    pub(crate) fn save_replay(&mut self, replay: Replay, words: &str) {
        let path = self
            .data_folder
            .as_ref()
            .map(|folder| new_replay_path(folder, words));
        self.save(path, move |_| Ok(replay.to_bytes()));
    }

    /// The replays, the newest first.
    pub(crate) fn replays(&mut self) -> Vec<(SystemTime, PathBuf)> {
        self.wait_for_saves();
        let entries = self
            .data_folder
            .iter()
            .filter_map(|folder| folder.join("replays").read_dir().ok())
            .flatten()
            .flatten();
        let dated = entries
            .filter_map(|entry| Some((entry.metadata().ok()?.modified().ok()?, entry.path())));
        let mut replays: Vec<_> = dated
            .filter(|(_, path)| path.extension().is_some_and(|end| end == "replay"))
            .collect();
        replays.sort_by(|a, b| b.cmp(a));
        replays
    }

    fn wait_for_saves(&mut self) {
        self.saving.take().map(JoinHandle::join);
    }
}

impl Drop for Profile {
    fn drop(&mut self) {
        self.wait_for_saves();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fs::{read, write};

    #[test]
    fn everything_comes_back_and_two_copies_lose_no_score() {
        let folder = tempfile::tempdir().unwrap();
        let open = || Profile::open(&folder.path().join("new"), folder.path());
        let (mut first, mut second) = (open(), open());
        first
            .settings
            .dials()
            .into_iter()
            .for_each(|(_, _, mut dial)| dial.turn(false));
        first
            .settings
            .bindings
            .assign(4, beamline::Pad::Select.into());
        let settings = first.settings.clone();
        first.save_settings();
        first.progress.0[2].scores = [1, 4_000_000_001, 3];
        first.save_progress();
        drop(first);
        second.progress.0[0].is_cleared = true;
        second.save_progress();
        drop(second);
        let third = open();
        assert_eq!((&third.settings, &third.notices), (&settings, &vec![]));
        assert_eq!(
            (third.progress.0[2].scores, third.progress.next_level()),
            ([1, 4_000_000_001, 3], 1)
        );
    }

    #[test]
    fn the_settings_and_progress_of_the_first_release_keep_every_value() {
        let stored = [
            include_str!("../../tests/formats/1/settings.toml"),
            include_str!("../../tests/formats/1/progress.toml"),
        ];
        let (settings, progress) = (
            parse("", stored[0], Settings::read).unwrap(),
            parse("", stored[1], Progress::read).unwrap(),
        );
        for (stored, written) in stored
            .into_iter()
            .zip([settings.to_string(), progress.to_string()])
        {
            // After the format, a later release may write more lines, but all of these, in order.
            let mut lines = written.lines();
            assert!(
                stored
                    .lines()
                    .skip(1)
                    .all(|line| lines.any(|other| other == line)),
                "{written}"
            );
        }
    }

    #[test]
    fn a_damaged_file_is_set_aside_and_a_newer_one_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let file = |name: &str| folder.path().join(name);
        let damage: [&[u8]; 3] = [b"format = 1\nshake = \"lots\"", b"\0\x81\0\0\xff", b""];
        write(file("progress.toml"), "format = 2").unwrap();
        for (number, bytes) in (1..).zip(damage) {
            write(file("settings.toml"), bytes).unwrap();
            let mut profile = Profile::open(folder.path(), folder.path());
            let notices = profile.take_notices();
            assert!(
                notices[0].contains("set aside") && notices[1].contains("newer vstrike"),
                "{notices:?}"
            );
            profile.save_settings();
            profile.save_progress();
            drop(profile);
            assert_eq!(
                read(file(&format!("settings.damaged-{number}.toml"))).unwrap(),
                bytes
            );
        }
        assert_eq!(read(file("progress.toml")).unwrap(), b"format = 2");
    }
}
