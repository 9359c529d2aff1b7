//! Getting pictures back from the GPU.

use crate::SyncStatus;
use crate::device::logical::Device;
use crate::device::owned::Retired;
use crate::error::Result;
use crate::memory::image::{Buffer, rows};
use crate::sync::{Queue, Timeline};
use ash::vk;
use glam::UVec2;
use gpu_allocator::MemoryLocation;
use std::sync::Arc;
use std::time::Duration;

/// A frame on its way back from the GPU. It can be read on any thread, and survives a resize.
/// Dropping it returns its buffer to the renderer's pool.
pub struct Capture {
    pub(crate) buffer: Arc<Buffer>,
    pub(crate) size: UVec2,
    pub(crate) timeline: Arc<Timeline>,
    pub(crate) serial: u64,
}

impl Capture {
    /// The frame's size in pixels.
    pub fn size(&self) -> UVec2 {
        self.size
    }

    /// Waits up to `timeout` for the frame's sRGB pixels, as RGBA rows from the top down.
    pub fn read(&self, timeout: Duration) -> Result<&[u8], SyncStatus> {
        match self.timeline.status(self.serial, timeout) {
            SyncStatus::Completed => Ok(self.buffer.bytes()),
            other => Err(other),
        }
    }
}

impl std::fmt::Debug for Capture {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Capture({}x{})", self.size.x, self.size.y)
    }
}

/// The pool keeps a share of every buffer, so dropping a [`Capture`] early never frees what the GPU
/// is writing.
#[derive(Default)]
pub(crate) struct Readbacks(Vec<Arc<Buffer>>);

impl Readbacks {
    /// A buffer for a frame of `size` that no capture holds.
    pub(crate) fn take(
        &mut self,
        device: &Arc<Device>,
        size: UVec2,
        queue: &Queue,
        retired: &mut Retired,
    ) -> Result<Arc<Buffer>> {
        let bytes = size.x as usize * size.y as usize * 4;
        for outgrown in self.0.extract_if(.., |buffer| buffer.size() != bytes) {
            retired.push(queue, outgrown);
        }
        // `get_mut` also orders the last reader's accesses before the next write.
        if let Some(free) = self
            .0
            .iter_mut()
            .find_map(|buffer| Arc::get_mut(buffer).is_some().then(|| buffer.clone()))
        {
            return Ok(free);
        }
        let buffer = Arc::new(Buffer::new(
            device,
            bytes,
            vk::BufferUsageFlags::TRANSFER_DST,
            MemoryLocation::GpuToCpu,
        )?);
        self.0.push(buffer.clone());
        Ok(buffer)
    }
}

/// # Safety
/// `commands` is recording, just after the pass that drew `image`, and `buffer` holds `size`
/// pixels.
pub(crate) unsafe fn record_copy(
    device: &Device,
    commands: vk::CommandBuffer,
    image: vk::Image,
    size: UVec2,
    buffer: &Buffer,
) {
    use vk::{AccessFlags as Access, PipelineStageFlags as Stage};
    let written = vk::MemoryBarrier::default().src_access_mask(Access::TRANSFER_WRITE);
    // The copy of a capture that was dropped unread may still be running.
    let before = written.dst_access_mask(Access::TRANSFER_WRITE);
    let after = written.dst_access_mask(Access::HOST_READ);
    let (none, layout) = (
        vk::DependencyFlags::empty(),
        vk::ImageLayout::TRANSFER_SRC_OPTIMAL,
    );
    // SAFETY: the caller's promise; the render pass left the image in this layout.
    unsafe {
        device.cmd_pipeline_barrier(
            commands,
            Stage::TRANSFER,
            Stage::TRANSFER,
            none,
            &[before],
            &[],
            &[],
        );
        device.cmd_copy_image_to_buffer(commands, image, layout, buffer.raw(), &[rows(0, 0, size)]);
        device.cmd_pipeline_barrier(
            commands,
            Stage::TRANSFER,
            Stage::HOST,
            none,
            &[after],
            &[],
            &[],
        );
    }
}
