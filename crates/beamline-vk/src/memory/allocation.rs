//! The memory behind one buffer or image.

use crate::device::Device;
use crate::error::{Doing, Result};
use crate::lock::lock;
use ash::vk;
use gpu_allocator::MemoryLocation;
use gpu_allocator::vulkan::{Allocation, AllocationCreateDesc, AllocationScheme};
use std::sync::Arc;

pub(super) struct Memory {
    pub(super) allocation: Allocation,
    device: Arc<Device>,
}

/// How a resource is laid out. The allocator keeps the two kinds apart.
#[derive(PartialEq, Eq)]
pub(super) enum Tiling {
    Linear,
    Optimal,
}

impl Memory {
    /// The allocator picks a memory type from the resource's own `requirements`.
    pub(super) fn new(
        device: &Arc<Device>,
        requirements: vk::MemoryRequirements,
        location: MemoryLocation,
        tiling: Tiling,
    ) -> Result<Self> {
        let allocation = lock(&device.allocator).allocate(&AllocationCreateDesc {
            name: "beamline",
            requirements,
            location,
            linear: tiling == Tiling::Linear,
            allocation_scheme: AllocationScheme::GpuAllocatorManaged,
        });
        Ok(Self {
            allocation: allocation.doing("allocating GPU memory")?,
            device: device.clone(),
        })
    }
}

impl Drop for Memory {
    fn drop(&mut self) {
        let allocation = std::mem::take(&mut self.allocation);
        if let Err(error) = lock(&self.device.allocator).free(allocation) {
            log::error!("GPU memory could not be freed: {error}");
        }
    }
}
