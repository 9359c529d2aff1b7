//! Collecting what the Khronos validation layer says.

use crate::lock::lock;
use ash::vk;
use std::ffi::c_void;
use std::sync::{Arc, Mutex};

/// A fault that repeats every frame must not use up memory.
const MAX_KEPT: usize = 100;

/// The warnings and errors of the validation layer, with synchronisation validation on. Clones
/// share one list.
#[derive(Clone, Debug, Default)]
pub struct Validation(Arc<Mutex<Vec<String>>>);

impl Validation {
    /// The first hundred messages. Each was also logged. Leaks are reported only once the renderer
    /// is dropped.
    pub fn messages(&self) -> Vec<String> {
        lock(&self.0).clone()
    }

    /// A messenger that reports here. `self`, or a clone, has to outlive it.
    pub(super) fn messenger(&self) -> vk::DebugUtilsMessengerCreateInfoEXT<'static> {
        use vk::{
            DebugUtilsMessageSeverityFlagsEXT as Severity, DebugUtilsMessageTypeFlagsEXT as Type,
        };
        vk::DebugUtilsMessengerCreateInfoEXT::default()
            .message_severity(Severity::WARNING | Severity::ERROR)
            .message_type(Type::VALIDATION | Type::PERFORMANCE)
            .pfn_user_callback(Some(report))
            .user_data(Arc::as_ptr(&self.0).cast_mut().cast())
    }
}

unsafe extern "system" fn report(
    _: vk::DebugUtilsMessageSeverityFlagsEXT,
    _: vk::DebugUtilsMessageTypeFlagsEXT,
    data: *const vk::DebugUtilsMessengerCallbackDataEXT<'_>,
    messages: *mut c_void,
) -> vk::Bool32 {
    // SAFETY: the layer passes valid data.
    let text = unsafe { (*data).message_as_c_str() };
    // SAFETY: this is the pointer from `messenger`, which the instance keeps alive.
    let messages = unsafe { &*messages.cast::<Mutex<Vec<String>>>() };
    let text = text.unwrap_or_default().to_string_lossy();
    log::error!("Vulkan validation: {text}");
    let mut messages = lock(messages);
    if messages.len() < MAX_KEPT {
        messages.push(text.into_owned());
    }
    vk::FALSE
}
