//! The window, and Vulkan's surface on it.

use crate::Error;
use crate::device::adapter::Adapter;
use crate::device::instance::Instance;
use crate::error::{Doing, Result};
use crate::present::plan::Offer;
use ash::{khr, vk};
use raw_window_handle::{HasDisplayHandle, HasWindowHandle, RawDisplayHandle, RawWindowHandle};
use std::ffi::c_char;
use std::sync::Arc;

/// A window that a renderer on any thread can draw to. It keeps the window alive.
#[derive(Clone)]
pub struct WindowTarget {
    display: RawDisplayHandle,
    window: RawWindowHandle,
    /// It follows the view's size and density. Only the main thread may touch the view itself.
    #[cfg(target_os = "macos")]
    layer: Option<Arc<raw_window_metal::Layer>>,
    _owner: Arc<dyn Send + Sync>,
}

// SAFETY: the handles are only passed to Vulkan, which accepts them on any thread, and `_owner`
// keeps them valid.
unsafe impl Send for WindowTarget {}
// SAFETY: as above; nothing here is ever changed.
unsafe impl Sync for WindowTarget {}

impl WindowTarget {
    /// Call this on the thread that runs the window's events: Windows and macOS give out handles
    /// only there.
    pub fn new(
        owner: Arc<impl HasDisplayHandle + HasWindowHandle + Send + Sync + 'static>,
    ) -> Result<Self> {
        let unsupported =
            |error: raw_window_handle::HandleError| Error::UnsupportedWindow(error.to_string());
        let display = owner.display_handle().map_err(unsupported)?.as_raw();
        let window = owner.window_handle().map_err(unsupported)?.as_raw();
        Ok(Self {
            display,
            window,
            #[cfg(target_os = "macos")]
            layer: match window {
                RawWindowHandle::AppKit(handle) => {
                    // SAFETY: the handle is of a live view, which gave it out on the main thread.
                    Some(Arc::new(unsafe {
                        raw_window_metal::Layer::from_ns_view(handle.ns_view)
                    }))
                }
                _ => None,
            },
            _owner: owner,
        })
    }

    fn create_surface(&self, instance: &Instance) -> ash::prelude::VkResult<vk::SurfaceKHR> {
        #[cfg(target_os = "macos")]
        if let Some(layer) = &self.layer {
            let info = vk::MetalSurfaceCreateInfoEXT::default().layer(layer.as_ptr().as_ptr());
            // SAFETY: the instance has the window's extensions, and the surface keeps the layer
            // alive.
            return unsafe {
                ash::ext::metal_surface::Instance::new(&instance.entry, &instance.raw)
                    .create_metal_surface(&info, None)
            };
        }
        // SAFETY: the instance has the window's extensions, and the surface keeps both alive.
        unsafe {
            ash_window::create_surface(
                &instance.entry,
                &instance.raw,
                self.display,
                self.window,
                None,
            )
        }
    }

    /// Whether a hidden window blocks in acquire or present, with no event to say so. Then a stall
    /// is no fault.
    pub fn stalls_when_hidden(&self) -> bool {
        matches!(self.window, RawWindowHandle::Wayland(_))
    }

    pub(crate) fn required_extensions(&self) -> Result<&'static [*const c_char]> {
        ash_window::enumerate_required_extensions(self.display)
            .map_err(|_| Error::UnsupportedWindow(format!("{:?}", self.display)))
    }
}

impl std::fmt::Debug for WindowTarget {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.window.fmt(f)
    }
}

pub(crate) struct Surface {
    pub(crate) raw: vk::SurfaceKHR,
    api: khr::surface::Instance,
    _instance: Arc<Instance>,
    _target: WindowTarget,
}

impl Surface {
    pub(crate) fn new(instance: &Arc<Instance>, target: &WindowTarget) -> Result<Arc<Self>> {
        let raw = target
            .create_surface(instance)
            .doing("creating the window's surface")?;
        let api = khr::surface::Instance::new(&instance.entry, &instance.raw);
        Ok(Arc::new(Self {
            raw,
            api,
            _instance: instance.clone(),
            _target: target.clone(),
        }))
    }

    pub(crate) fn accepts(&self, device: vk::PhysicalDevice, family: u32) -> Result<bool> {
        // SAFETY: the device and surface are of one instance, and the family is the device's.
        unsafe {
            self.api
                .get_physical_device_surface_support(device, family, self.raw)
        }
        .doing("asking who can present")
    }

    pub(crate) fn offer(&self, adapter: &Adapter) -> Result<Offer> {
        let device = adapter.raw;
        const DOING: &str = "asking about the window's surface";
        // SAFETY: the device was chosen because it can present to this surface.
        unsafe {
            Ok(Offer {
                is_layered: adapter.is_layered(),
                capabilities: self
                    .api
                    .get_physical_device_surface_capabilities(device, self.raw)
                    .doing(DOING)?,
                formats: self
                    .api
                    .get_physical_device_surface_formats(device, self.raw)
                    .doing(DOING)?,
                modes: self
                    .api
                    .get_physical_device_surface_present_modes(device, self.raw)
                    .doing(DOING)?,
            })
        }
    }
}

impl Drop for Surface {
    fn drop(&mut self) {
        // SAFETY: every swapchain holds an `Arc` of its surface, so none is left.
        unsafe { self.api.destroy_surface(self.raw, None) }
    }
}
