//! `VK_GOOGLE_display_timing`: the driver keeps a list of when frames were shown.

use crate::device::Owned;
use crate::stats::Sighting;
use ash::vk;
use beamline_desktop::Fate;
use std::collections::VecDeque;
use std::time::Instant;

/// MoltenVK keeps 60, and old versions of it give them all again each time.
const ROOM: usize = 64;

pub(crate) struct PastTimes {
    /// The last frame that was presented.
    latest: u64,
    /// The first frame that has not been reported.
    next: u64,
    sightings: VecDeque<Sighting>,
}

impl Default for PastTimes {
    fn default() -> Self {
        Self {
            latest: 0,
            next: 0,
            sightings: VecDeque::with_capacity(ROOM),
        }
    }
}

impl PastTimes {
    pub(super) fn expect(&mut self, frame: u64) {
        self.latest = frame;
    }

    pub(super) fn take(&mut self, swapchain: &Owned<vk::SwapchainKHR>) -> Option<Sighting> {
        if self.sightings.is_empty() {
            self.ask(swapchain);
        }
        self.sightings.pop_front()
    }

    fn ask(&mut self, swapchain: &Owned<vk::SwapchainKHR>) {
        let Some(api) = &swapchain.device().display_timing else {
            return;
        };
        let mut times = [vk::PastPresentationTimingGOOGLE::default(); ROOM];
        let mut count = ROOM as u32;
        // Ash's own wrapper would allocate.
        let get = api.fp().get_past_presentation_timing_google;
        // SAFETY: the swapchain is this device's, only this thread uses it, and there is room for
        // `count`.
        let answer = unsafe {
            get(
                api.device(),
                swapchain.raw(),
                &mut count,
                times.as_mut_ptr(),
            )
        };
        // The next acquire will fail in the same way, and knows what to do about it.
        if matches!(answer, vk::Result::SUCCESS | vk::Result::INCOMPLETE) {
            for time in times.iter().take(count as usize) {
                self.add(time);
            }
        }
    }

    fn add(&mut self, time: &vk::PastPresentationTimingGOOGLE) {
        // Ids have only 32 bits.
        let frames_ago = ((self.latest + 1) as u32).wrapping_sub(time.present_id);
        let Some(frame) = self
            .latest
            .checked_sub(frames_ago.into())
            .filter(|&frame| frame >= self.next)
        else {
            return;
        };
        self.next = frame + 1;
        if let Some(at) = instant_of(time.actual_present_time) {
            self.sightings.push_back(Sighting {
                frame,
                fate: Fate::Shown(at),
            });
        }
    }
}

/// MoltenVK gives 0 where Metal did not say.
#[cfg(unix)]
fn instant_of(nanos: u64) -> Option<Instant> {
    beamline_desktop::monotonic_instant(std::time::Duration::from_nanos(nanos))
        .filter(|_| nanos > 0)
}

#[cfg(not(unix))]
fn instant_of(_: u64) -> Option<Instant> {
    None
}
