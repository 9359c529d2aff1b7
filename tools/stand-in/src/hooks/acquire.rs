//! Handing out swapchain images.

use crate::batch::Batch;
use crate::device::check_device;
use crate::fault::Fault;
use crate::hook::{Hook, hook};
use crate::raw::answer;
use crate::real::real;
use crate::state::{SwapchainState, check_swapchain, complain, quirks, state};
use ash::prelude::VkResult;
use ash::vk;
use std::ptr::null;
use std::time::Duration;

pub(super) const HOOKS: &[Hook] = &[hook!(PFN_vkAcquireNextImageKHR, acquire)];

const FAULTS: &[Fault] = &[
    Fault::SurfaceLost,
    Fault::OutOfDate,
    Fault::Suboptimal,
    Fault::AcquireTimeout,
    Fault::AcquireNotReady,
];

unsafe extern "system" fn acquire(
    device: vk::Device,
    swapchain: vk::SwapchainKHR,
    nanos: u64,
    semaphore: vk::Semaphore,
    fence: vk::Fence,
    index: *mut u32,
) -> vk::Result {
    assert_eq!(fence, vk::Fence::null(), "acquire signals only semaphores");
    answer(|| {
        // SAFETY: the renderer is inside this call.
        let fault = unsafe { check_device("vkAcquireNextImageKHR", device, FAULTS) }?;
        complain_of_misuse(swapchain);
        check_swapchain(swapchain, fault)?;
        match fault {
            Some(Fault::AcquireTimeout) => {
                std::thread::sleep(Duration::from_nanos(nanos));
                return Err(vk::Result::TIMEOUT);
            }
            Some(Fault::AcquireNotReady) => return Err(vk::Result::NOT_READY),
            _ => {}
        }
        // SAFETY: the renderer's own call, or one with the same effect.
        let result = unsafe {
            if let Some(images) = quirks().images {
                *index = acquire_any(device, swapchain, images, semaphore)?;
                vk::Result::SUCCESS
            } else {
                real!(PFN_vkAcquireNextImageKHR)(device, swapchain, nanos, semaphore, fence, index)
            }
        };
        if !has_image(result) {
            return Err(result);
        }
        state().swapchain(swapchain).is_lent = true;
        match fault {
            Some(Fault::Suboptimal) => Ok(vk::Result::SUBOPTIMAL_KHR),
            _ => Ok(result),
        }
    })
}

fn has_image(result: vk::Result) -> bool {
    matches!(result, vk::Result::SUCCESS | vk::Result::SUBOPTIMAL_KHR)
}

fn complain_of_misuse(swapchain: vk::SwapchainKHR) {
    if state().swapchain(swapchain).is_lent {
        complain("acquired an image while another was stranded");
    }
    if state().swapchain(swapchain).is_retired {
        complain("acquired from a retired swapchain");
    }
}

/// Takes every image that the real swapchain will give, and hands out one of the first `images` at
/// random.
///
/// # Safety
/// As for acquiring with `semaphore`.
unsafe fn acquire_any(
    device: vk::Device,
    swapchain: vk::SwapchainKHR,
    images: u32,
    semaphore: vk::Semaphore,
) -> VkResult<u32> {
    while state().swapchain(swapchain).stock.len() < images as usize {
        // SAFETY: the caller's promise.
        match unsafe { take_ready_image(device, swapchain) } {
            Ok(index) if index < images => state().swapchain(swapchain).stock.push(index),
            // The renderer was not told of this one, so it is kept for good.
            Ok(_) => {}
            Err(vk::Result::TIMEOUT | vk::Result::NOT_READY) => break,
            Err(error) => return Err(error),
        }
    }
    let index = pick_from_stock(state().swapchain(swapchain)).ok_or(vk::Result::TIMEOUT)?;
    let queue = state().device(device).queue;
    // SAFETY: the semaphore is unsignalled, as acquire requires.
    unsafe { Batch::signalling(semaphore).send(queue) }?;
    Ok(index)
}

fn pick_from_stock(swapchain: &mut SwapchainState) -> Option<u32> {
    // A linear congruential generator, whose high bits are the good ones.
    let next = swapchain.shuffle.wrapping_mul(1_664_525);
    swapchain.shuffle = next.wrapping_add(1_013_904_223);
    let place = ((swapchain.shuffle >> 16) as usize).checked_rem(swapchain.stock.len())?;
    Some(swapchain.stock.swap_remove(place))
}

/// Acquires an image if there is one now, and waits on a fence of our own until it can be used.
///
/// # Safety
/// The swapchain is this device's, and is not retired.
unsafe fn take_ready_image(device: vk::Device, swapchain: vk::SwapchainKHR) -> VkResult<u32> {
    let mut fence = vk::Fence::null();
    let mut index = 0;
    // SAFETY: the caller's promise. The timeout is finite, and nothing is left pending on the
    // fence.
    unsafe {
        let info = vk::FenceCreateInfo::default();
        real!(PFN_vkCreateFence)(device, &info, null(), &mut fence).result()?;
        let acquire = real!(PFN_vkAcquireNextImageKHR);
        let no_semaphore = vk::Semaphore::null();
        let mut result = acquire(device, swapchain, 1, no_semaphore, fence, &mut index);
        if has_image(result) {
            result = real!(PFN_vkWaitForFences)(device, 1, &fence, vk::TRUE, u64::MAX);
        }
        real!(PFN_vkDestroyFence)(device, fence, null());
        result.result_with_success(index)
    }
}
