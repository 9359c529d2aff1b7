//! A private Sway, a compositor that can hide windows and that paces at any rate.

use crate::process::{Process, wait_until};
use crate::xvfb::Xvfb;
use std::ffi::OsStr;
use std::fs;
use std::os::unix::fs::{MetadataExt, chown};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::Command;
use tempfile::TempDir;

/// Sway refuses to run as root, so root's runs as this user and group.
const NOBODY: u32 = 65534;

/// A Sway with one output.
pub struct Sway {
    _compositor: Process,
    runtime: TempDir,
    _host: Option<Xvfb>,
}

impl Sway {
    /// Starts a headless one of 640x360 pixels, whose output refreshes at this rate. Version 1.7
    /// never says when it has shown a frame.
    pub fn start(hertz: u32) -> Self {
        Self::with_output(&format!("HEADLESS-1 mode 640x360@{hertz}Hz"), None)
    }

    /// Starts one of 320x180 pixels that shows frames on an Xvfb of this rate, and says when.
    /// It reports no rate, and takes frames a refresh and a half early.
    pub fn on_xvfb(hertz: u32) -> Self {
        Self::with_output(
            "X11-1 mode --custom 320x180",
            Some(Xvfb::refreshing_at(hertz)),
        )
    }

    fn with_output(output: &str, host: Option<Xvfb>) -> Self {
        let runtime = tempfile::tempdir().unwrap();
        let config = runtime.path().join("config");
        let lines = format!("output {output}\nxwayland disable\n");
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
        if let Some(host) = &host {
            command
                .env("WLR_BACKENDS", "x11")
                .env("DISPLAY", &host.display);
        }
        let is_root = runtime.path().metadata().unwrap().uid() == 0;
        if is_root {
            chown(&runtime, Some(NOBODY), Some(NOBODY)).unwrap();
            command.uid(NOBODY).gid(NOBODY);
        }
        let sway = Self {
            _compositor: Process::start(&mut command),
            runtime,
            _host: host,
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
        self.message(&[line]);
    }

    /// Whether any window is keeping the screen on.
    pub fn is_idling_inhibited(&self) -> bool {
        self.message(&["--raw", "--type", "get_tree"])
            .contains(r#""inhibit_idle": true"#)
    }

    fn message(&self, arguments: &[&str]) -> String {
        let mut command = Command::new("swaymsg");
        command
            .arg("--socket")
            .arg(self.socket("sway-ipc").unwrap());
        let output = command.args(arguments).output().unwrap();
        assert!(output.status.success(), "{arguments:?}: {output:?}");
        String::from_utf8_lossy(&output.stdout).into_owned()
    }
}
