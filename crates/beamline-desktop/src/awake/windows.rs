//! The thread's execution state, which lasts until it is set again or the thread ends.
#![allow(unsafe_code, reason = "one call to Windows")]

use crate::Handles;
use windows_sys::Win32::System::Power::{
    ES_CONTINUOUS, ES_DISPLAY_REQUIRED, ES_SYSTEM_REQUIRED, SetThreadExecutionState,
};

pub(super) struct Inhibitor;

impl Inhibitor {
    pub(super) fn new(_: &Handles) -> Option<Self> {
        Some(Self)
    }

    pub(super) fn set(&mut self, is_wanted: bool) {
        let needs = if is_wanted {
            ES_DISPLAY_REQUIRED | ES_SYSTEM_REQUIRED
        } else {
            0
        };
        // SAFETY: it takes only flags.
        unsafe { SetThreadExecutionState(ES_CONTINUOUS | needs) };
    }
}
