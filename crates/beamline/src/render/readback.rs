//! A frame's picture, on its way to a file.

use beamline_vk::{Capture, SyncStatus};
use glam::UVec2;
use std::sync::Arc;
use std::time::Duration;

/// It can be read on any thread. Dropping it returns its memory to the renderer's pool.
pub(crate) enum Readback {
    Gpu(Capture),
    Cpu(UVec2, Arc<Vec<[u8; 4]>>),
}

impl Readback {
    pub(crate) fn size(&self) -> UVec2 {
        match self {
            Self::Gpu(capture) => capture.size(),
            Self::Cpu(size, _) => *size,
        }
    }

    /// Waits up to `timeout` for its sRGB pixels, as RGBA rows from the top down.
    pub(crate) fn read(&self, timeout: Duration) -> Result<&[u8], SyncStatus> {
        match self {
            Self::Gpu(capture) => capture.read(timeout),
            Self::Cpu(_, pixels) => Ok(pixels.as_flattened()),
        }
    }
}
