//! `VK_KHR_present_wait`: a thread waits for each frame to be shown, and notes the time.
//!
//! On the render thread, that wait would halve the rate under a compositor that takes frames early,
//! and stall it while a window is covered. The specification lets another thread do it.

use crate::config::Cancel;
use crate::device::Owned;
use crate::stats::Sighting;
use crate::sync::{self, Showing};
use ash::vk;
use beamline_desktop::Fate;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::time::{Duration, Instant};

/// More frames than any swapchain holds. If the thread falls further behind, frames go unwatched.
const BACKLOG: usize = 16;
/// After this long, a frame and those behind it are given up. The next is waited for as usual.
const PATIENCE: Duration = Duration::from_millis(250);
/// How long the thread gets to end. If it is stuck in the driver, it keeps the swapchain alive.
const GRACE: Duration = Duration::from_millis(200);

/// Dropping it ends the thread.
pub(crate) struct Waiter {
    /// `None` only while it is dropped.
    frames: Option<SyncSender<u64>>,
    sightings: Receiver<Sighting>,
    cancel: Cancel,
}

impl Waiter {
    /// `None` if there can be no more threads. `keep` is dropped after the swapchain.
    ///
    /// # Safety
    /// The waiter is dropped before the swapchain is retired.
    pub(super) unsafe fn start(
        swapchain: Arc<Owned<vk::SwapchainKHR>>,
        keep: impl Send + 'static,
    ) -> Option<Self> {
        let (frames, watched) = mpsc::sync_channel(BACKLOG);
        let (seen, sightings) = mpsc::sync_channel(BACKLOG);
        let cancel = Cancel::default();
        let cancelled = cancel.clone();
        let thread = std::thread::Builder::new().name("present wait".to_owned());
        let started = thread.spawn(move || {
            // SAFETY: the caller's promise, and dropping the waiter cancels.
            unsafe { wait_for_each(&swapchain, &watched, &seen, &cancelled) };
            // In this order, since the end of `seen` is the sign that the others are free.
            drop(swapchain);
            drop(keep);
            drop(seen);
        });
        started.ok()?;
        Some(Self {
            frames: Some(frames),
            sightings,
            cancel,
        })
    }

    /// The frame has to have been presented to the swapchain.
    pub(super) fn watch(&self, frame: u64) {
        if let Some(frames) = &self.frames {
            let _unwatched = frames.try_send(frame);
        }
    }

    pub(super) fn take(&self) -> Option<Sighting> {
        self.sightings.try_recv().ok()
    }
}

impl Drop for Waiter {
    fn drop(&mut self) {
        self.cancel.request();
        self.frames = None;
        while self.sightings.recv_timeout(GRACE).is_ok() {}
    }
}

/// # Safety
/// Each of the `frames` was presented to the swapchain, which is not retired until `cancel` has
/// been requested.
unsafe fn wait_for_each(
    swapchain: &Owned<vk::SwapchainKHR>,
    frames: &Receiver<u64>,
    seen: &SyncSender<Sighting>,
    cancel: &Cancel,
) {
    for frame in frames {
        // SAFETY: the caller's promise.
        match unsafe { sync::wait_for_present(swapchain, frame + 1, PATIENCE, cancel) } {
            Ok(Showing::Now) => {
                let fate = Fate::Shown(Instant::now());
                let _unwanted = seen.try_send(Sighting { frame, fate });
            }
            Ok(Showing::Earlier) => {}
            // The render thread meets any error itself.
            Ok(Showing::Unanswered) | Err(_) => while frames.try_recv().is_ok() {},
        }
    }
}
