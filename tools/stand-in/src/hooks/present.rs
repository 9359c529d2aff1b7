//! Presenting.

use super::present_wait;
use crate::device::{Queue, check_device, release_all};
use crate::fault::{Fault, SLOW};
use crate::hook::{Hook, hook};
use crate::raw::answer;
use crate::real::real;
use crate::state::{check_swapchain, complain, hang, quirks, state};
use ash::vk;

pub(super) const HOOKS: &[Hook] = &[hook!(PFN_vkQueuePresentKHR, present)];

const FAULTS: &[Fault] = &[
    Fault::SurfaceLost,
    Fault::OutOfDate,
    Fault::Suboptimal,
    Fault::PresentHang,
    Fault::SlowPresent,
];

unsafe extern "system" fn present(
    queue: vk::Queue,
    info: *const vk::PresentInfoKHR<'_>,
) -> vk::Result {
    let queue = Queue::behind(queue);
    if queue.is_made_up != quirks().separate_present {
        complain("presented on a queue that cannot");
    }
    let healings = state().healings;
    // SAFETY: the renderer's own call, on the real queue, once the work that it waits for has been
    // started.
    answer(|| unsafe {
        let mut info = *info;
        let swapchain = *info.p_swapchains;
        let fault = check_device("vkQueuePresentKHR", queue.device, FAULTS)?;
        match fault {
            Some(Fault::PresentHang) => hang(healings),
            Some(Fault::SlowPresent) => std::thread::sleep(SLOW),
            _ => {}
        }
        present_wait::note_present(swapchain, &info);
        // All that the renderer chains here is of imitated extensions.
        info.p_next = std::ptr::null();
        release_all(queue.device)?;
        // A present that is refused as out of date, or for a lost surface, still waits on its
        // semaphore.
        let result = real!(PFN_vkQueuePresentKHR)(queue.real, &info);
        state().swapchain(swapchain).is_lent = false;
        check_swapchain(swapchain, fault)?;
        if fault == Some(Fault::Suboptimal) && result == vk::Result::SUCCESS {
            return Ok(vk::Result::SUBOPTIMAL_KHR);
        }
        Ok(result)
    })
}
