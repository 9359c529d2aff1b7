//! The replacement function table.
//!
//! Each hook is a module with `hook`, which the renderer calls, and `real`, which calls the loader.

use super::Fault::{DeviceLost, OutOfMemory};
use super::{due, queue, state, swapchain};
use ash::vk::{self, Handle};
use std::ffi::{CStr, c_char, c_void};
use std::ptr::null;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicPtr, Ordering};

pub(super) const NO_MEMORY: vk::Result = vk::Result::ERROR_OUT_OF_HOST_MEMORY;

type Callbacks = *const vk::AllocationCallbacks<'static>;

static LOADER: OnceLock<vk::PFN_vkGetInstanceProcAddr> = OnceLock::new();

pub(super) fn install(real: &ash::Entry) -> ash::Entry {
    LOADER.get_or_init(|| real.static_fn().get_instance_proc_addr);
    // SAFETY: the function behaves as `vkGetInstanceProcAddr`, and the loader behind it is never
    // unloaded.
    unsafe {
        ash::Entry::from_static_fn(ash::StaticFn {
            get_instance_proc_addr,
        })
    }
}

unsafe extern "system" fn get_instance_proc_addr(
    instance: vk::Instance,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    // SAFETY: the arguments are the caller's, passed on.
    unsafe { swap(name, LOADER.get()?(instance, name)) }
}

macro_rules! hooks {
    ($($name:ident($($arg:ident: $type:ty),*) $(-> $result:ty)? $body:block)*) => {
        $(#[allow(non_snake_case, clippy::too_many_arguments, dead_code)]
        pub(super) mod $name {
            use super::*;

            pub(super) static REAL: AtomicPtr<()> = AtomicPtr::new(std::ptr::null_mut());

            pub(in crate::faults) unsafe fn real($($arg: $type),*) $(-> $result)? {
                type Function = unsafe extern "system" fn($($type),*) $(-> $result)?;
                // SAFETY: `swap` stored the function of this name before its hook could be called.
                unsafe { std::mem::transmute::<*mut (), Function>(REAL.load(Ordering::Acquire))($($arg),*) }
            }

            pub(super) unsafe extern "system" fn hook($($arg: $type),*) $(-> $result)? {
                const NAME: &str = stringify!($name);
                // SAFETY: the arguments are the renderer's, valid for this function as Vulkan
                // defines it.
                unsafe { $body }
            }
        })*

        /// The hook for a function, if it has one.
        unsafe fn swap(name: *const c_char, real: vk::PFN_vkVoidFunction) -> vk::PFN_vkVoidFunction {
            // SAFETY: the name is a C string, and the caller casts the result back to the type that
            // goes with it.
            unsafe {
                let (slot, hook) = match CStr::from_ptr(name).to_str() {
                    $(Ok(stringify!($name)) => (&$name::REAL, $name::hook as *const ()),)*
                    _ => return real,
                };
                slot.store(real.map_or(std::ptr::null_mut(), |real| real as *mut ()), Ordering::Release);
                // Only this one is made up entirely.
                real.map(drop).or((CStr::from_ptr(name) == c"vkWaitForPresentKHR").then_some(()))?;
                Some(std::mem::transmute::<*const (), unsafe extern "system" fn()>(hook))
            }
        }
    };
}

/// Expands the three common shapes of hook, then defines them with the special ones.
macro_rules! table {
    (create: $($create:ident)*; destroy: $($destroy:ident)*; fallible: $($fallible:ident($($arg:ident: $type:ty),*))*; $($special:tt)*) => {
        hooks! {
            $($create(parent: *const c_void, info: *const c_void, callbacks: Callbacks, made: *mut u64) -> vk::Result {
                let result = if due(NAME, &[OutOfMemory]).is_some() { NO_MEMORY } else { real(parent, info, callbacks, made) };
                if NAME.ends_with("SurfaceKHR") && result == vk::Result::SUCCESS {
                    // Each platform's description has its window in the same place, and the low
                    // word tells them apart.
                    state().windows.insert(*made, (*info.cast::<vk::XcbSurfaceCreateInfoKHR>()).window);
                }
                result
            })*
            $($destroy(device: vk::Device, handle: u64, callbacks: Callbacks) {
                due(NAME, &[]);
                real(device, handle, callbacks)
            })*
            $($fallible($($arg: $type),*) -> vk::Result {
                if due(NAME, &[OutOfMemory]).is_some() { NO_MEMORY } else { real($($arg),*) }
            })*
            $($special)*
        }
    };
}

table! {
    create: vkAllocateMemory vkCreateBuffer vkCreateCommandPool vkCreateDescriptorPool vkCreateDescriptorSetLayout
        vkCreateFence vkCreateFramebuffer vkCreateImage vkCreateImageView vkCreatePipelineLayout vkCreateQueryPool
        vkCreateRenderPass vkCreateSampler vkCreateSemaphore vkCreateShaderModule vkCreateDebugUtilsMessengerEXT
        vkCreateXcbSurfaceKHR vkCreateXlibSurfaceKHR vkCreateWaylandSurfaceKHR;
    destroy: vkFreeMemory vkDestroyBuffer vkDestroyCommandPool vkDestroyDescriptorPool vkDestroyFence
        vkDestroyFramebuffer vkDestroyImage vkDestroyImageView vkDestroyPipeline vkDestroyQueryPool vkDestroySemaphore;
    fallible:
        vkAllocateCommandBuffers(device: vk::Device, info: *const c_void, made: *mut c_void)
        vkAllocateDescriptorSets(device: vk::Device, info: *const c_void, made: *mut c_void)
        vkBeginCommandBuffer(commands: vk::CommandBuffer, info: *const c_void)
        vkBindBufferMemory(device: vk::Device, buffer: u64, memory: u64, offset: u64)
        vkBindImageMemory(device: vk::Device, image: u64, memory: u64, offset: u64)
        vkCreateGraphicsPipelines(device: vk::Device, cache: u64, count: u32, infos: *const c_void, callbacks: Callbacks, made: *mut u64)
        vkEndCommandBuffer(commands: vk::CommandBuffer)
        vkEnumerateInstanceExtensionProperties(layer: *const c_char, count: *mut u32, list: *mut c_void)
        vkEnumeratePhysicalDevices(instance: vk::Instance, count: *mut u32, list: *mut c_void)
        vkMapMemory(device: vk::Device, memory: u64, offset: u64, size: u64, flags: u32, mapped: *mut *mut c_void)
        vkResetCommandPool(device: vk::Device, pool: u64, flags: u32)
        vkResetFences(device: vk::Device, count: u32, fences: *const vk::Fence);

    vkGetDeviceProcAddr(device: vk::Device, name: *const c_char) -> vk::PFN_vkVoidFunction {
        swap(name, real(device, name))
    }
    vkCreateInstance(info: *const c_void, callbacks: Callbacks, made: *mut vk::Instance) -> vk::Result {
        let result = if due(NAME, &[OutOfMemory]).is_some() { NO_MEMORY } else { real(info, callbacks, made) };
        state().instances += u32::from(result == vk::Result::SUCCESS);
        result
    }
    vkDestroyInstance(instance: vk::Instance, callbacks: Callbacks) {
        real(instance, callbacks);
        let mut state = state();
        state.instances = state.instances.saturating_sub(1);
    }
    vkEnumerateDeviceExtensionProperties(gpu: vk::PhysicalDevice, layer: *const c_char, count: *mut u32, list: *mut vk::ExtensionProperties) -> vk::Result {
        let result = if due(NAME, &[OutOfMemory]).is_some() { NO_MEMORY } else { real(gpu, layer, count, list) };
        if result == vk::Result::SUCCESS && state().quirks.no_timeline {
            keep(count, list, |extension| extension.extension_name_as_c_str() != Ok(ash::khr::timeline_semaphore::NAME));
        }
        if result == vk::Result::SUCCESS && state().quirks.present_wait.is_some() && !list.is_null() {
            // The first two are of no interest to the renderer.
            for (place, name) in [ash::khr::present_id::NAME, ash::khr::present_wait::NAME].into_iter().enumerate() {
                *list.add(place) = vk::ExtensionProperties::default().extension_name(name).unwrap_or_default();
            }
        }
        result
    }

    vkGetPhysicalDeviceFeatures2(_gpu: vk::PhysicalDevice, features: *mut vk::PhysicalDeviceFeatures2<'_>) {
        // The renderer asks only about present ids and waits, whose structs have one layout.
        let mut next = (*features).p_next.cast::<vk::PhysicalDevicePresentIdFeaturesKHR>();
        while let Some(feature) = next.as_mut() {
            (feature.present_id, next) = (state().quirks.present_wait.is_some().into(), feature.p_next.cast());
        }
    }
    vkWaitForPresentKHR(device: vk::Device, chain: vk::SwapchainKHR, id: u64, nanos: u64) -> vk::Result {
        code(swapchain::wait_for_present(NAME, device, chain, id, nanos))
    }
    vkGetPhysicalDeviceQueueFamilyProperties(gpu: vk::PhysicalDevice, count: *mut u32, list: *mut vk::QueueFamilyProperties) {
        queue::families(gpu, &mut *count, list)
    }
    vkCreateDevice(gpu: vk::PhysicalDevice, info: *const vk::DeviceCreateInfo<'_>, callbacks: Callbacks, made: *mut vk::Device) -> vk::Result {
        match due(NAME, &[OutOfMemory, DeviceLost]) {
            Some(OutOfMemory) => NO_MEMORY,
            Some(_) => vk::Result::ERROR_DEVICE_LOST,
            None => queue::create_device(*info, |info| real(gpu, info, callbacks, made).result().map(|()| *made)),
        }
    }
    vkDestroyDevice(device: vk::Device, callbacks: Callbacks) {
        state().devices.retain(|known| known.raw != device);
        real(device, callbacks)
    }
    vkGetDeviceQueue(device: vk::Device, family: u32, index: u32, made: *mut vk::Queue) {
        *made = queue::get(device, family, index);
    }
    vkQueueSubmit(on: vk::Queue, count: u32, batches: *const vk::SubmitInfo<'_>, fence: vk::Fence) -> vk::Result {
        assert_eq!(count, 1, "the faulty driver takes one batch at a time");
        code(queue::submit(NAME, on, &*batches, fence))
    }
    vkWaitForFences(device: vk::Device, count: u32, fences: *const vk::Fence, all: vk::Bool32, nanos: u64) -> vk::Result {
        queue::before_wait(NAME, device, nanos, ((*fences).as_raw(), 0)).err().unwrap_or_else(|| real(device, count, fences, all, nanos))
    }
    vkWaitSemaphoresKHR(device: vk::Device, info: *const vk::SemaphoreWaitInfo<'_>, nanos: u64) -> vk::Result {
        let wanted = ((*(*info).p_semaphores).as_raw(), *(*info).p_values);
        code(queue::before_wait(NAME, device, nanos, wanted).and_then(|value| real(device, &(*info).values(&[value]), nanos).result()))
    }
    vkGetQueryPoolResults(device: vk::Device, pool: u64, first: u32, count: u32, size: usize, data: *mut c_void, stride: u64, flags: vk::QueryResultFlags) -> vk::Result {
        if flags.contains(vk::QueryResultFlags::WAIT) {
            state().complaints.push("waited for a query".to_owned());
        }
        queue::check(device, due(NAME, &[OutOfMemory, DeviceLost])).err().unwrap_or_else(|| real(device, pool, first, count, size, data, stride, flags))
    }
    vkDeviceWaitIdle(device: vk::Device) -> vk::Result {
        code(queue::wait_idle(NAME, device))
    }

    vkDestroySurfaceKHR(instance: vk::Instance, surface: vk::SurfaceKHR, callbacks: Callbacks) {
        state().lost_surfaces.retain(|lost| *lost != surface);
        real(instance, surface, callbacks)
    }
    vkGetPhysicalDeviceSurfaceSupportKHR(gpu: vk::PhysicalDevice, family: u32, surface: vk::SurfaceKHR, supported: *mut vk::Bool32) -> vk::Result {
        let is_split = state().quirks.separate_present;
        let result = swapchain::check(NAME, surface).err().unwrap_or_else(|| real(gpu, if is_split { 0 } else { family }, surface, supported));
        *supported &= u32::from(!is_split || family == 1);
        result
    }
    vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu: vk::PhysicalDevice, surface: vk::SurfaceKHR, limits: *mut c_void) -> vk::Result {
        swapchain::check(NAME, surface).err().unwrap_or_else(|| real(gpu, surface, limits))
    }
    vkGetPhysicalDeviceSurfacePresentModesKHR(gpu: vk::PhysicalDevice, surface: vk::SurfaceKHR, count: *mut u32, list: *mut c_void) -> vk::Result {
        swapchain::check(NAME, surface).err().unwrap_or_else(|| real(gpu, surface, count, list))
    }
    vkGetPhysicalDeviceSurfaceFormatsKHR(gpu: vk::PhysicalDevice, surface: vk::SurfaceKHR, count: *mut u32, list: *mut vk::SurfaceFormatKHR) -> vk::Result {
        let result = swapchain::check(NAME, surface).err().unwrap_or_else(|| real(gpu, surface, count, list));
        if result == vk::Result::SUCCESS && state().quirks.srgb_only {
            keep(count, list, |offered| crate::present::encodes_srgb(offered.format));
        }
        result
    }
    vkCreateSwapchainKHR(device: vk::Device, info: *const vk::SwapchainCreateInfoKHR<'_>, callbacks: Callbacks, made: *mut vk::SwapchainKHR) -> vk::Result {
        code(swapchain::create(NAME, device, *info, |info| real(device, info, callbacks, made).result().map(|()| *made)))
    }
    vkDestroySwapchainKHR(device: vk::Device, chain: vk::SwapchainKHR, callbacks: Callbacks) {
        due(NAME, &[]);
        state().swapchains.retain(|known| known.raw != chain);
        real(device, chain, callbacks)
    }
    vkGetSwapchainImagesKHR(device: vk::Device, chain: vk::SwapchainKHR, count: *mut u32, list: *mut vk::Image) -> vk::Result {
        if due(NAME, &[OutOfMemory]).is_some() { NO_MEMORY } else { swapchain::images(device, chain, &mut *count, list) }
    }
    vkAcquireNextImageKHR(device: vk::Device, chain: vk::SwapchainKHR, nanos: u64, semaphore: vk::Semaphore, fence: vk::Fence, index: *mut u32) -> vk::Result {
        assert_eq!(fence, vk::Fence::null(), "the faulty driver signals only semaphores on acquire");
        swapchain::acquire(NAME, device, chain, nanos, semaphore, &mut *index).unwrap_or_else(|code| code)
    }
    vkQueuePresentKHR(on: vk::Queue, info: *const vk::PresentInfoKHR<'_>) -> vk::Result {
        swapchain::present(NAME, on, &*info).unwrap_or_else(|code| code)
    }
}

fn code(result: Result<(), vk::Result>) -> vk::Result {
    result.err().unwrap_or(vk::Result::SUCCESS)
}

/// Thins out a list that Vulkan has just filled, if it has.
unsafe fn keep<T: Copy>(count: *mut u32, list: *mut T, wanted: impl Fn(&T) -> bool) {
    if !list.is_null() {
        // SAFETY: the list has `count` entries, and no more than that are written back.
        unsafe {
            let kept: Vec<T> = std::slice::from_raw_parts(list, *count as usize)
                .iter()
                .copied()
                .filter(wanted)
                .collect();
            list.copy_from(kept.as_ptr(), kept.len());
            *count = kept.len() as u32;
        }
    }
}

/// Runs `work` with a fence that the renderer never sees.
pub(super) unsafe fn with_fence<T>(device: vk::Device, work: impl FnOnce(vk::Fence) -> T) -> T {
    let mut fence = 0;
    // SAFETY: the device is alive, and `work` leaves nothing pending on the fence.
    unsafe {
        let parent = device.as_raw() as *const c_void;
        let made = vkCreateFence::real(
            parent,
            std::ptr::from_ref(&vk::FenceCreateInfo::default()).cast(),
            null(),
            &mut fence,
        );
        assert_eq!(made, vk::Result::SUCCESS);
        let result = work(vk::Fence::from_raw(fence));
        vkDestroyFence::real(device, fence, null());
        result
    }
}
