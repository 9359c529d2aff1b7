//! Presenting.

use crate::device::{Queue, check_device, release_all};
use crate::fault::{Fault, SLOW};
use crate::hook::{Hook, hook};
use crate::raw::{answer, find_in_chain};
use crate::real::real;
use crate::state::{check_swapchain, complain, hang, quirks, state};
use ash::vk;
use std::time::Instant;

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
        let id = id_of(&info);
        // All that the renderer chains here is of imitated extensions.
        info.p_next = std::ptr::null();
        release_all(queue.device)?;
        // A present that is refused as out of date, or for a lost surface, still waits on its
        // semaphore.
        let result = real!(PFN_vkQueuePresentKHR)(queue.real, &info);
        state().swapchain(swapchain).is_lent = false;
        check_swapchain(swapchain, fault)?;
        show_on_display(swapchain, id);
        if fault == Some(Fault::Suboptimal) && result == vk::Result::SUCCESS {
            return Ok(vk::Result::SUBOPTIMAL_KHR);
        }
        Ok(result)
    })
}

/// The id that either extension gives a present.
///
/// # Safety
/// `info` is valid, and is for one swapchain.
unsafe fn id_of(info: &vk::PresentInfoKHR) -> Option<u64> {
    // SAFETY: the caller's promise.
    unsafe {
        let for_waiting =
            find_in_chain::<vk::PresentIdKHR>(info.p_next).map(|id| *id.p_present_ids);
        let for_timing = find_in_chain::<vk::PresentTimesInfoGOOGLE>(info.p_next)
            .map(|times| (*times.p_times).present_id.into());
        for_waiting.or(for_timing)
    }
}

fn show_on_display(swapchain: vk::SwapchainKHR, id: Option<u64>) {
    let display = quirks().display;
    if display.period.is_zero() {
        return;
    }
    let mut state = state();
    let showings = &mut state.swapchain(swapchain).showings;
    let last_id = showings.last().map_or(0, |last| last.id);
    let showing = display.show(id.unwrap_or(0), showings);
    showings.push(showing);
    drop(state);

    if id.is_some_and(|id| id <= last_id) {
        complain("gave a present an id that is not higher than the last");
    }
    if display.blocks {
        std::thread::sleep(showing.taken.saturating_duration_since(Instant::now()));
    }
}
