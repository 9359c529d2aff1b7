//! An activity of the process, which lasts until it is ended.
#![allow(unsafe_code, reason = "one call to Foundation")]

use crate::Handles;
use objc2::rc::Retained;
use objc2::runtime::{NSObjectProtocol, ProtocolObject};
use objc2_foundation::{NSActivityOptions, NSProcessInfo, NSString};

pub(super) struct Inhibitor {
    activity: Option<Retained<ProtocolObject<dyn NSObjectProtocol>>>,
}

impl Inhibitor {
    pub(super) fn new(_: &Handles) -> Option<Self> {
        Some(Self { activity: None })
    }

    pub(super) fn set(&mut self, is_wanted: bool) {
        let process = NSProcessInfo::processInfo();
        if is_wanted {
            self.activity.get_or_insert_with(|| {
                let options =
                    NSActivityOptions::UserInitiated | NSActivityOptions::IdleDisplaySleepDisabled;
                process.beginActivityWithOptions_reason(
                    options,
                    &NSString::from_str("A game is being played"),
                )
            });
        } else if let Some(activity) = self.activity.take() {
            // SAFETY: it is the token that beginning the activity gave.
            unsafe { process.endActivity(&activity) };
        }
    }
}
