//! An imitation of `VK_KHR_present_id` and `VK_KHR_present_wait`.

use crate::fault::Fault;
use crate::hook::{Imitation, hook};
use crate::raw::answer;
use crate::state::{check_swapchain, complain, due, state};
use ash::{khr, vk};
use std::time::{Duration, Instant};

pub(super) const PRESENT_ID: Imitation = Imitation {
    name: khr::present_id::NAME,
    is_offered: |quirks| quirks.display.has_present_wait,
    feature: Some(vk::StructureType::PHYSICAL_DEVICE_PRESENT_ID_FEATURES_KHR),
    hooks: &[],
};

pub(super) const PRESENT_WAIT: Imitation = Imitation {
    name: khr::present_wait::NAME,
    is_offered: |quirks| quirks.display.has_present_wait,
    feature: Some(vk::StructureType::PHYSICAL_DEVICE_PRESENT_WAIT_FEATURES_KHR),
    hooks: &[hook!(PFN_vkWaitForPresentKHR, wait_for_present)],
};

unsafe extern "system" fn wait_for_present(
    device: vk::Device,
    swapchain: vk::SwapchainKHR,
    id: u64,
    nanos: u64,
) -> vk::Result {
    answer(|| {
        let fault = due("vkWaitForPresentKHR", &[Fault::Covered]);
        if state().device(device).is_lost {
            return Err(vk::Result::ERROR_DEVICE_LOST);
        }
        if state().swapchain(swapchain).is_retired {
            complain("waited on a retired swapchain");
        }
        check_swapchain(swapchain, None)?;
        let showing = state()
            .swapchain(swapchain)
            .showings
            .iter()
            .rfind(|showing| showing.id == id)
            .copied();
        if showing.is_none() {
            complain("waited for a present that was never made");
        }
        let left = match showing {
            Some(showing) if fault.is_none() => {
                showing.wait_ends.saturating_duration_since(Instant::now())
            }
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
