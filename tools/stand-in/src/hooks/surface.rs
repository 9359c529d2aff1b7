//! Surfaces, and what they offer.

use crate::device::PRESENT_FAMILY;
use crate::fault::Fault;
use crate::hook::{Hook, hook};
use crate::raw::{Callbacks, answer, read_list, write_list};
use crate::real::{name_of, real};
use crate::state::{SurfaceState, check_memory, check_surface, due, quirks, state};
use ash::prelude::VkResult;
use ash::vk;

const SRGB_FORMATS: [vk::Format; 3] = [
    vk::Format::B8G8R8A8_SRGB,
    vk::Format::R8G8B8A8_SRGB,
    vk::Format::A8B8G8R8_SRGB_PACK32,
];

/// A window system's way to make a surface, and the field of its description that is the window.
macro_rules! creating_surface {
    ($type:ident, $info:ident.$window:ident) => {{
        unsafe extern "system" fn call(
            instance: vk::Instance,
            info: *const vk::$info<'_>,
            callbacks: Callbacks<'_>,
            made: *mut vk::SurfaceKHR,
        ) -> vk::Result {
            // SAFETY: the renderer's own call.
            answer(|| unsafe {
                check_memory(name_of(stringify!($type)))?;
                real!($type)(instance, info, callbacks, made).result()?;
                let surface = SurfaceState {
                    window: (*info).$window as u64,
                    is_lost: false,
                };
                state().surfaces.insert(*made, surface);
                Ok(vk::Result::SUCCESS)
            })
        }
        hook!($type, call)
    }};
}

#[rustfmt::skip]
pub(super) const HOOKS: &[Hook] = &[
    creating_surface!(PFN_vkCreateXcbSurfaceKHR, XcbSurfaceCreateInfoKHR.window),
    creating_surface!(PFN_vkCreateXlibSurfaceKHR, XlibSurfaceCreateInfoKHR.window),
    creating_surface!(PFN_vkCreateWaylandSurfaceKHR, WaylandSurfaceCreateInfoKHR.surface),
    hook!(PFN_vkDestroySurfaceKHR, destroy),
    hook!(PFN_vkGetPhysicalDeviceSurfaceSupportKHR, get_support),
    hook!(PFN_vkGetPhysicalDeviceSurfaceCapabilitiesKHR, get_capabilities),
    hook!(PFN_vkGetPhysicalDeviceSurfacePresentModesKHR, list_modes),
    hook!(PFN_vkGetPhysicalDeviceSurfaceFormatsKHR, list_formats),
];

/// Counts a question about a surface, which may lose it or run out of memory.
fn check_query(call: &'static str, surface: vk::SurfaceKHR) -> VkResult<()> {
    let fault = due(call, &[Fault::OutOfMemory, Fault::SurfaceLost]);
    check_surface(surface, fault)?;
    match fault {
        Some(_) => Err(vk::Result::ERROR_OUT_OF_HOST_MEMORY),
        None => Ok(()),
    }
}

unsafe extern "system" fn destroy(
    instance: vk::Instance,
    surface: vk::SurfaceKHR,
    callbacks: Callbacks<'_>,
) {
    state().surfaces.remove(&surface);
    // SAFETY: the renderer's own call.
    unsafe { real!(PFN_vkDestroySurfaceKHR)(instance, surface, callbacks) }
}

unsafe extern "system" fn get_support(
    gpu: vk::PhysicalDevice,
    family: u32,
    surface: vk::SurfaceKHR,
    is_supported: *mut vk::Bool32,
) -> vk::Result {
    // SAFETY: the renderer's own call, about the one real family.
    answer(|| unsafe {
        check_query("vkGetPhysicalDeviceSurfaceSupportKHR", surface)?;
        let result = real!(PFN_vkGetPhysicalDeviceSurfaceSupportKHR)(gpu, 0, surface, is_supported);
        if quirks().separate_present && family != PRESENT_FAMILY {
            *is_supported = vk::FALSE;
        }
        Ok(result)
    })
}

unsafe extern "system" fn get_capabilities(
    gpu: vk::PhysicalDevice,
    surface: vk::SurfaceKHR,
    capabilities: *mut vk::SurfaceCapabilitiesKHR,
) -> vk::Result {
    // SAFETY: the renderer's own call.
    answer(|| unsafe {
        check_query("vkGetPhysicalDeviceSurfaceCapabilitiesKHR", surface)?;
        let get = real!(PFN_vkGetPhysicalDeviceSurfaceCapabilitiesKHR);
        Ok(get(gpu, surface, capabilities))
    })
}

unsafe extern "system" fn list_modes(
    gpu: vk::PhysicalDevice,
    surface: vk::SurfaceKHR,
    count: *mut u32,
    list: *mut vk::PresentModeKHR,
) -> vk::Result {
    // SAFETY: the renderer's own call.
    answer(|| unsafe {
        check_query("vkGetPhysicalDeviceSurfacePresentModesKHR", surface)?;
        let get = real!(PFN_vkGetPhysicalDeviceSurfacePresentModesKHR);
        Ok(get(gpu, surface, count, list))
    })
}

unsafe extern "system" fn list_formats(
    gpu: vk::PhysicalDevice,
    surface: vk::SurfaceKHR,
    count: *mut u32,
    list: *mut vk::SurfaceFormatKHR,
) -> vk::Result {
    // SAFETY: the renderer's own call, by way of a list of ours.
    answer(|| unsafe {
        check_query("vkGetPhysicalDeviceSurfaceFormatsKHR", surface)?;
        let get = real!(PFN_vkGetPhysicalDeviceSurfaceFormatsKHR);
        let mut formats = read_list(|count, list| get(gpu, surface, count, list))?;
        if quirks().srgb_only {
            formats.retain(|offered| SRGB_FORMATS.contains(&offered.format));
        }
        Ok(write_list(&formats, count, list))
    })
}
