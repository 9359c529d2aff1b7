//! Instances, queue families and devices.

use super::extensions::without_imitations;
use crate::device::{PRESENT_FAMILY, Queue};
use crate::fault::Fault;
use crate::hook::{Hook, hook};
use crate::raw::{Callbacks, answer, write_list};
use crate::real::real;
use crate::state::{DeviceState, check_memory, complain, due, quirks, state};
use ash::vk;

pub(super) const HOOKS: &[Hook] = &[
    hook!(PFN_vkCreateInstance, create_instance),
    hook!(PFN_vkDestroyInstance, destroy_instance),
    hook!(PFN_vkEnumeratePhysicalDevices, list_gpus),
    hook!(PFN_vkGetPhysicalDeviceProperties, get_properties),
    hook!(PFN_vkGetPhysicalDeviceQueueFamilyProperties, list_families),
    hook!(PFN_vkCreateDevice, create_device),
    hook!(PFN_vkDestroyDevice, destroy_device),
    hook!(PFN_vkGetDeviceQueue, get_queue),
];

unsafe extern "system" fn create_instance(
    info: *const vk::InstanceCreateInfo<'_>,
    callbacks: Callbacks<'_>,
    made: *mut vk::Instance,
) -> vk::Result {
    state().was_reached = true;
    answer(|| {
        check_memory("vkCreateInstance")?;
        // SAFETY: the renderer's own call.
        unsafe { real!(PFN_vkCreateInstance)(info, callbacks, made) }.result()?;
        state().instances += 1;
        Ok(vk::Result::SUCCESS)
    })
}

unsafe extern "system" fn destroy_instance(instance: vk::Instance, callbacks: Callbacks<'_>) {
    // SAFETY: the renderer's own call.
    unsafe { real!(PFN_vkDestroyInstance)(instance, callbacks) };
    let mut state = state();
    state.instances = state.instances.saturating_sub(1);
}

unsafe extern "system" fn list_gpus(
    instance: vk::Instance,
    count: *mut u32,
    list: *mut vk::PhysicalDevice,
) -> vk::Result {
    // A listing is two calls, of which the second fills the list.
    let possible: &[Fault] = if list.is_null() {
        &[Fault::OutOfMemory]
    } else {
        &[Fault::OutOfMemory, Fault::GpuAway]
    };
    let fault = due("vkEnumeratePhysicalDevices", possible);
    if fault == Some(Fault::OutOfMemory) {
        return vk::Result::ERROR_OUT_OF_HOST_MEMORY;
    }
    state().is_gpu_away = fault == Some(Fault::GpuAway);
    // SAFETY: the renderer's own call.
    unsafe { real!(PFN_vkEnumeratePhysicalDevices)(instance, count, list) }
}

unsafe extern "system" fn get_properties(
    gpu: vk::PhysicalDevice,
    properties: *mut vk::PhysicalDeviceProperties,
) {
    let is_away = state().is_gpu_away;
    // SAFETY: the renderer's own call, which fills the structure.
    unsafe {
        real!(PFN_vkGetPhysicalDeviceProperties)(gpu, properties);
        if !is_away && let Some(name) = quirks().gpu_name {
            *properties = (*properties).device_name(name).unwrap();
        }
    }
}

/// Offers the first real family, which on every known device can draw, and the made-up one.
unsafe extern "system" fn list_families(
    gpu: vk::PhysicalDevice,
    count: *mut u32,
    list: *mut vk::QueueFamilyProperties,
) {
    let quirks = quirks();
    let mut first = vk::QueueFamilyProperties::default();
    // SAFETY: there is room for the one family asked for.
    unsafe { real!(PFN_vkGetPhysicalDeviceQueueFamilyProperties)(gpu, &mut 1, &mut first) };
    if quirks.no_timestamps {
        first.timestamp_valid_bits = 0;
    }
    let mut families = vec![first];
    if quirks.separate_present {
        families.push(first.queue_flags(vk::QueueFlags::TRANSFER));
    }
    // SAFETY: the renderer's own call, which has no way to say that the list is cut short.
    let _ = unsafe { write_list(&families, count, list) };
}

unsafe extern "system" fn create_device(
    gpu: vk::PhysicalDevice,
    info: *const vk::DeviceCreateInfo<'_>,
    callbacks: Callbacks<'_>,
    made: *mut vk::Device,
) -> vk::Result {
    match due("vkCreateDevice", &[Fault::OutOfMemory, Fault::DeviceLost]) {
        Some(Fault::OutOfMemory) => return vk::Result::ERROR_OUT_OF_HOST_MEMORY,
        Some(_) => return vk::Result::ERROR_DEVICE_LOST,
        None => {}
    }
    // SAFETY: the renderer's own call.
    let mut info = unsafe { *info };
    let families = info.queue_create_info_count;
    if families != 1 + u32::from(quirks().separate_present) {
        complain(format!("asked for {families} queue families"));
    }
    info.queue_create_info_count = 1;
    // SAFETY: the renderer's own call, less what the real driver does not have.
    answer(|| unsafe {
        let create =
            |info: &vk::DeviceCreateInfo| real!(PFN_vkCreateDevice)(gpu, info, callbacks, made);
        without_imitations(info, create).result()?;
        state().devices.insert(*made, DeviceState::default());
        Ok(vk::Result::SUCCESS)
    })
}

unsafe extern "system" fn destroy_device(device: vk::Device, callbacks: Callbacks<'_>) {
    state().devices.remove(&device);
    // SAFETY: the renderer's own call.
    unsafe { real!(PFN_vkDestroyDevice)(device, callbacks) }
}

unsafe extern "system" fn get_queue(
    device: vk::Device,
    family: u32,
    index: u32,
    given: *mut vk::Queue,
) {
    let mut queue = vk::Queue::null();
    // SAFETY: the device was created with family 0.
    unsafe { real!(PFN_vkGetDeviceQueue)(device, 0, index, &mut queue) };
    state().device(device).queue = queue;
    if family == PRESENT_FAMILY {
        queue = Queue::made_up_from(queue);
    }
    // SAFETY: the renderer's own call.
    unsafe { *given = queue };
}
