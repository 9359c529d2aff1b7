//! Starting the game, and working its window.

use beamline_harness::{Picture, Process, Xvfb, eventually, one_at_a_time, wait_until};
use beamline_stand_in::ChildFaults;
use std::path::PathBuf;
use std::process::Command;
use std::sync::MutexGuard;
use std::time::Duration;
use tempfile::TempDir;

pub(crate) const VSTRIKE: &str = env!("CARGO_BIN_EXE_vstrike");
/// A process that uses less than this share of a core is idle.
pub(crate) const IDLE_LOAD: f64 = 0.05;

/// Ten minutes of nothing, on black, so that the ship and its shots are all there is to see.
const EMPTY: &str = "format = 1\ntitle = ''\nmessage = [{ at = 600, text = '' }]\n\
    palette = { sky = '#000000', horizon = '#000000', haze = '#000000', scenery = '#000000', \
    terrain = '#000000' }";

pub(crate) fn wait_until_idle(game: &Process) {
    wait_until("the process idles", || {
        game.load_over(Duration::from_secs(1)) < IDLE_LOAD
    });
}

/// Has the game run `line` in `folder`, with validation, and keep all its files there.
pub(crate) fn prepare(mut command: Command, folder: &TempDir, line: &str) -> Command {
    std::fs::write(folder.path().join("empty.toml"), EMPTY).unwrap();
    command.args(line.split_whitespace()).current_dir(folder);
    command
        .env("BEAMLINE_VALIDATION", "1")
        .env("RUST_LOG", "debug")
        .env("XDG_CACHE_HOME", folder.path())
        .env("XDG_DATA_HOME", folder.path())
        .env("XDG_CONFIG_HOME", folder.path());
    command
}

/// The game on a desktop of its own.
pub(crate) struct Desktop {
    pub(crate) game: Process,
    pub(crate) window: u32,
    pub(crate) xvfb: Xvfb,
    folder: TempDir,
    faults: Option<ChildFaults>,
    _turn: MutexGuard<'static, ()>,
}

impl Desktop {
    pub(crate) fn start(line: &str) -> Self {
        Self::start_with(line, |_| {})
    }

    pub(crate) fn with_variable(line: &str, name: &str, value: &str) -> Self {
        Self::start_with(line, |command| {
            command.env(name, value);
        })
    }

    /// On the stand-in driver. The test fails unless each of the faults is given.
    pub(crate) fn with_faults(line: &str, rules: &str) -> Self {
        Self::on_stand_in(line, ChildFaults::new(rules))
    }

    pub(crate) fn on_stand_in(line: &str, faults: ChildFaults) -> Self {
        let mut desktop = Self::start_with(line, |command| {
            faults.apply(command);
        });
        desktop.faults = Some(faults);
        desktop
    }

    fn start_with(line: &str, change: impl FnOnce(&mut Command)) -> Self {
        let turn = one_at_a_time();
        let xvfb = Xvfb::managed();
        let folder = tempfile::tempdir().unwrap();
        let mut command = prepare(xvfb.command(VSTRIKE), &folder, line);
        change(&mut command);
        Self {
            game: Process::start(&mut command),
            window: xvfb.focused_window("vstrike"),
            xvfb,
            folder,
            faults: None,
            _turn: turn,
        }
    }

    /// Starts the program again on the same desktop and folder, and waits for its window.
    pub(crate) fn restart(&mut self, line: &str) {
        let mut command = prepare(self.xvfb.command(VSTRIKE), &self.folder, line);
        self.game = Process::start(&mut command);
        self.game.wait_for_log("in flight");
        self.window = eventually("there is a window", || {
            let focused = self.xvfb.focused_window("vstrike");
            // The new window may have been given the old one's id.
            let is_new = focused != self.window || self.xvfb.grab(focused).is_some();
            is_new.then_some(focused)
        });
    }

    /// The path of a file in the game's folder.
    pub(crate) fn file(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// How often the game has logged `text`.
    pub(crate) fn times_logged(&self, text: &str) -> usize {
        self.game.stderr().matches(text).count()
    }

    /// Waits until the window shows something, and gives that picture.
    #[track_caller]
    pub(crate) fn see(&self, what: &str, shows: impl Fn(&Picture) -> bool) -> Picture {
        eventually(what, || self.xvfb.grab(self.window).filter(&shows))
    }

    pub(crate) fn resize(&self, [width, height]: [u32; 2]) {
        self.xdotool(&format!("windowsize {} {width} {height}", self.window));
    }

    pub(crate) fn xdotool(&self, line: &str) {
        self.xvfb.run(&format!("xdotool {line}"));
    }

    /// Presses the close button, and expects a clean exit.
    #[track_caller]
    pub(crate) fn close(&mut self) {
        self.xvfb.close(self.window);
        assert!(self.game.wait().success());
    }
}
