//! An imitation of `VK_KHR_present_id` and `VK_KHR_present_wait`, on a display that shows one
//! present at each refresh.

use crate::device::check_device;
use crate::fault::Fault;
use crate::hook::{Imitation, hook};
use crate::raw::{answer, find_in_chain};
use crate::state::{check_swapchain, complain, quirks, state};
use ash::{khr, vk};
use std::time::{Duration, Instant};

pub(super) const PRESENT_ID: Imitation = Imitation {
    name: khr::present_id::NAME,
    is_offered: |quirks| quirks.present_wait.is_some(),
    feature: Some(vk::StructureType::PHYSICAL_DEVICE_PRESENT_ID_FEATURES_KHR),
    hooks: &[],
};

pub(super) const PRESENT_WAIT: Imitation = Imitation {
    name: khr::present_wait::NAME,
    is_offered: |quirks| quirks.present_wait.is_some(),
    feature: Some(vk::StructureType::PHYSICAL_DEVICE_PRESENT_WAIT_FEATURES_KHR),
    hooks: &[hook!(PFN_vkWaitForPresentKHR, wait_for_present)],
};

/// Decides when a present will be shown, if it has an id.
///
/// # Safety
/// `info` is valid, and is for `swapchain` alone.
pub(super) unsafe fn note_present(swapchain: vk::SwapchainKHR, info: &vk::PresentInfoKHR) {
    // SAFETY: the caller's promise.
    let id = unsafe { find_in_chain::<vk::PresentIdKHR>(info.p_next).map(|id| *id.p_present_ids) };
    let (Some(id), Some(period)) = (id, quirks().present_wait) else {
        return;
    };
    let presents = {
        let mut state = state();
        let showings = &mut state.swapchain(swapchain).showings;
        showings.push(next_showing(showings.last().copied(), period));
        showings.len() as u64
    };
    if id != presents {
        complain("gave a present the wrong id");
    }
}

/// The first refresh that is after both the last showing and now. The first present starts them.
fn next_showing(last: Option<Instant>, period: Duration) -> Instant {
    let now = Instant::now();
    let Some(last) = last.filter(|_| !period.is_zero()) else {
        return now;
    };
    let mut refresh = last + period;
    while refresh <= now {
        refresh += period;
    }
    refresh
}

unsafe extern "system" fn wait_for_present(
    device: vk::Device,
    swapchain: vk::SwapchainKHR,
    id: u64,
    nanos: u64,
) -> vk::Result {
    const FAULTS: &[Fault] = &[Fault::SurfaceLost, Fault::OutOfDate, Fault::AcquireTimeout];
    answer(|| {
        // SAFETY: the renderer is inside this call.
        let fault = unsafe { check_device("vkWaitForPresentKHR", device, FAULTS) }?;
        check_swapchain(swapchain, fault)?;
        let place = (id as usize).wrapping_sub(1);
        let showing = state().swapchain(swapchain).showings.get(place).copied();
        if showing.is_none() {
            complain("waited for a present that was never made");
        }
        let left = match showing {
            Some(at) if fault.is_none() => at.saturating_duration_since(Instant::now()),
            _ => Duration::MAX,
        };
        let limit = Duration::from_nanos(nanos);
        std::thread::sleep(left.min(limit));
        if left > limit {
            return Err(vk::Result::TIMEOUT);
        }
        Ok(vk::Result::SUCCESS)
    })
}
