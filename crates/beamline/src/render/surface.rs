//! A window, as a renderer sees it.

use super::error::RendererError;
use beamline_desktop::Handles;
use beamline_vk::{Cancel, Pulse, WindowTarget};
use std::sync::Arc;
use winit::window::Window;

/// What a renderer presents to. The event thread keeps a clone, by which it can watch the renderer
/// and end its waits.
#[derive(Clone)]
pub(crate) struct Surface {
    pub(super) target: WindowTarget,
    pub(super) cancel: Cancel,
    pub(super) pulse: Pulse,
}

impl Surface {
    pub(crate) fn new(window: Arc<Window>) -> Result<Self, RendererError> {
        Ok(Self {
            target: WindowTarget::new(window).map_err(RendererError::vulkan)?,
            cancel: Cancel::default(),
            pulse: Pulse::default(),
        })
    }

    pub(crate) fn handles(&self) -> &Handles {
        self.target.handles()
    }

    /// Whether the driver blocks for as long as the window is hidden, which is then no hang.
    pub(crate) fn stalls_when_hidden(&self) -> bool {
        self.target.stalls_when_hidden()
    }

    /// A number that changes while a long call of the renderer's is getting somewhere.
    pub(crate) fn pulse(&self) -> u64 {
        self.pulse.count()
    }

    /// Ends the renderer's present and future waits.
    pub(crate) fn cancel(&self) {
        self.cancel.request();
    }
}
