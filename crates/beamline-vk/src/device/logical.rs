//! The logical device and its allocator.

use crate::device::adapter::Adapter;
use crate::device::instance::Instance;
use crate::error::{Doing, Result};
use crate::memory::image::allocation_error;
use ash::{ext, khr, vk};
use gpu_allocator::AllocationSizes;
use gpu_allocator::vulkan::{Allocator, AllocatorCreateDesc};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

const MEGABYTE: u64 = 1 << 20;

/// Shared by everything created on it, so it is destroyed last.
pub(crate) struct Device {
    // Declared before `raw`, so that its memory is freed first.
    pub(crate) allocator: Mutex<Allocator>,
    raw: RawDevice,
    pub(crate) adapter: Adapter,
    pub(crate) swapchains: khr::swapchain::Device,
    pub(crate) timelines: Option<khr::timeline_semaphore::Device>,
    pub(crate) present_waits: Option<khr::present_wait::Device>,
    pub(crate) labels: Option<ext::debug_utils::Device>,
    /// Set once the device is lost or replaced.
    pub(crate) is_gone: AtomicBool,
    _instance: Arc<Instance>,
}

struct RawDevice(ash::Device);

impl Device {
    pub(crate) fn new(instance: &Arc<Instance>, adapter: Adapter) -> Result<Arc<Self>> {
        let mut families = vec![adapter.graphics_family, adapter.present_family];
        families.dedup();
        let queue = |family| {
            vk::DeviceQueueCreateInfo::default()
                .queue_family_index(family)
                .queue_priorities(&[1.0])
        };
        let queues: Vec<_> = families.into_iter().map(queue).collect();
        let extensions: Vec<_> = adapter
            .extensions
            .iter()
            .map(|name| name.as_ptr())
            .collect();
        let features = vk::PhysicalDeviceFeatures::default().wide_lines(adapter.draws_lines);
        let mut info = vk::DeviceCreateInfo::default()
            .queue_create_infos(&queues)
            .enabled_extension_names(&extensions)
            .enabled_features(&features);
        // A device that offers the extension must support its feature.
        let has_timelines = adapter.extensions.contains(&khr::timeline_semaphore::NAME);
        let mut timelines =
            vk::PhysicalDeviceTimelineSemaphoreFeatures::default().timeline_semaphore(true);
        if has_timelines {
            info = info.push_next(&mut timelines);
        }
        let has_present_wait = adapter.extensions.contains(&khr::present_wait::NAME);
        let mut ids = vk::PhysicalDevicePresentIdFeaturesKHR::default().present_id(true);
        let mut waits = vk::PhysicalDevicePresentWaitFeaturesKHR::default().present_wait(true);
        if has_present_wait {
            info = info.push_next(&mut ids).push_next(&mut waits);
        }
        // SAFETY: the adapter is this instance's, and offers these families and extensions.
        let raw = RawDevice(
            unsafe { instance.raw.create_device(adapter.raw, &info, None) }
                .doing("opening the GPU")?,
        );
        let allocator = Allocator::new(&AllocatorCreateDesc {
            instance: instance.raw.clone(),
            device: raw.0.clone(),
            physical_device: adapter.raw,
            debug_settings: Default::default(),
            buffer_device_address: false,
            // The default blocks of 256 MB are many times what a 2D game needs.
            allocation_sizes: AllocationSizes::new(16 * MEGABYTE, 8 * MEGABYTE),
        });
        Ok(Arc::new(Self {
            allocator: Mutex::new(
                allocator.map_err(|error| allocation_error(error, "starting the allocator"))?,
            ),
            swapchains: khr::swapchain::Device::new(&instance.raw, &raw.0),
            timelines: has_timelines
                .then(|| khr::timeline_semaphore::Device::new(&instance.raw, &raw.0)),
            present_waits: has_present_wait
                .then(|| khr::present_wait::Device::new(&instance.raw, &raw.0)),
            labels: instance
                .has_debug_utils
                .then(|| ext::debug_utils::Device::new(&instance.raw, &raw.0)),
            raw,
            adapter,
            is_gone: AtomicBool::new(false),
            _instance: instance.clone(),
        }))
    }

    pub(crate) fn limits(&self) -> &vk::PhysicalDeviceLimits {
        &self.adapter.properties.limits
    }
}

impl std::ops::Deref for Device {
    type Target = ash::Device;

    fn deref(&self) -> &ash::Device {
        &self.raw.0
    }
}

impl Drop for RawDevice {
    fn drop(&mut self) {
        // SAFETY: every child holds an `Arc` of the device, so none is left, and nothing is running
        // without them.
        unsafe { self.0.destroy_device(None) }
    }
}
