//! `wp_presentation`: the compositor's word on when each frame was shown.

use super::guest::{Guest, Unheeded};
use crate::clock::instant_at;
use crate::{Fate, Handles};
use std::collections::VecDeque;
use std::time::Duration;
use wayland_client::globals::GlobalListContents;
use wayland_client::protocol::wl_registry::WlRegistry;
use wayland_client::{Connection, Dispatch, QueueHandle};
use wayland_protocols::wp::presentation_time::client::wp_presentation::{self, WpPresentation};
use wayland_protocols::wp::presentation_time::client::wp_presentation_feedback::{
    self, WpPresentationFeedback,
};

/// No more is asked while this many requests are open. Some compositors never answer, such as Sway
/// 1.7 with no display, and would keep them all.
const MOST_OPEN: usize = 32;

/// A Wayland compositor's word on each frame of one window.
pub struct Feedback {
    presentation: WpPresentation,
    answers: Answers,
    guest: Guest<Answers>,
}

struct Answers {
    /// The compositor names it before it answers anything.
    clock: Option<libc::clockid_t>,
    open: usize,
    fates: VecDeque<(u64, Fate)>,
}

impl Feedback {
    /// `None` unless the window is on a compositor that gives it.
    pub fn new(window: &Handles) -> Option<Self> {
        let guest = Guest::of(window)?;
        Some(Self {
            presentation: guest.globals.bind(&guest.queue.handle(), 1..=1, ()).ok()?,
            answers: Answers {
                clock: None,
                open: 0,
                fates: VecDeque::with_capacity(MOST_OPEN),
            },
            guest,
        })
    }

    /// Asks about the window's next commit, under this number. Vulkan commits inside
    /// `vkQueuePresentKHR`, so call it just before that.
    pub fn request(&mut self, frame: u64) {
        if self.answers.open == MOST_OPEN {
            return;
        }
        self.answers.open += 1;
        if self.answers.open == MOST_OPEN {
            log::info!("the compositor is not saying when it shows frames");
        }
        let guest = &self.guest;
        self.presentation
            .feedback(&guest.surface, &guest.queue.handle(), frame);
    }

    /// The oldest answer that has come, with its frame's number. It never waits.
    pub fn take(&mut self) -> Option<(u64, Fate)> {
        if self.answers.fates.is_empty() {
            // A broken connection is the window's to report.
            self.guest.queue.dispatch_pending(&mut self.answers).ok()?;
        }
        self.answers.fates.pop_front()
    }
}

impl Drop for Feedback {
    fn drop(&mut self) {
        self.presentation.destroy();
    }
}

impl std::fmt::Debug for Feedback {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Feedback").finish_non_exhaustive()
    }
}

wayland_client::delegate_dispatch!(Answers: [WlRegistry: GlobalListContents] => Unheeded);

impl Dispatch<WpPresentation, ()> for Answers {
    fn event(
        answers: &mut Self,
        _: &WpPresentation,
        event: wp_presentation::Event,
        (): &(),
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        if let wp_presentation::Event::ClockId { clk_id } = event {
            answers.clock = clk_id.try_into().ok();
        }
    }
}

impl Dispatch<WpPresentationFeedback, u64> for Answers {
    fn event(
        answers: &mut Self,
        _: &WpPresentationFeedback,
        event: wp_presentation_feedback::Event,
        &frame: &u64,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        use wp_presentation_feedback::Event::{Discarded, Presented};
        let fate = match event {
            Presented {
                tv_sec_hi,
                tv_sec_lo,
                tv_nsec,
                ..
            } => {
                let seconds =
                    Duration::from_secs(u64::from(tv_sec_hi) << 32 | u64::from(tv_sec_lo));
                let time = seconds.saturating_add(Duration::from_nanos(tv_nsec.into()));
                answers
                    .clock
                    .and_then(|clock| instant_at(clock, time))
                    .map(Fate::Shown)
            }
            Discarded => Some(Fate::Discarded),
            _ => return,
        };
        answers.open = answers.open.saturating_sub(1);
        answers.fates.extend(fate.map(|fate| (frame, fate)));
    }
}
