//! The way in: the two functions through which Vulkan's others are found.

use crate::hook::{Hook, hook};
use crate::hooks;
use crate::real::{self, real};
use ash::vk;
use std::ffi::{CStr, c_char};

const DEVICE_LOOKUP: Hook = hook!(PFN_vkGetDeviceProcAddr, get_device_proc_addr);

pub(crate) unsafe extern "system" fn get_instance_proc_addr(
    instance: vk::Instance,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    // SAFETY: the caller's own arguments.
    unsafe { substitute(CStr::from_ptr(name), real::loader()(instance, name)) }
}

unsafe extern "system" fn get_device_proc_addr(
    device: vk::Device,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    // SAFETY: the caller's own arguments.
    unsafe {
        let found = real!(PFN_vkGetDeviceProcAddr)(device, name);
        substitute(CStr::from_ptr(name), found)
    }
}

/// What to hand out for a function, given what the real loader `found` for it.
fn substitute(name: &CStr, found: vk::PFN_vkVoidFunction) -> vk::PFN_vkVoidFunction {
    let name = name.to_str().ok()?;
    if let Some(made_up) = hooks::made_up(name) {
        return Some(made_up.function);
    }
    let found = found?;
    real::remember(name, found);
    if name == DEVICE_LOOKUP.name {
        return Some(DEVICE_LOOKUP.function);
    }
    Some(hooks::over_real(name).map_or(found, |hook| hook.function))
}
