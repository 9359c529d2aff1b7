//! A window's raw handles, for use on any thread.
#![allow(unsafe_code, reason = "raw handles are pointers")]

use raw_window_handle::{
    HandleError, HasDisplayHandle, HasWindowHandle, RawDisplayHandle, RawWindowHandle,
};
use std::sync::Arc;

/// A window's handles, which are valid for as long as this or a clone of it lasts.
#[derive(Clone)]
pub struct Handles {
    display: RawDisplayHandle,
    window: RawWindowHandle,
    _owner: Arc<dyn Send + Sync>,
}

// SAFETY: nothing here follows the pointers, which takes `unsafe` of whoever does, and `_owner`
// keeps them valid.
unsafe impl Send for Handles {}
// SAFETY: as above; nothing here is ever changed.
unsafe impl Sync for Handles {}

impl Handles {
    /// Call this on the thread that runs the window's events: Windows and macOS give out handles
    /// only there.
    pub fn new(
        owner: Arc<impl HasDisplayHandle + HasWindowHandle + Send + Sync + 'static>,
    ) -> Result<Self, HandleError> {
        Ok(Self {
            display: owner.display_handle()?.as_raw(),
            window: owner.window_handle()?.as_raw(),
            _owner: owner,
        })
    }

    /// The connection to the window system.
    pub fn display(&self) -> RawDisplayHandle {
        self.display
    }

    /// The window.
    pub fn window(&self) -> RawWindowHandle {
        self.window
    }
}

impl std::fmt::Debug for Handles {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.window.fmt(f)
    }
}
