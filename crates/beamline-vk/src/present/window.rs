//! The window that a renderer draws to.

use crate::device::Instance;
use crate::error::{Error, Result};
use ash::prelude::VkResult;
use ash::vk;
use raw_window_handle::{
    HandleError, HasDisplayHandle, HasWindowHandle, RawDisplayHandle, RawWindowHandle,
};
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
        let unsupported = |error: HandleError| Error::UnsupportedWindow(error.to_string());
        let display = owner.display_handle().map_err(unsupported)?.as_raw();
        let window = owner.window_handle().map_err(unsupported)?.as_raw();
        Ok(Self {
            display,
            window,
            #[cfg(target_os = "macos")]
            layer: metal_layer(window),
            _owner: owner,
        })
    }

    /// Whether a hidden window blocks in acquire or present, with no event to say so. Then a stall
    /// is no fault.
    pub fn stalls_when_hidden(&self) -> bool {
        matches!(self.window, RawWindowHandle::Wayland(_))
    }

    pub(crate) fn display(&self) -> RawDisplayHandle {
        self.display
    }

    /// # Safety
    /// The instance was made for this window's display, and both outlive the surface.
    pub(super) unsafe fn create_surface(&self, instance: &Instance) -> VkResult<vk::SurfaceKHR> {
        let Instance { entry, raw, .. } = instance;
        #[cfg(target_os = "macos")]
        if let Some(layer) = &self.layer {
            let api = ash::ext::metal_surface::Instance::new(entry, raw);
            let info = vk::MetalSurfaceCreateInfoEXT::default().layer(layer.as_ptr().as_ptr());
            // SAFETY: the caller's promise.
            return unsafe { api.create_metal_surface(&info, None) };
        }
        // SAFETY: the caller's promise.
        unsafe { ash_window::create_surface(entry, raw, self.display, self.window, None) }
    }
}

#[cfg(target_os = "macos")]
fn metal_layer(window: RawWindowHandle) -> Option<Arc<raw_window_metal::Layer>> {
    let RawWindowHandle::AppKit(handle) = window else {
        return None;
    };
    // SAFETY: the handle is of a live view, which gave it out on the main thread.
    let layer = unsafe { raw_window_metal::Layer::from_ns_view(handle.ns_view) };
    Some(Arc::new(layer))
}

impl std::fmt::Debug for WindowTarget {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.window.fmt(f)
    }
}
