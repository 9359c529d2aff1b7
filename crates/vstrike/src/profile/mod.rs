//! What is kept between runs of the program: settings, progress and replays.

mod dial;
mod load;
mod progress;
mod replays;
mod saver;
mod settings;

pub(crate) use dial::Turn;
pub(crate) use replays::{StoredReplay, rescue};
pub(crate) use settings::{Setting, Settings};

use beamline::Replay;
use load::load;
use progress::Progress;
use saver::Saver;
use std::io;
use std::path::{Path, PathBuf};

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
    saver: Saver,
}

impl Profile {
    /// Reads the files in these folders. One that cannot be used is never overwritten.
    pub fn open(config_folder: &Path, data_folder: &Path) -> Self {
        let settings_file = config_folder.join("settings.toml");
        let progress_file = data_folder.join("progress.toml");
        let settings = load(&settings_file, Settings::read);
        let progress = load(&progress_file, Progress::read);
        Self {
            settings: settings.value,
            progress: progress.value,
            notices: settings.notice.into_iter().chain(progress.notice).collect(),
            settings_file: settings.is_writable.then_some(settings_file),
            progress_file: progress.is_writable.then_some(progress_file),
            data_folder: Some(data_folder.to_owned()),
            saver: Saver::default(),
        }
    }

    /// What the player has not yet been told.
    pub(crate) fn take_notices(&mut self) -> Vec<String> {
        let mut notices = std::mem::take(&mut self.notices);
        notices.extend(self.saver.take_failures());
        notices
    }

    pub(crate) fn save_settings(&mut self) {
        if let Some(file) = self.settings_file.clone() {
            let text = self.settings.to_string();
            self.saver.save(file, |_| Ok(text.into_bytes()));
        }
    }

    pub(crate) fn save_progress(&mut self) {
        let Some(file) = self.progress_file.clone() else {
            return;
        };
        let mut progress = self.progress.clone();
        self.saver.save(file, move |file| {
            // Another copy of the game may have saved since this one started.
            let stored = load(file, Progress::read);
            if !stored.is_writable {
                return Err(io::Error::other(stored.notice.unwrap_or_default()));
            }
            progress.merge(&stored.value);
            Ok(progress.to_string().into_bytes())
        });
    }

    /// Keeps a replay, with `words` in its name.
    pub(crate) fn save_replay(&mut self, replay: Replay, words: &str) {
        if let Some(folder) = &self.data_folder {
            let file = replays::new_path(folder, words);
            self.saver.save(file, move |_| Ok(replay.to_bytes()));
        }
    }

    /// The replays, the newest first, with any that was still being saved.
    pub(crate) fn replays(&mut self) -> Vec<StoredReplay> {
        self.saver.wait();
        match &self.data_folder {
            Some(folder) => replays::list(folder),
            None => Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::progress::Scores;
    use super::*;
    use crate::controls::{Control, Device, Player, Slot};
    use beamline::Pad;
    use std::fs::{read, write};
    use vstrike_rules::format::parse;

    #[test]
    fn everything_comes_back_and_two_copies_lose_no_score() {
        let folder = tempfile::tempdir().unwrap();
        let open = || Profile::open(&folder.path().join("new"), folder.path());
        let mut first = open();
        let mut second = open();
        let scores = Scores {
            easy: 1,
            normal: 4_000_000_001,
            hard: 3,
        };

        for setting in Setting::ALL {
            first.settings.turn(setting, Turn::Down);
        }
        let slot = Slot {
            owner: (Player::Second, Control::Fire),
            device: Device::Gamepad,
            index: 0,
        };
        let button = Pad::Select.into();
        first.settings.bindings.assign(slot, button).unwrap();
        let settings = first.settings.clone();
        first.save_settings();
        first.progress.records[2].scores = scores;
        first.save_progress();
        drop(first);

        second.progress.records[0].is_cleared = true;
        second.save_progress();
        drop(second);

        let mut third = open();
        assert_eq!(third.settings, settings);
        assert_eq!(third.take_notices(), Vec::<String>::new());
        assert_eq!(third.progress.records[2].scores, scores);
        assert_eq!(third.progress.next_level(), 1);
    }

    /// After the format, a later release may write more lines, but all of these, in order.
    #[track_caller]
    fn assert_keeps_every_line(stored: &str, written: &str) {
        let mut written_lines = written.lines();
        for line in stored.lines().skip(1) {
            assert!(written_lines.any(|other| other == line), "{written}");
        }
    }

    #[test]
    fn the_settings_and_progress_of_the_first_release_keep_every_value() {
        for stored in [
            include_str!("../../tests/formats/1/settings.toml"),
            include_str!("../../tests/formats/b99eb7b/settings.toml"),
        ] {
            let settings = parse("", stored, Settings::read).unwrap();
            assert_keeps_every_line(stored, &settings.to_string());
        }
        let stored = include_str!("../../tests/formats/b99eb7b/settings.toml");
        let bindings = parse("", stored, Settings::read).unwrap().bindings;
        let focus = bindings.on((Player::Only, Control::Focus), Device::Gamepad);
        let free = [Pad::StickClick.into()];
        assert_eq!(Vec::from_iter(focus), free, "the bumper was taken");
        for stored in [
            include_str!("../../tests/formats/1/progress.toml"),
            include_str!("../../tests/formats/b99eb7b/progress.toml"),
        ] {
            let progress = parse("", stored, Progress::read).unwrap();
            assert_keeps_every_line(stored, &progress.to_string());
        }
    }

    #[test]
    fn a_damaged_file_is_set_aside_and_a_newer_one_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let file = |name: &str| folder.path().join(name);
        let damage: [&[u8]; 3] = [b"format = 1\nshake = \"lots\"", b"\0\x81\0\0\xff", b""];
        write(file("progress.toml"), "format = 3").unwrap();
        for (number, bytes) in (1..).zip(damage) {
            write(file("settings.toml"), bytes).unwrap();
            let mut profile = Profile::open(folder.path(), folder.path());
            let notices = profile.take_notices();
            assert!(notices[0].contains("set aside"), "{notices:?}");
            assert!(notices[1].contains("newer vstrike"), "{notices:?}");
            profile.save_settings();
            profile.save_progress();
            drop(profile);
            let set_aside = file(&format!("settings.damaged-{number}.toml"));
            assert_eq!(read(set_aside).unwrap(), bytes);
        }
        assert_eq!(read(file("progress.toml")).unwrap(), b"format = 3");
    }
}
