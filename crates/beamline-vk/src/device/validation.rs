//! Collecting what the Khronos validation layer says.

use crate::sync::lock;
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
    pub(crate) fn messenger(&self) -> vk::DebugUtilsMessengerCreateInfoEXT<'static> {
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
    // SAFETY: the layer passes valid data, and `messages` is the pointer from `messenger`, which
    // the instance keeps alive.
    let (text, messages) = unsafe {
        (
            (*data).message_as_c_str(),
            &*messages.cast::<Mutex<Vec<String>>>(),
        )
    };
    let text = text.unwrap_or_default().to_string_lossy();
    log::error!("Vulkan validation: {text}");
    let mut messages = lock(messages);
    if messages.len() < MAX_KEPT {
        messages.push(text.into_owned());
    }
    vk::FALSE
}

#[cfg(test)]
mod tests {
    use crate::device::instance::Instance;
    use crate::frame::slot::Commands;
    use crate::memory::image::Buffer;
    use crate::{Config, device::adapter, device::logical::Device};
    use ash::vk;
    use gpu_allocator::MemoryLocation;

    /// Every other GPU test passes by the layer's silence, so this one proves that it can speak.
    #[test]
    fn a_missing_barrier_is_reported() {
        let validation = super::Validation::default();
        let config = Config {
            validation: Some(validation.clone()),
            ..Config::default()
        };
        let instance = Instance::new(&config, None).unwrap_or_else(|error| panic!("{error}"));
        let device = adapter::first_usable(&instance, None, None, |adapter| {
            Device::new(&instance, adapter)
        })
        .unwrap();
        let buffer = Buffer::new(
            &device,
            64,
            vk::BufferUsageFlags::TRANSFER_DST,
            MemoryLocation::GpuOnly,
        )
        .unwrap();
        let mut commands = Commands::new(&device).unwrap();
        let recording = commands.begin().unwrap();
        assert_eq!(validation.messages(), [""; 0]);
        for value in [1, 2] {
            // SAFETY: the command buffer is recording, and is never submitted.
            unsafe { device.cmd_fill_buffer(recording, buffer.raw(), 0, 64, value) };
        }
        assert!(
            validation.messages().concat().contains("WRITE"),
            "{:?}",
            validation.messages()
        );
    }
}
