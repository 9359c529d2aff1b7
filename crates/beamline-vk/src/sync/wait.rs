//! The calls that block.
#![expect(
    clippy::disallowed_methods,
    reason = "this module bounds them for everyone else"
)]

use super::patience::{Patience, SLICE, in_slices};
use crate::config::Cancel;
use crate::device::{Device, Owned};
use crate::error::{Doing, Error, Result, WaitKind};
use ash::prelude::VkResult;
use ash::vk;
use std::panic::Location;
use std::time::Duration;

/// A swapchain image that the driver has handed over.
pub(crate) struct Acquired {
    pub(crate) index: u32,
    pub(crate) is_suboptimal: bool,
}

/// One slice of a wait, as Vulkan takes it.
fn nanos(slice: Duration) -> u64 {
    slice.min(SLICE).as_nanos() as u64
}

/// Waits one slice for a timeline semaphore to reach `value`.
///
/// # Safety
/// It is a timeline semaphore.
pub(super) unsafe fn wait_for_value(
    semaphore: &Owned<vk::Semaphore>,
    value: u64,
    slice: Duration,
) -> VkResult<()> {
    let api = semaphore.device().timelines.as_ref();
    let api = api.ok_or(vk::Result::ERROR_FEATURE_NOT_PRESENT)?;
    let semaphores = [semaphore.raw()];
    let values = [value];
    let info = vk::SemaphoreWaitInfo::default()
        .semaphores(&semaphores)
        .values(&values);
    // SAFETY: the caller's promise.
    unsafe { api.wait_semaphores(&info, nanos(slice)) }
}

/// Waits one slice for a fence.
///
/// # Safety
/// It is not reset meanwhile.
pub(super) unsafe fn wait_for_fence(fence: &Owned<vk::Fence>, slice: Duration) -> VkResult<()> {
    let device = fence.device();
    // SAFETY: the caller's promise.
    unsafe { device.wait_for_fences(&[fence.raw()], true, nanos(slice)) }
}

/// Gets a swapchain image. Only if it does is `semaphore` signalled.
///
/// # Safety
/// The swapchain is not retired, and the semaphore is unsignalled with nothing pending on it.
#[track_caller]
pub(crate) unsafe fn acquire(
    swapchain: &Owned<vk::SwapchainKHR>,
    semaphore: vk::Semaphore,
    patience: &Patience,
) -> Result<Acquired> {
    let api = &swapchain.device().swapchains;
    let no_fence = vk::Fence::null();
    let attempt = |slice| {
        // SAFETY: the caller's promise; a failed attempt leaves the semaphore as it was.
        match unsafe { api.acquire_next_image(swapchain.raw(), nanos(slice), semaphore, no_fence) }
        {
            Err(vk::Result::TIMEOUT | vk::Result::NOT_READY) => Ok(None),
            other => other.map(Some).doing("acquiring an image"),
        }
    };
    let limit = patience.timeouts.acquire;
    match in_slices(limit, Some(&patience.cancel), attempt)? {
        Some((index, is_suboptimal)) => Ok(Acquired {
            index,
            is_suboptimal,
        }),
        None => Err(Error::Timeout {
            kind: WaitKind::Acquire,
            site: Location::caller(),
            waited: limit,
        }),
    }
}

/// What came of waiting for a present.
pub(crate) enum Showing {
    /// It had been shown before the wait began, at some unknown time.
    Earlier,
    Now,
    /// Not within the limit. Many drivers say nothing while a window is covered.
    Unanswered,
}

/// Waits up to `limit` for the present with this id to be shown. Another thread may use the
/// swapchain meanwhile.
///
/// # Safety
/// The swapchain was given that id, and is not retired until `cancel` has been requested.
pub(crate) unsafe fn wait_for_present(
    swapchain: &Owned<vk::SwapchainKHR>,
    id: u64,
    limit: Duration,
    cancel: &Cancel,
) -> Result<Showing> {
    /// Replacing the swapchain has to wait for one of these to end.
    const SHORT_SLICE: Duration = Duration::from_millis(5);
    let Some(api) = &swapchain.device().present_waits else {
        return Ok(Showing::Unanswered);
    };
    let attempt = |slice: Duration| {
        if cancel.is_requested() {
            return Err(Error::Cancelled);
        }
        // SAFETY: the caller's promise.
        match unsafe { api.wait_for_present(swapchain.raw(), id, nanos(slice.min(SHORT_SLICE))) } {
            Err(vk::Result::TIMEOUT) => Ok(None),
            Err(vk::Result::SUBOPTIMAL_KHR) => Ok(Some(())),
            other => other.map(Some).doing("waiting for a frame to be shown"),
        }
    };
    if attempt(Duration::ZERO)?.is_some() {
        return Ok(Showing::Earlier);
    }
    Ok(match in_slices(limit, None, attempt)? {
        Some(()) => Showing::Now,
        None => Showing::Unanswered,
    })
}

/// The one wait with no limit. It fails only if the device is lost.
///
/// # Safety
/// Nothing else is using any of the device's queues.
pub(super) unsafe fn wait_until_idle(device: &Device) -> VkResult<()> {
    loop {
        // SAFETY: the caller's promise.
        match unsafe { device.device_wait_idle() } {
            ended @ (Ok(()) | Err(vk::Result::ERROR_DEVICE_LOST)) => return ended,
            // Out of memory, so the work may still be running.
            Err(_) => std::thread::sleep(SLICE),
        }
    }
}
