//! Keeping the screen on. Desktops count the keyboard and the mouse as activity, but not a gamepad.

#[cfg(target_os = "macos")]
mod macos;
#[cfg(not(any(windows, target_os = "macos")))]
mod unix;
#[cfg(windows)]
mod windows;

use crate::Handles;
#[cfg(target_os = "macos")]
use macos::Inhibitor;
#[cfg(not(any(windows, target_os = "macos")))]
use unix::Inhibitor;
#[cfg(windows)]
use windows::Inhibitor;

/// Keeps the screen from blanking, for as long as it is told to and is not dropped.
pub struct IdleInhibitor {
    /// `None` where the desktop offers no way.
    system: Option<Inhibitor>,
}

impl IdleInhibitor {
    /// One that is off. Keep it on the thread that runs the window's events.
    pub fn new(window: &Handles) -> Self {
        let system = Inhibitor::new(window);
        if system.is_none() {
            log::info!("this desktop offers no way to keep the screen on");
        }
        Self { system }
    }

    /// Says whether the screen should stay on. Say it again every second or so: X11 has to be
    /// reminded.
    pub fn set(&mut self, is_wanted: bool) {
        if let Some(system) = &mut self.system {
            system.set(is_wanted);
        }
    }
}

impl Drop for IdleInhibitor {
    fn drop(&mut self) {
        self.set(false);
    }
}

impl std::fmt::Debug for IdleInhibitor {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("IdleInhibitor").finish_non_exhaustive()
    }
}
