//! Learning when frames were shown. No frame ever waits for this, so a clock that is silent or slow
//! cannot lower the frame rate.

mod choice;
mod timing;
mod waiter;

pub(crate) use choice::choose_clock;

use crate::config::{DisplayClock, PresentMode};
use crate::device::Owned;
use crate::stats::Sighting;
use ash::vk;
use beamline_desktop::Feedback;
use std::sync::Arc;
use timing::PastTimes;
use waiter::Waiter;

/// The source of one window's sightings. A present's id is its frame's number plus one, since 0
/// means none.
pub(super) enum Clock {
    Off,
    Presentation(Box<Feedback>),
    DisplayTiming(PastTimes),
    /// There is a waiter for as long as a FIFO swapchain is not retired.
    PresentWait(Option<Waiter>),
}

impl Clock {
    pub(super) fn new(kind: DisplayClock, window: &beamline_desktop::Handles) -> Self {
        match kind {
            DisplayClock::Presentation => match Feedback::new(window) {
                Some(feedback) => Self::Presentation(Box::new(feedback)),
                None => Self::Off,
            },
            DisplayClock::DisplayTiming => Self::DisplayTiming(PastTimes::default()),
            DisplayClock::PresentWait => Self::PresentWait(None),
            DisplayClock::Auto | DisplayClock::Off => Self::Off,
        }
    }

    pub(super) fn kind(&self) -> Option<DisplayClock> {
        match self {
            Self::Off | Self::PresentWait(None) => None,
            Self::Presentation(_) => Some(DisplayClock::Presentation),
            Self::DisplayTiming(_) => Some(DisplayClock::DisplayTiming),
            Self::PresentWait(Some(_)) => Some(DisplayClock::PresentWait),
        }
    }

    /// Starts on a new swapchain, which `keep` has to outlive.
    ///
    /// # Safety
    /// [`leave_swapchain`](Self::leave_swapchain) is called before it is retired.
    pub(super) unsafe fn follow_swapchain(
        &mut self,
        swapchain: &Arc<Owned<vk::SwapchainKHR>>,
        keep: impl Send + 'static,
        mode: PresentMode,
    ) {
        // In other modes, a wait also ends for a frame that is replaced without being shown.
        if let Self::PresentWait(waiter) = self
            && mode == PresentMode::Fifo
        {
            // SAFETY: the caller's promise.
            *waiter = unsafe { Waiter::start(swapchain.clone(), keep) };
        }
    }

    pub(super) fn leave_swapchain(&mut self) {
        if let Self::PresentWait(waiter) = self {
            *waiter = None;
        }
    }

    pub(super) fn before_present(&mut self, frame: u64) {
        match self {
            Self::Presentation(feedback) => feedback.request(frame),
            Self::DisplayTiming(times) => times.expect(frame),
            Self::Off | Self::PresentWait(_) => {}
        }
    }

    pub(super) fn after_present(&self, frame: u64) {
        if let Self::PresentWait(Some(waiter)) = self {
            waiter.watch(frame);
        }
    }

    /// The oldest sighting that has not been taken.
    pub(super) fn take(&mut self, swapchain: &Owned<vk::SwapchainKHR>) -> Option<Sighting> {
        match self {
            Self::Off => None,
            Self::Presentation(feedback) => feedback
                .take()
                .map(|(frame, fate)| Sighting { frame, fate }),
            Self::DisplayTiming(times) => times.take(swapchain),
            Self::PresentWait(waiter) => waiter.as_ref()?.take(),
        }
    }
}
