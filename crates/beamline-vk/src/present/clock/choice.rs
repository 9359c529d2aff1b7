//! Which clock to use, out of those that can be believed.

use crate::config::DisplayClock;
use crate::device::Adapter;
use beamline_desktop::{Feedback, Handles};

/// The `wanted` clock, or `Off` if there is none such. Its extensions are enabled on the adapter.
pub(crate) fn choose_clock(
    wanted: DisplayClock,
    adapter: &mut Adapter,
    window: &Handles,
) -> DisplayClock {
    let is_allowed = |clock| wanted == clock || wanted == DisplayClock::Auto;
    if is_allowed(DisplayClock::Presentation) && Feedback::new(window).is_some() {
        return DisplayClock::Presentation;
    }
    // Its times are defined on Unix alone.
    if is_allowed(DisplayClock::DisplayTiming) && adapter.has_display_timing && cfg!(unix) {
        adapter.enable_display_timing();
        return DisplayClock::DisplayTiming;
    }
    if is_allowed(DisplayClock::PresentWait) && adapter.has_present_wait && !adapter.is_layered() {
        adapter.enable_present_wait();
        return DisplayClock::PresentWait;
    }
    DisplayClock::Off
}
