//! Buffers.

use super::allocation::{Memory, Tiling};
use crate::device::{Device, Owned};
use crate::error::{Doing, Result};
use ash::vk;
use gpu_allocator::MemoryLocation;
use std::sync::Arc;

/// A buffer. Unless it is for the GPU only, it is coherent and stays mapped for life.
pub(crate) struct Buffer {
    raw: Owned<vk::Buffer>,
    memory: Memory,
    size: usize,
}

impl Buffer {
    pub(crate) fn new(
        device: &Arc<Device>,
        size: usize,
        usage: vk::BufferUsageFlags,
        location: MemoryLocation,
    ) -> Result<Self> {
        let info = vk::BufferCreateInfo::default()
            .size(size.max(1) as u64)
            .usage(usage);
        // SAFETY: the size is not zero, and the memory is made for this buffer's own requirements.
        unsafe {
            let raw = Owned::new(device, &info)?;
            let requirements = device.get_buffer_memory_requirements(raw.raw());
            let memory = Memory::new(device, requirements, location, Tiling::Linear)?;
            let allocation = &memory.allocation;
            device
                .bind_buffer_memory(raw.raw(), allocation.memory(), allocation.offset())
                .doing("binding a buffer's memory")?;
            Ok(Self { raw, memory, size })
        }
    }

    pub(crate) fn raw(&self) -> vk::Buffer {
        self.raw.raw()
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    /// What it holds, or nothing if it is not mapped.
    pub(crate) fn bytes(&self) -> &[u8] {
        match self.memory.allocation.mapped_slice() {
            Some(mapped) => &mapped[..self.size],
            None => &[],
        }
    }

    /// At least its size of bytes to write to, or none if it is not mapped.
    pub(crate) fn bytes_mut(&mut self) -> &mut [u8] {
        self.memory
            .allocation
            .mapped_slice_mut()
            .unwrap_or_default()
    }

    /// It has to be mapped, and to have room.
    pub(crate) fn write(&mut self, offset: usize, bytes: &[u8]) {
        self.bytes_mut()[offset..offset + bytes.len()].copy_from_slice(bytes);
    }
}
