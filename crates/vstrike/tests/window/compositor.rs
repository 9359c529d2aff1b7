//! Starting the game on a Wayland compositor.

use crate::desktop::prepare;
use beamline_harness::Process;
use beamline_trace::{Record, Trace};
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

/// Light enough for any machine to keep up with a slow display.
pub(crate) const TRACED: &str = "play --level empty.toml --quality low --mute --trace run.csv";

/// The frames so far of a trace that may still be being written.
pub(crate) fn frames_in(path: &Path) -> Vec<Record> {
    Trace::load(path).map_or(Vec::new(), |mut trace| trace.series.remove(0).frames)
}

/// The game, with every message to and from its compositor in its log.
pub(crate) struct Client {
    pub(crate) game: Process,
    folder: TempDir,
}

impl Client {
    pub(crate) fn start(command: Command, flags: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut command = prepare(command, &folder, &format!("{TRACED} {flags}"));
        Self {
            game: Process::start(command.env("WAYLAND_DEBUG", "client")),
            folder,
        }
    }

    pub(crate) fn frames(&self) -> Vec<Record> {
        frames_in(&self.folder.path().join("run.csv"))
    }

    #[track_caller]
    pub(crate) fn quit(&mut self) {
        self.game.signal("INT");
        assert!(self.game.wait().success());
    }
}
