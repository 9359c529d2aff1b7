//! What stands for `wayland` and `modes` on systems with neither Wayland nor X11.

use crate::{Fate, Handles};

/// A Wayland compositor's word on each frame, of which there is none here.
#[derive(Debug)]
pub enum Feedback {}

impl Feedback {
    /// Always `None`.
    pub fn new(_: &Handles) -> Option<Self> {
        None
    }

    /// Cannot be called.
    pub fn request(&mut self, _: u64) {
        match *self {}
    }

    /// Cannot be called.
    pub fn take(&mut self) -> Option<(u64, Fate)> {
        match *self {}
    }
}

/// Always false.
pub fn has_whole_scales(_: &Handles) -> bool {
    false
}

/// An X server's modes, of which there are none here.
#[derive(Debug)]
pub enum Modes {}

impl Modes {
    /// Always `None`.
    pub fn new(_: &Handles) -> Option<Self> {
        None
    }

    /// Cannot be called.
    pub fn millihertz_at(&self, _: [i32; 2]) -> Option<u32> {
        match *self {}
    }
}
