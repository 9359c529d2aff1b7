//! An imitation of `VK_GOOGLE_display_timing`, and of the extension by which MoltenVK is known.

use crate::hook::{Imitation, hook};
use crate::raw::write_list;
use crate::state::{count, quirks, state};
use ash::{google, khr, vk};
use rustix::time::{ClockId, clock_gettime};
use std::time::{Duration, Instant};

/// A layered driver has no time for one frame in this many.
const UNTIMED: u64 = 50;

pub(super) const DISPLAY_TIMING: Imitation = Imitation {
    name: google::display_timing::NAME,
    is_offered: |quirks| quirks.display.has_display_timing,
    feature: None,
    hooks: &[hook!(PFN_vkGetPastPresentationTimingGOOGLE, past_times)],
};

pub(super) const PORTABILITY_SUBSET: Imitation = Imitation {
    name: khr::portability_subset::NAME,
    is_offered: |quirks| quirks.display.is_layered,
    feature: None,
    hooks: &[],
};

unsafe extern "system" fn past_times(
    _: vk::Device,
    swapchain: vk::SwapchainKHR,
    room: *mut u32,
    list: *mut vk::PastPresentationTimingGOOGLE,
) -> vk::Result {
    count("vkGetPastPresentationTimingGOOGLE");
    let is_layered = quirks().display.is_layered;
    let mut state = state();
    let known = state.swapchain(swapchain);
    let now = Instant::now();
    let monotonic = Duration::try_from(clock_gettime(ClockId::Monotonic)).unwrap();
    let mut times = Vec::new();
    for showing in known.showings[known.reported..]
        .iter()
        .take_while(|showing| showing.at <= now)
    {
        let at = monotonic.saturating_sub(now.duration_since(showing.at));
        let is_untimed = is_layered && showing.id % UNTIMED == 0;
        times.push(vk::PastPresentationTimingGOOGLE {
            present_id: showing.id as u32,
            actual_present_time: if is_untimed { 0 } else { at.as_nanos() as u64 },
            ..Default::default()
        });
    }
    // SAFETY: the renderer's own call.
    unsafe {
        let answer = write_list(&times, room, list);
        if !list.is_null() {
            known.reported += *room as usize;
        }
        answer
    }
}
