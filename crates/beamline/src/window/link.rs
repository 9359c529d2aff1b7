//! What the event thread and the render thread share. Neither holds the lock across a call to the
//! driver or the game.

use crate::render::Shown;
use crate::{Image, Quality, RendererError, UVec2};
use beamline_draw::DrawList;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// All waiting for a frame is done.
pub(super) struct Ready {
    pub(super) size: UVec2,
    /// The time to simulate.
    pub(super) elapsed: Duration,
    /// Time that late frames lost, and that is not to be made up.
    pub(super) dropped: Duration,
    pub(super) quality: Quality,
    /// What the player should be told.
    pub(super) notice: Option<String>,
    pub(super) list: DrawList,
}

/// The event thread's answer to a [`Ready`].
pub(super) struct Drawn {
    pub(super) list: DrawList,
    /// The tier that the game wants, if it does not leave that to the governor.
    pub(super) quality: Option<Quality>,
    pub(super) wants_screenshot: bool,
}

/// A call to the renderer that is in progress.
#[derive(Clone, Copy)]
pub(super) struct Call {
    /// Tells it from the calls before it.
    pub(super) number: u64,
    /// How long it may lawfully take.
    pub(super) limit: Duration,
}

#[derive(Default)]
pub(super) struct Shared {
    // From the event thread.
    pub(super) window_size: UVec2,
    /// As the system reports it.
    pub(super) refresh_period: Option<Duration>,
    pub(super) drawn: Option<Drawn>,
    pub(super) should_quit: bool,

    // From the render thread.
    pub(super) ready: Option<Ready>,
    /// What became of the last frame, for the trace.
    pub(super) shown: Option<Shown>,
    /// How many calls it has made to the renderer.
    pub(super) calls: u64,
    pub(super) call: Option<Call>,
    /// Its last word, with the screenshot if one was asked for.
    pub(super) outcome: Option<Result<Option<Image>, RendererError>>,
}

#[derive(Default)]
pub(super) struct Link {
    shared: Mutex<Shared>,
    changed: Condvar,
}

impl Link {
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
        let (shared, _timed_out) = waited.unwrap_or_else(PoisonError::into_inner);
        shared
    }
}
