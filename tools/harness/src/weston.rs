//! A private Wayland compositor.

use crate::process::{Process, wait_until};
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
        Self::with_settings(scale, "")
    }

    /// Starts one that repaints this many milliseconds before what it takes for a 60 Hz refresh; 7
    /// is its default. It shows a frame 16 ms after that, so 7 gives about 40 Hz, and 16 about 60.
    pub fn repainting(window: u32) -> Self {
        Self::with_settings(1, &format!("repaint-window={window}"))
    }

    fn with_settings(scale: u32, core: &str) -> Self {
        let runtime = tempfile::tempdir().unwrap();
        let config = runtime.path().join("weston.ini");
        std::fs::write(&config, format!("[core]\n{core}\n")).unwrap();
        let mut command = Command::new("weston");
        command
            .arg("--backend=headless-backend.so")
            .arg(format!("--config={}", config.display()))
            .args(["--idle-time=0", "--width=1024", "--height=640"])
            .arg(format!("--scale={scale}"))
            .arg(format!("--socket={SOCKET}"))
            .env("XDG_RUNTIME_DIR", runtime.path());
        // Weston 10's software renderer crashes when window decorations change scale. Without it,
        // nothing is painted.
        if scale == 1 {
            command.arg("--use-pixman");
        }
        let compositor = Process::start(&mut command);
        wait_until("Weston is ready", || runtime.path().join(SOCKET).exists());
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

    /// Stops the compositor. It then sends no frame callbacks, just as for a hidden window.
    pub fn freeze(&self) {
        self.compositor.signal("STOP");
    }

    /// Lets it go on.
    pub fn thaw(&self) {
        self.compositor.signal("CONT");
    }
}
