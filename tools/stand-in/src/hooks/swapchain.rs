//! Making and destroying swapchains.

use crate::device::check_device;
use crate::fault::Fault;
use crate::hook::{Hook, hook};
use crate::raw::{Callbacks, answer, read_list, write_list};
use crate::real::real;
use crate::state::{self, SwapchainState, check_memory, check_surface, complain, quirks, state};
use ash::vk;

pub(super) const HOOKS: &[Hook] = &[
    hook!(PFN_vkCreateSwapchainKHR, create),
    hook!(PFN_vkDestroySwapchainKHR, destroy),
    hook!(PFN_vkGetSwapchainImagesKHR, list_images),
];

const FAULTS: &[Fault] = &[Fault::SurfaceLost, Fault::StaleSurface];

unsafe extern "system" fn create(
    device: vk::Device,
    info: *const vk::SwapchainCreateInfoKHR<'_>,
    callbacks: Callbacks<'_>,
    made: *mut vk::SwapchainKHR,
) -> vk::Result {
    // SAFETY: the renderer's own call.
    let info = unsafe { *info };
    // Naming the old one retires it, even if creation fails.
    if info.old_swapchain != vk::SwapchainKHR::null() {
        retire(info.old_swapchain);
    }
    // SAFETY: the renderer's own call, changed only in what the quirks made up.
    answer(|| unsafe {
        let fault = check_device("vkCreateSwapchainKHR", device, FAULTS)?;
        check_surface(info.surface, fault)?;
        if fault == Some(Fault::StaleSurface) {
            return Err(vk::Result::ERROR_OUT_OF_DATE_KHR);
        }
        if is_window_in_use(info.surface) {
            return Err(vk::Result::ERROR_NATIVE_WINDOW_IN_USE_KHR);
        }
        real!(PFN_vkCreateSwapchainKHR)(device, &for_real_driver(info), callbacks, made)
            .result()?;
        let swapchain = SwapchainState {
            surface: info.surface,
            ..SwapchainState::default()
        };
        state().swapchains.insert(*made, swapchain);
        Ok(vk::Result::SUCCESS)
    })
}

fn retire(swapchain: vk::SwapchainKHR) {
    let was_retired = std::mem::replace(&mut state().swapchain(swapchain).is_retired, true);
    if was_retired {
        complain("retired a swapchain twice");
    }
}

/// Mesa's software path allows a second swapchain on a window. The specification and other drivers
/// do not.
fn is_window_in_use(surface: vk::SurfaceKHR) -> bool {
    let state = state();
    let window = state.surfaces[&surface].window;
    state.swapchains.values().any(|other| {
        let its_surface = &state.surfaces[&other.surface];
        its_surface.window == window && !its_surface.is_lost && !other.is_retired
    })
}

fn for_real_driver(mut info: vk::SwapchainCreateInfoKHR) -> vk::SwapchainCreateInfoKHR {
    let quirks = quirks();
    let is_shared = info.image_sharing_mode == vk::SharingMode::CONCURRENT
        && info.queue_family_index_count == 2;
    if is_shared != quirks.separate_present {
        complain("shared the images with the wrong families");
    }
    info.image_sharing_mode = vk::SharingMode::EXCLUSIVE;
    info.min_image_count = info.min_image_count.max(quirks.images.unwrap_or(0));
    info
}

unsafe extern "system" fn destroy(
    device: vk::Device,
    swapchain: vk::SwapchainKHR,
    callbacks: Callbacks<'_>,
) {
    state::count("vkDestroySwapchainKHR");
    state().swapchains.remove(&swapchain);
    // SAFETY: the renderer's own call.
    unsafe { real!(PFN_vkDestroySwapchainKHR)(device, swapchain, callbacks) }
}

unsafe extern "system" fn list_images(
    device: vk::Device,
    swapchain: vk::SwapchainKHR,
    count: *mut u32,
    list: *mut vk::Image,
) -> vk::Result {
    // SAFETY: the renderer's own call, by way of a list of ours.
    answer(|| unsafe {
        check_memory("vkGetSwapchainImagesKHR")?;
        let get = real!(PFN_vkGetSwapchainImagesKHR);
        let mut images = read_list(|count, list| get(device, swapchain, count, list))?;
        if let Some(wanted) = quirks().images {
            images.truncate(wanted as usize);
        }
        Ok(write_list(&images, count, list))
    })
}
