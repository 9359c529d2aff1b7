//! The real program in a real window, with the validation layer on: any message makes it exit with
//! a failure.
#![allow(clippy::unwrap_used, reason = "test helpers")]

mod editor;
mod faults;
mod tracing;
mod wayland;
mod x11;

use beamline_harness::{Picture, Process, Xvfb, eventually, one_at_a_time};
use beamline_stand_in::ChildFaults;
use std::process::Command;
use std::sync::MutexGuard;
use tempfile::TempDir;

const VSTRIKE: &str = env!("CARGO_BIN_EXE_vstrike");

/// Ten minutes of nothing, on black, so that the ship and its shots are all there is to see.
const EMPTY: &str = "format = 1\ntitle = ''\nmessage = [{ at = 600, text = '' }]\n\
    palette = { sky = '#000000', horizon = '#000000', haze = '#000000', scenery = '#000000', terrain = '#000000' }";

fn prepare(mut command: Command, folder: &TempDir, line: &str) -> Command {
    std::fs::write(folder.path().join("empty.toml"), EMPTY).unwrap();
    command.args(line.split_whitespace()).current_dir(folder);
    command
        .env("BEAMLINE_VALIDATION", "1")
        .env("RUST_LOG", "debug")
        .env("XDG_DATA_HOME", folder.path())
        .env("XDG_CONFIG_HOME", folder.path());
    command
}

/// The game on a desktop of its own.
struct Desktop {
    game: Process,
    window: u32,
    xvfb: Xvfb,
    folder: TempDir,
    faults: Option<ChildFaults>,
    _turn: MutexGuard<'static, ()>,
}

impl Desktop {
    fn start(line: &str) -> Self {
        Self::start_with(line, |_| {})
    }

    fn with_variable(line: &str, name: &str, value: &str) -> Self {
        Self::start_with(line, |command| {
            command.env(name, value);
        })
    }

    /// On the stand-in driver. The test fails unless each of the faults is given.
    fn with_faults(line: &str, rules: &str) -> Self {
        let faults = ChildFaults::new(rules);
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

    #[track_caller]
    fn see<T>(&self, what: &str, look: impl Fn(&Picture) -> Option<T>) -> T {
        eventually(what, || look(&self.xvfb.grab(self.window)?))
    }

    fn xdotool(&self, line: &str) {
        self.xvfb.run(&format!("xdotool {line}"));
    }

    /// Presses the close button, and expects a clean exit.
    #[track_caller]
    fn close(&mut self) {
        self.xvfb.close(self.window);
        assert!(self.game.wait().success());
    }
}

/// The middle of the white pixels below the banner, which on the empty level are the ship's, in
/// field units.
fn ship(picture: &Picture) -> Option<[f32; 2]> {
    let white: Vec<_> = in_field(picture)
        .filter(|(at, pixel)| at[1] > 305.0 && pixel.iter().all(|channel| *channel > 235))
        .collect();
    (white.len() >= 4).then(|| {
        [0, 1].map(|axis| white.iter().map(|(at, _)| at[axis]).sum::<f32>() / white.len() as f32)
    })
}

fn in_field(picture: &Picture) -> impl Iterator<Item = ([f32; 2], [u8; 3])> {
    let [width, height] = picture.size.map(|side| side as f32);
    let scale = (width / 1280.0).min(height / 720.0);
    picture.each().map(move |([x, y], pixel)| {
        (
            [
                (x as f32 - width / 2.0) / scale + 640.0,
                (y as f32 - height / 2.0) / scale + 360.0,
            ],
            pixel,
        )
    })
}

fn is_at_start(picture: &Picture) -> Option<()> {
    ship(picture)
        .filter(|[x, y]| (x - 215.0).abs() < 25.0 && (y - 340.0).abs() < 6.0)
        .map(drop)
}

/// Only a menu's selection is gold.
fn is_paused(picture: &Picture) -> Option<()> {
    in_field(picture)
        .find(|(at, [red, _, blue])| at[1] > 305.0 && *red > 170 && *blue < red - 50)
        .map(drop)
}
