//! What the hooks of a device share: its queues, its loss, and the work that is held back.

use crate::fault::Fault;
use crate::real::real;
use crate::state::{due, state};
use ash::prelude::VkResult;
use ash::vk::{self, Handle};

/// The made-up family that presents. Its queue is the real one's handle with the lowest bit set.
pub(crate) const PRESENT_FAMILY: u32 = 1;

/// What lies behind a queue that the renderer was given.
pub(crate) struct Queue {
    pub(crate) device: vk::Device,
    pub(crate) real: vk::Queue,
    pub(crate) is_made_up: bool,
}

impl Queue {
    pub(crate) fn made_up_from(real: vk::Queue) -> vk::Queue {
        vk::Queue::from_raw(real.as_raw() | 1)
    }

    pub(crate) fn behind(given: vk::Queue) -> Self {
        let real = vk::Queue::from_raw(given.as_raw() & !1);
        let state = state();
        let owner = state.devices.iter().find(|(_, known)| known.queue == real);
        let (&device, _) = owner.expect("a queue outlived its `Driver`");
        Self {
            device,
            real,
            is_made_up: real != given,
        }
    }
}

/// Counts a call on a device, which may lose it or run out of memory, and fails if it has. Any of
/// the `other` faults that is due is left to the caller.
///
/// # Safety
/// Nothing else is using the device's queue.
pub(crate) unsafe fn check_device(
    call: &'static str,
    device: vk::Device,
    other: &[Fault],
) -> VkResult<Option<Fault>> {
    let possible = [&[Fault::OutOfMemory, Fault::DeviceLost], other].concat();
    let fault = due(call, &possible);
    if fault == Some(Fault::DeviceLost) {
        // A lost device's work is over, so the real one's has to be.
        // SAFETY: the caller's promise.
        unsafe { finish_all(device) }?;
        state().device(device).is_lost = true;
    }
    if state().device(device).is_lost {
        return Err(vk::Result::ERROR_DEVICE_LOST);
    }
    if fault == Some(Fault::OutOfMemory) {
        return Err(vk::Result::ERROR_OUT_OF_HOST_MEMORY);
    }
    Ok(fault)
}

/// Starts the oldest `count` batches that were held back.
///
/// # Safety
/// Nothing else is using the device's queue.
pub(crate) unsafe fn release(device: vk::Device, count: usize) -> VkResult<()> {
    let queue = state().device(device).queue;
    let batches: Vec<_> = state().device(device).held_back.drain(..count).collect();
    for batch in batches {
        // SAFETY: the renderer's own submissions, in their order.
        unsafe { batch.send(queue) }?;
    }
    Ok(())
}

/// # Safety
/// Nothing else is using the device's queue.
pub(crate) unsafe fn release_all(device: vk::Device) -> VkResult<()> {
    let count = state().device(device).held_back.len();
    // SAFETY: the caller's promise.
    unsafe { release(device, count) }
}

/// # Safety
/// Nothing else is using the device's queue.
pub(crate) unsafe fn finish_all(device: vk::Device) -> VkResult<()> {
    // SAFETY: the caller's promise.
    unsafe {
        release_all(device)?;
        real!(PFN_vkDeviceWaitIdle)(device).result()
    }
}
