//! The calls that block.
#![expect(
    clippy::disallowed_methods,
    reason = "this module bounds them for everyone else"
)]

use super::queue::Signal;
use super::{Queue, Timeline, lock};
use crate::device::logical::Device;
use crate::error::{Doing, Result};
use crate::{Cancel, Error, Timeouts, WaitKind};
use ash::vk;
use std::panic::Location;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

/// The longest that the driver is asked to block, and so the longest that a request to quit goes
/// unnoticed.
const SLICE: Duration = Duration::from_millis(50);
/// The shortest time between attempts, for drivers that give up at once whatever the timeout.
const RETRY: Duration = Duration::from_millis(2);

/// How long to wait, and how to be interrupted.
#[derive(Clone)]
pub(crate) struct Patience {
    pub(crate) timeouts: Timeouts,
    pub(crate) cancel: Cancel,
}

impl Patience {
    pub(crate) fn sleep(&self, time: Duration) -> Result<()> {
        let nap = |slice| {
            std::thread::sleep(slice);
            Ok(None::<()>)
        };
        in_slices(time, Some(&self.cancel), nap).map(drop)
    }
}

/// Calls `attempt` with short timeouts until it gives a value, or `limit` has passed by our own
/// clock.
fn in_slices<T>(
    limit: Duration,
    cancel: Option<&Cancel>,
    mut attempt: impl FnMut(Duration) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let start = Instant::now();
    let mut began = Duration::ZERO;
    loop {
        if let Some(value) = attempt(limit.saturating_sub(began).min(SLICE))? {
            return Ok(Some(value));
        }
        if cancel.is_some_and(Cancel::is_requested) {
            return Err(Error::Cancelled);
        }
        if start.elapsed() >= limit {
            return Ok(None);
        }
        std::thread::sleep((began + RETRY).min(limit).saturating_sub(start.elapsed()));
        began = start.elapsed();
    }
}

impl Timeline {
    /// Whether submission `serial` finished within `limit`.
    pub(super) fn wait(
        &self,
        serial: u64,
        limit: Duration,
        cancel: Option<&Cancel>,
    ) -> Result<bool> {
        let attempt = |slice: Duration| {
            if self.completed.load(Ordering::Acquire) >= serial {
                return Ok(Some(()));
            }
            const DOING: &str = "waiting for it to finish a frame";
            if self.device.is_gone.load(Ordering::Acquire) {
                return Err(Error::DeviceLost(DOING));
            }
            match self.wait_once(serial, slice.as_nanos() as u64) {
                Err(vk::Result::TIMEOUT) => Ok(None),
                result => {
                    self.note_loss(result.doing(DOING))?;
                    self.completed.fetch_max(serial, Ordering::AcqRel);
                    Ok(Some(()))
                }
            }
        };
        in_slices(limit, cancel, attempt).map(|done| done.is_some())
    }

    fn wait_once(&self, serial: u64, nanos: u64) -> Result<(), vk::Result> {
        match (&self.signal, &self.device.timelines) {
            (Signal::Semaphore(semaphore), Some(timelines)) => {
                let (semaphores, values) = ([semaphore.raw()], [serial]);
                let info = vk::SemaphoreWaitInfo::default()
                    .semaphores(&semaphores)
                    .values(&values);
                // SAFETY: it is a timeline semaphore of this device.
                unsafe { timelines.wait_semaphores(&info, nanos) }
            }
            (Signal::Fences(fences), _) => {
                // Holding the `Arc`s keeps the submitting thread from resetting these meanwhile.
                let (own, newest) = {
                    let fences = lock(fences);
                    (
                        fences.iter().find(|fence| fence.0 >= serial).cloned(),
                        fences.back().cloned(),
                    )
                };
                // With no fence left for it, the submission finished a moment ago; the next attempt
                // will see that.
                let (Some((_, own)), Some((_, newest))) = (own, newest) else {
                    return Err(vk::Result::TIMEOUT);
                };
                // SAFETY: both were submitted, and are not reset while held.
                unsafe {
                    match self.device.wait_for_fences(&[newest.raw()], true, 0) {
                        Err(vk::Result::TIMEOUT) => {
                            self.device.wait_for_fences(&[own.raw()], true, nanos)
                        }
                        vouched => vouched,
                    }
                }
            }
            (Signal::Semaphore(_), None) => Err(vk::Result::ERROR_FEATURE_NOT_PRESENT),
        }
    }

    /// Passes a result through, remembering a lost device for the sync points that refer to it.
    pub(super) fn note_loss<T>(&self, result: Result<T>) -> Result<T> {
        if matches!(result, Err(Error::DeviceLost(_))) {
            self.device.is_gone.store(true, Ordering::Release);
        }
        result
    }
}

/// Gets the index of a swapchain image, and whether the swapchain is suboptimal. Only then is
/// `semaphore` signalled.
///
/// # Safety
/// The swapchain is not retired, and the semaphore is unsignalled with nothing pending on it.
#[track_caller]
pub(crate) unsafe fn acquire(
    device: &Device,
    swapchain: vk::SwapchainKHR,
    semaphore: vk::Semaphore,
    patience: &Patience,
) -> Result<(u32, bool)> {
    let attempt = |slice: Duration| {
        // SAFETY: the caller's promise; a failed attempt leaves the semaphore as it was.
        match unsafe {
            device.swapchains.acquire_next_image(
                swapchain,
                slice.as_nanos() as u64,
                semaphore,
                vk::Fence::null(),
            )
        } {
            Err(vk::Result::TIMEOUT | vk::Result::NOT_READY) => Ok(None),
            other => other.map(Some).doing("acquiring an image"),
        }
    };
    let waited = patience.timeouts.acquire;
    let timeout = Error::Timeout {
        kind: WaitKind::Acquire,
        site: Location::caller(),
        waited,
    };
    in_slices(waited, Some(&patience.cancel), attempt)?.ok_or(timeout)
}

/// Whether the present with this id was shown within the limit for acquiring.
///
/// # Safety
/// The swapchain is not retired, and was given that id.
pub(crate) unsafe fn wait_for_present(
    device: &Device,
    swapchain: vk::SwapchainKHR,
    id: u64,
    patience: &Patience,
) -> Result<bool> {
    let Some(api) = &device.present_waits else {
        return Ok(false);
    };
    // SAFETY: the caller's promise.
    let attempt = |slice: Duration| match unsafe {
        api.wait_for_present(swapchain, id, slice.as_nanos() as u64)
    } {
        Err(vk::Result::TIMEOUT) => Ok(None),
        // Acquire will say the same, and knows what to do about it.
        Err(vk::Result::SUBOPTIMAL_KHR | vk::Result::ERROR_OUT_OF_DATE_KHR) => Ok(Some(())),
        other => other.map(Some).doing("waiting for a frame to be shown"),
    };
    in_slices(patience.timeouts.acquire, Some(&patience.cancel), attempt)
        .map(|shown| shown.is_some())
}

/// The one wait with no limit, before a device is destroyed. Call it only on a thread that can be
/// left behind.
pub(crate) fn drain_for_shutdown(queue: &mut Queue) {
    loop {
        // SAFETY: the caller owns all the device's queues.
        match unsafe { queue.timeline.device.device_wait_idle() } {
            Ok(()) => {
                return queue
                    .timeline
                    .completed
                    .store(queue.submitted(), Ordering::Release);
            }
            Err(vk::Result::ERROR_DEVICE_LOST) => return,
            // Out of memory, so the work may still be running.
            Err(_) => std::thread::sleep(SLICE),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_instant_refusal_is_retried_for_the_whole_limit_without_spinning() {
        let (start, mut attempts) = (Instant::now(), 0);
        let refuse = |_| {
            attempts += 1;
            Ok(None::<()>)
        };
        assert!(matches!(
            in_slices(Duration::from_millis(40), None, refuse),
            Ok(None)
        ));
        assert!(start.elapsed() >= Duration::from_millis(40));
        assert!(attempts <= 22, "{attempts}");
    }

    #[test]
    fn an_endless_wait_is_sliced_and_can_be_cancelled() {
        let cancel = Cancel::default();
        let attempt = |slice| {
            assert_eq!(slice, SLICE);
            cancel.request();
            Ok(None::<()>)
        };
        assert!(matches!(
            in_slices(Duration::MAX, Some(&cancel), attempt),
            Err(Error::Cancelled)
        ));
    }
}
