//! A private Wayland compositor.

use crate::{Process, eventually};
use std::ffi::OsStr;
use std::process::Command;
use tempfile::TempDir;

const SOCKET: &str = "wayland-test";

/// A headless Weston of 1024x640 logical pixels.
#[derive(Debug)]
pub struct Weston {
    compositor: Process,
    runtime: TempDir,
}

impl Weston {
    /// Starts one whose output has `scale` pixels to a logical one.
    pub fn start(scale: u32) -> Self {
        let runtime = tempfile::tempdir().unwrap();
        let compositor = Process::start(
            Command::new("weston")
                .args([
                    "--backend=headless-backend.so",
                    "--no-config",
                    "--idle-time=0",
                ])
                .args([
                    "--width=1024",
                    "--height=640",
                    &format!("--scale={scale}"),
                    &format!("--socket={SOCKET}"),
                ])
                // Weston 10's software renderer crashes when window decorations change scale.
                // Without it, nothing is painted.
                .args((scale == 1).then_some("--use-pixman"))
                .env("XDG_RUNTIME_DIR", runtime.path()),
        );
        eventually("Weston is ready", || {
            runtime.path().join(SOCKET).exists().then_some(())
        });
        Self {
            compositor,
            runtime,
        }
    }

    /// A command that will run on this compositor.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .env("XDG_RUNTIME_DIR", self.runtime.path())
            .env("WAYLAND_DISPLAY", SOCKET)
            .env_remove("DISPLAY");
        command
    }

    /// Stops or resumes the compositor. While stopped it sends no frame callbacks, just as for a
    /// hidden window.
    pub fn freeze(&self, frozen: bool) {
        self.compositor.signal(if frozen { "STOP" } else { "CONT" });
    }
}
