//! Vulkan's surface on a window.

use super::plan::Offer;
use super::window::WindowTarget;
use crate::device::{Adapter, Instance, PresentSupport};
use crate::error::{Doing, Result};
use ash::prelude::VkResult;
use ash::{khr, vk};
use std::sync::Arc;

pub(crate) struct Surface {
    pub(super) raw: vk::SurfaceKHR,
    api: khr::surface::Instance,
    _instance: Arc<Instance>,
    pub(super) window: WindowTarget,
}

impl Surface {
    /// The instance has to have been made for this window's display.
    pub(crate) fn new(instance: &Arc<Instance>, window: &WindowTarget) -> Result<Arc<Self>> {
        // SAFETY: as stated above, and the surface keeps both alive.
        let raw = unsafe { window.create_surface(instance) };
        Ok(Arc::new(Self {
            raw: raw.doing("creating the window's surface")?,
            api: khr::surface::Instance::new(&instance.entry, &instance.raw),
            _instance: instance.clone(),
            window: window.clone(),
        }))
    }

    pub(super) fn offer(&self, adapter: &Adapter) -> Result<Offer> {
        self.ask(adapter).doing("asking about the window's surface")
    }

    fn ask(&self, adapter: &Adapter) -> VkResult<Offer> {
        let api = &self.api;
        let gpu = adapter.raw;
        // SAFETY: the GPU was chosen because it can present to this surface.
        unsafe {
            Ok(Offer {
                capabilities: api.get_physical_device_surface_capabilities(gpu, self.raw)?,
                formats: api.get_physical_device_surface_formats(gpu, self.raw)?,
                modes: api.get_physical_device_surface_present_modes(gpu, self.raw)?,
                is_layered: adapter.is_layered(),
            })
        }
    }
}

impl PresentSupport for Surface {
    fn can_present(&self, gpu: vk::PhysicalDevice, family: u32) -> Result<bool> {
        let api = &self.api;
        // SAFETY: the GPU and surface are of one instance, and the family is the GPU's.
        unsafe { api.get_physical_device_surface_support(gpu, family, self.raw) }
            .doing("asking who can present")
    }
}

impl Drop for Surface {
    fn drop(&mut self) {
        // SAFETY: every swapchain holds an `Arc` of its surface, so none is left.
        unsafe { self.api.destroy_surface(self.raw, None) }
    }
}
