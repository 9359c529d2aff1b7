//! What the event thread and the render thread share. Neither holds the lock across a call to the
//! driver or the game.

use crate::render::Shown;
use crate::{Image, UVec2};
use beamline_draw::DrawList;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// All waiting for a frame is done.
pub(super) struct Ready {
    pub(super) size: UVec2,
    /// The time to simulate.
    pub(super) elapsed: Duration,
    pub(super) quality: crate::Quality,
    pub(super) list: DrawList,
}

/// One list goes back and forth: in `ready` it is the event thread's to draw, in `drawn` the render
/// thread's to show.
pub(super) struct Shared {
    pub(super) window_size: UVec2,
    /// As the system reports it.
    pub(super) refresh_period: Option<Duration>,
    pub(super) ready: Option<Ready>,
    pub(super) drawn: Option<DrawList>,
    /// What became of the last frame, for the trace.
    pub(super) shown: Option<Shown>,
    pub(super) wants_screenshot: bool,
    /// The tier that the game wants, if it does not leave that to the governor.
    pub(super) quality: Option<crate::Quality>,
    /// Counts the render thread's calls to the renderer, and says how long the one in progress may
    /// lawfully take.
    pub(super) calls: u64,
    pub(super) call_limit: Option<Duration>,
    pub(super) should_quit: bool,
    /// The render thread's last word, with the screenshot if one was asked for.
    pub(super) outcome: Option<Result<Option<Image>, beamline_vk::Error>>,
}

pub(super) struct Link {
    shared: Mutex<Shared>,
    changed: Condvar,
}

impl Link {
    pub(super) fn new(window_size: UVec2, refresh_period: Option<Duration>) -> Self {
        let shared = Shared {
            window_size,
            refresh_period,
            ready: None,
            drawn: None,
            shown: None,
            wants_screenshot: false,
            quality: None,
            calls: 0,
            call_limit: None,
            should_quit: false,
            outcome: None,
        };
        Self {
            shared: Mutex::new(shared),
            changed: Condvar::new(),
        }
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Shared> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Changes what is shared, and wakes the other thread if it is waiting.
    pub(super) fn change(&self, change: impl FnOnce(&mut Shared)) {
        change(&mut self.lock());
        self.changed.notify_all();
    }

    /// Waits until `is_met`, or for `limit`.
    pub(super) fn wait(
        &self,
        limit: Duration,
        is_met: impl Fn(&Shared) -> bool,
    ) -> MutexGuard<'_, Shared> {
        let waited = self
            .changed
            .wait_timeout_while(self.lock(), limit, |shared| !is_met(shared));
        waited.unwrap_or_else(PoisonError::into_inner).0
    }
}
