//! What one frame in flight owns. A slot's contents can be reached only by waiting for it.

use super::commands::Commands;
use super::timestamps::{Timestamps, Written};
use super::upload::Upload;
use crate::device::Owned;
use crate::error::Result;
use crate::memory::SetLayouts;
use crate::stats::{FrameStats, timed};
use crate::sync::{Patience, Queue, SyncPoint};
use ash::vk;

const FIRST_UPLOAD_BYTES: usize = 2 << 20;

pub(crate) struct Slot {
    contents: Contents,
    /// The last submission that used the contents.
    serial: u64,
}

pub(crate) struct Contents {
    pub(crate) commands: Commands,
    pub(crate) upload: Upload,
    pub(crate) timestamps: Option<Timestamps>,
    /// Signalled when the frame's swapchain image may be written.
    pub(crate) acquired: Owned<vk::Semaphore>,
}

impl Slot {
    pub(crate) fn new(layouts: &SetLayouts) -> Result<Self> {
        let device = layouts.device();
        let contents = Contents {
            commands: Commands::new(device)?,
            upload: Upload::new(layouts, FIRST_UPLOAD_BYTES)?,
            timestamps: Timestamps::new(device)?,
            acquired: Owned::binary(device)?,
        };
        Ok(Self {
            contents,
            serial: 0,
        })
    }

    /// Waits until the GPU has finished with the slot. Asking again before the next submission
    /// costs nothing.
    pub(crate) fn claim(
        &mut self,
        queue: &mut Queue,
        patience: &Patience,
        stats: &mut FrameStats,
    ) -> Result<&mut Contents> {
        timed!(stats.slot_wait, queue.wait(self.serial, patience))?;
        if stats.gpu.is_none()
            && let Some(timestamps) = &mut self.contents.timestamps
        {
            stats.gpu = timestamps.take()?;
        }
        Ok(&mut self.contents)
    }

    /// Hands the slot to the GPU until `point`.
    pub(crate) fn lend(&mut self, point: &SyncPoint, frame: Written) {
        self.serial = point.serial;
        if let Some(timestamps) = &mut self.contents.timestamps {
            timestamps.submitted(frame);
        }
    }
}
