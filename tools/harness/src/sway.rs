//! A private Sway, a compositor that can hide windows and that paces at any rate.

use crate::process::{Process, wait_until};
use std::ffi::OsStr;
use std::fs;
use std::os::unix::fs::{MetadataExt, chown};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::Command;
use tempfile::TempDir;

/// Sway refuses to run as root, so root's runs as this user and group.
const NOBODY: u32 = 65534;

/// A headless Sway of 640x360 pixels.
#[derive(Debug)]
pub struct Sway {
    _compositor: Process,
    runtime: TempDir,
}

impl Sway {
    /// Starts one whose output refreshes at this rate.
    pub fn start(hertz: u32) -> Self {
        let runtime = tempfile::tempdir().unwrap();
        let config = runtime.path().join("config");
        let lines = format!("output HEADLESS-1 mode 640x360@{hertz}Hz\nxwayland disable\n");
        fs::write(&config, lines).unwrap();

        let mut command = Command::new("sway");
        command
            .arg("--config")
            .arg(config)
            .env("WLR_BACKENDS", "headless")
            .env("WLR_RENDERER", "pixman")
            .env("WLR_LIBINPUT_NO_DEVICES", "1")
            .env("XDG_RUNTIME_DIR", runtime.path())
            .env("HOME", runtime.path())
            .env_remove("SWAYSOCK")
            .env_remove("WAYLAND_DISPLAY")
            .env_remove("DISPLAY");
        let is_root = runtime.path().metadata().unwrap().uid() == 0;
        if is_root {
            chown(&runtime, Some(NOBODY), Some(NOBODY)).unwrap();
            command.uid(NOBODY).gid(NOBODY);
        }
        let sway = Self {
            _compositor: Process::start(&mut command),
            runtime,
        };
        wait_until("Sway is ready", || {
            sway.socket("wayland-").is_some() && sway.socket("sway-ipc").is_some()
        });
        sway
    }

    fn socket(&self, prefix: &str) -> Option<PathBuf> {
        let files = fs::read_dir(&self.runtime).unwrap().flatten();
        let mut names = files.filter_map(|file| file.file_name().into_string().ok());
        let name = names.find(|name| name.starts_with(prefix) && !name.ends_with(".lock"))?;
        Some(self.runtime.path().join(name))
    }

    /// A command that will run on this compositor.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .env("XDG_RUNTIME_DIR", self.runtime.path())
            .env("WAYLAND_DISPLAY", self.socket("wayland-").unwrap())
            .env_remove("DISPLAY");
        command
    }

    /// Gives it one of its own commands, such as `workspace 2`, which has to succeed.
    pub fn tell(&self, line: &str) {
        let mut command = Command::new("swaymsg");
        command
            .arg("--socket")
            .arg(self.socket("sway-ipc").unwrap());
        let output = command.arg(line).output().unwrap();
        assert!(output.status.success(), "{line}: {output:?}");
    }
}
