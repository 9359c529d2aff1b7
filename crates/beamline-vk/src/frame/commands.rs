//! A command buffer in a pool of its own.

use crate::device::{Device, Owned};
use crate::error::{Doing, Result};
use ash::vk;
use std::sync::Arc;

pub(crate) struct Commands {
    pool: Owned<vk::CommandPool>,
    buffer: vk::CommandBuffer,
}

impl Commands {
    pub(super) fn new(device: &Arc<Device>) -> Result<Self> {
        let info = vk::CommandPoolCreateInfo::default()
            .flags(vk::CommandPoolCreateFlags::TRANSIENT)
            .queue_family_index(device.adapter.families.graphics);
        // SAFETY: the family is one of the device's.
        let pool = unsafe { Owned::new(device, &info) }?;
        let info = vk::CommandBufferAllocateInfo::default()
            .command_pool(pool.raw())
            .command_buffer_count(1);
        // SAFETY: the pool is new, and ours alone.
        let buffers = unsafe { device.allocate_command_buffers(&info) };
        let buffer = buffers.doing("creating a command buffer")?[0];
        Ok(Self { pool, buffer })
    }

    /// Starts recording afresh, whatever state a failed frame left the buffer in.
    pub(crate) fn begin(&mut self) -> Result<vk::CommandBuffer> {
        const DOING: &str = "starting to record a frame";
        let device = self.pool.device();
        let keep_memory = vk::CommandPoolResetFlags::empty();
        // SAFETY: the buffer is not pending, since its slot has been claimed.
        unsafe { device.reset_command_pool(self.pool.raw(), keep_memory) }.doing(DOING)?;
        let info = vk::CommandBufferBeginInfo::default()
            .flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT);
        // SAFETY: it has just been reset.
        unsafe { device.begin_command_buffer(self.buffer, &info) }.doing(DOING)?;
        Ok(self.buffer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::{Instance, Validation, first_usable};
    use crate::memory::Buffer;
    use gpu_allocator::MemoryLocation;

    /// Every other GPU test passes by the layer's silence, so this one proves that it can speak.
    #[test]
    fn a_missing_barrier_is_reported() {
        let validation = Validation::default();
        let instance =
            Instance::new(Some(&validation), None).unwrap_or_else(|error| panic!("{error}"));
        let open = |adapter| Device::new(&instance, adapter);
        let device = first_usable(&instance, None, Default::default(), open).unwrap();
        let usage = vk::BufferUsageFlags::TRANSFER_DST;
        let buffer = Buffer::new(&device, 64, usage, MemoryLocation::GpuOnly).unwrap();
        let mut commands = Commands::new(&device).unwrap();
        let recording = commands.begin().unwrap();
        assert_eq!(validation.messages(), [""; 0]);
        for value in [1, 2] {
            // SAFETY: the command buffer is recording, and is never submitted.
            unsafe { device.cmd_fill_buffer(recording, buffer.raw(), 0, 64, value) };
        }
        let messages = validation.messages();
        assert!(messages.concat().contains("WRITE"), "{messages:?}");
    }
}
