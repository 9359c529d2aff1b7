//! The window, and Vulkan's surface on it.

use crate::Error;
use crate::error::{Doing, Result};
use crate::instance::Instance;
use crate::present::Offer;
use ash::{khr, vk};
use raw_window_handle::{HasDisplayHandle, HasWindowHandle, RawDisplayHandle, RawWindowHandle};
use std::ffi::c_char;
use std::sync::Arc;

/// A window that a renderer on any thread can draw to. It keeps the window alive.
#[derive(Clone)]
pub struct WindowTarget {
    display: RawDisplayHandle,
    window: RawWindowHandle,
    _owner: Arc<dyn Send + Sync>,
}

// SAFETY: the handles are only passed to Vulkan, which accepts them on any thread, and `_owner` keeps them valid.
unsafe impl Send for WindowTarget {}
// SAFETY: as above; nothing here is ever changed.
unsafe impl Sync for WindowTarget {}

impl WindowTarget {
    /// Call this on the thread that runs the window's events: Windows and macOS give out handles only there.
    pub fn new(owner: Arc<impl HasDisplayHandle + HasWindowHandle + Send + Sync + 'static>) -> Result<Self> {
        let unsupported = |error: raw_window_handle::HandleError| Error::UnsupportedWindow(error.to_string());
        let display = owner.display_handle().map_err(unsupported)?.as_raw();
        let window = owner.window_handle().map_err(unsupported)?.as_raw();
        #[cfg(target_os = "macos")]
        if let RawWindowHandle::AppKit(handle) = window {
            // Only the main thread may give a view its layer. Creating a surface later merely finds it.
            // SAFETY: the handle is of a live view.
            let _ = unsafe { raw_window_metal::appkit::metal_layer_from_handle(handle) };
        }
        Ok(Self { display, window, _owner: owner })
    }

    /// Whether a hidden window blocks in acquire or present, with no event to say so. Then a stall is no fault.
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
        // SAFETY: the instance has the window's extensions, and the surface keeps both alive.
        let raw =
            unsafe { ash_window::create_surface(&instance.entry, &instance.raw, target.display, target.window, None) }
                .doing("creating the window's surface")?;
        let api = khr::surface::Instance::new(&instance.entry, &instance.raw);
        Ok(Arc::new(Self { raw, api, _instance: instance.clone(), _target: target.clone() }))
    }

    pub(crate) fn accepts(&self, device: vk::PhysicalDevice, family: u32) -> Result<bool> {
        // SAFETY: the device and surface are of one instance, and the family is the device's.
        unsafe { self.api.get_physical_device_surface_support(device, family, self.raw) }
            .doing("asking who can present")
    }

    pub(crate) fn offer(&self, device: vk::PhysicalDevice) -> Result<Offer> {
        const DOING: &str = "asking about the window's surface";
        // SAFETY: the device was chosen because it can present to this surface.
        unsafe {
            Ok(Offer {
                capabilities: self.api.get_physical_device_surface_capabilities(device, self.raw).doing(DOING)?,
                formats: self.api.get_physical_device_surface_formats(device, self.raw).doing(DOING)?,
                modes: self.api.get_physical_device_surface_present_modes(device, self.raw).doing(DOING)?,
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
