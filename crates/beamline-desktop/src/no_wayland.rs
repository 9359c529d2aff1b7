//! What stands for `wayland` on systems that have none.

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
