//! The window that a renderer draws to.

use crate::device::Instance;
use crate::error::{Error, Result};
use ash::prelude::VkResult;
use ash::vk;
use beamline_desktop::Handles;
use raw_window_handle::{HasDisplayHandle, HasWindowHandle, RawDisplayHandle, RawWindowHandle};
use std::sync::Arc;

/// A window that a renderer on any thread can draw to. It keeps the window alive.
#[derive(Clone)]
pub struct WindowTarget {
    handles: Handles,
    /// It follows the view's size and density. Only the main thread may touch the view itself.
    #[cfg(target_os = "macos")]
    layer: Option<Arc<raw_window_metal::Layer>>,
}

impl WindowTarget {
    /// Call this on the thread that runs the window's events: Windows and macOS give out handles
    /// only there.
    pub fn new(
        owner: Arc<impl HasDisplayHandle + HasWindowHandle + Send + Sync + 'static>,
    ) -> Result<Self> {
        let handles =
            Handles::new(owner).map_err(|error| Error::UnsupportedWindow(error.to_string()))?;
        Ok(Self {
            #[cfg(target_os = "macos")]
            layer: metal_layer(handles.window()),
            handles,
        })
    }

    /// The window's raw handles.
    pub fn handles(&self) -> &Handles {
        &self.handles
    }

    /// Whether a hidden window blocks in acquire or present, with no event to say so. Then a stall
    /// is no fault.
    pub fn stalls_when_hidden(&self) -> bool {
        matches!(self.handles.window(), RawWindowHandle::Wayland(_))
    }

    pub(crate) fn display(&self) -> RawDisplayHandle {
        self.handles.display()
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
        unsafe {
            ash_window::create_surface(entry, raw, self.display(), self.handles.window(), None)
        }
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
        self.handles.fmt(f)
    }
}
