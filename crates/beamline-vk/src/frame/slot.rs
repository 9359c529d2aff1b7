//! What one frame in flight owns. A slot's contents can be reached only by waiting for it.

use crate::device::logical::Device;
use crate::device::owned::{Owned, Retired};
use crate::error::{Doing, Result, check_limit};
use crate::frame::timestamps::Timestamps;
use crate::memory::image::Buffer;
use crate::passes::{Descriptors, Layouts};
use crate::stats::timed;
use crate::sync::{Patience, Queue};
use crate::{FrameStats, SyncPoint};
use ash::vk;
use beamline_draw::DrawList;
use beamline_draw::raw::{Instance, Primitive, Sheet};
use gpu_allocator::MemoryLocation;
use std::sync::Arc;

const FIRST_UPLOAD_SIZE: usize = 2 << 20;
/// The largest storage buffer that every device must support.
const MAX_SHAPE_BYTES: usize = 1 << 27;
/// The size of an entry of the list's data, and a multiple of a texel's.
const ALIGNMENT: usize = 16;

pub(crate) struct Slot {
    contents: Contents,
    /// The last submission that used the contents.
    serial: u64,
    /// Its frame number, until its times have been read.
    untimed: Option<u64>,
}

pub(crate) struct Contents {
    pub(crate) commands: Commands,
    pub(crate) upload: Upload,
    pub(crate) timestamps: Option<Timestamps>,
    /// Signalled when the frame's swapchain image may be written.
    pub(crate) acquired: Owned<vk::Semaphore>,
}

impl Slot {
    pub(crate) fn new(device: &Arc<Device>, layouts: &Layouts) -> Result<Self> {
        let contents = Contents {
            commands: Commands::new(device)?,
            upload: Upload::new(layouts, FIRST_UPLOAD_SIZE)?,
            timestamps: Timestamps::new(device)?,
            acquired: Owned::binary(device)?,
        };
        Ok(Self {
            contents,
            serial: 0,
            untimed: None,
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
        if let (Some(frame), Some(timestamps)) = (self.untimed.take(), &self.contents.timestamps) {
            stats.gpu = timestamps.read(frame)?;
        }
        Ok(&mut self.contents)
    }

    /// Hands the slot to the GPU until `point`.
    pub(crate) fn lend(&mut self, point: &SyncPoint, frame: u64) {
        (self.serial, self.untimed) = (point.serial, Some(frame));
    }
}

/// A command buffer in a pool of its own.
pub(crate) struct Commands {
    pool: Owned<vk::CommandPool>,
    buffer: vk::CommandBuffer,
}

impl Commands {
    pub(crate) fn new(device: &Arc<Device>) -> Result<Self> {
        let info = vk::CommandPoolCreateInfo::default()
            .flags(vk::CommandPoolCreateFlags::TRANSIENT)
            .queue_family_index(device.adapter.graphics_family);
        // SAFETY: the family is one of the device's, and the buffer comes from the new pool.
        unsafe {
            let pool = Owned::new(device, &info)?;
            let info = vk::CommandBufferAllocateInfo::default()
                .command_pool(pool.raw())
                .command_buffer_count(1);
            Ok(Self {
                buffer: device
                    .allocate_command_buffers(&info)
                    .doing("creating a command buffer")?[0],
                pool,
            })
        }
    }

    /// Starts recording afresh, whatever state a failed frame left the buffer in.
    pub(crate) fn begin(&mut self) -> Result<vk::CommandBuffer> {
        const DOING: &str = "starting to record a frame";
        let device = self.pool.device();
        let info = vk::CommandBufferBeginInfo::default()
            .flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT);
        // SAFETY: the buffer is not pending, since its slot has been claimed.
        unsafe {
            device
                .reset_command_pool(self.pool.raw(), vk::CommandPoolResetFlags::empty())
                .doing(DOING)?;
            device
                .begin_command_buffer(self.buffer, &info)
                .doing(DOING)?;
        }
        Ok(self.buffer)
    }
}

/// A mapped buffer that the scene's shaders read: a frame's or a shape's geometry, and any changed
/// texels.
pub(crate) struct Upload {
    pub(crate) buffer: Buffer,
    pub(crate) descriptors: Descriptors,
}

/// Where the parts of a frame lie in its upload buffer, in bytes. Its primitives come first.
#[derive(Clone, Copy)]
pub(crate) struct Placement {
    pub(crate) data: usize,
    instances: usize,
    pub(crate) texels: usize,
}

impl Placement {
    pub(crate) fn new(primitives: usize, entries: usize, instances: usize) -> Result<Self> {
        let data = (primitives * size_of::<Primitive>()).next_multiple_of(ALIGNMENT);
        let texels = data + entries * ALIGNMENT + instances * size_of::<Instance>();
        check_limit(
            "the size in bytes of one frame's or one shape's geometry",
            texels as u64,
            MAX_SHAPE_BYTES as u64,
        )?;
        Ok(Self {
            data,
            instances: data + entries * ALIGNMENT,
            texels,
        })
    }

    pub(crate) fn of(list: &DrawList) -> Result<Self> {
        let total = |count: fn(&Sheet) -> usize| list.sheets().map(count).sum();
        Self::new(
            total(|sheet| sheet.primitives().len()),
            list.data().len(),
            total(|sheet| sheet.instances().len()),
        )
    }

    /// The index of the first data entry, for a shader that sees the whole buffer as such entries.
    pub(crate) fn data_start(self) -> u32 {
        (self.data / ALIGNMENT) as u32
    }

    pub(crate) fn instance_start(self) -> u32 {
        (self.instances / ALIGNMENT) as u32
    }
}

impl Upload {
    pub(crate) fn new(layouts: &Layouts, size: usize) -> Result<Self> {
        let usage = vk::BufferUsageFlags::STORAGE_BUFFER | vk::BufferUsageFlags::TRANSFER_SRC;
        let buffer = Buffer::new(layouts.device(), size, usage, MemoryLocation::CpuToGpu)?;
        Ok(Self {
            descriptors: layouts.describe_buffer(&buffer, size.min(MAX_SHAPE_BYTES))?,
            buffer,
        })
    }

    /// Takes a larger block if `size` bytes do not fit, and tells whether it did. On failure the
    /// old one stays.
    pub(crate) fn reserve(
        &mut self,
        size: usize,
        layouts: &Layouts,
        queue: &Queue,
        retired: &mut Retired,
    ) -> Result<bool> {
        if size <= self.buffer.size() {
            return Ok(false);
        }
        let larger = Self::new(layouts, size.next_power_of_two())?;
        retired.push(queue, std::mem::replace(self, larger));
        Ok(true)
    }

    pub(crate) fn write(&mut self, list: &DrawList, placement: Placement) {
        let mut offsets = [0, placement.instances];
        for sheet in list.sheets() {
            for (offset, bytes) in offsets.iter_mut().zip([
                bytemuck::cast_slice(sheet.primitives()),
                bytemuck::cast_slice(sheet.instances()),
            ]) {
                self.buffer.write(*offset, bytes);
                *offset += bytes.len();
            }
        }
        self.buffer
            .write(placement.data, bytemuck::cast_slice(list.data()));
    }
}
