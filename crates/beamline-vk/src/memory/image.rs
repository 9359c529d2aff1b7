//! Buffers and images, with their memory.

use crate::Error;
use crate::device::logical::Device;
use crate::device::owned::Owned;
use crate::error::{Doing, Result};
use crate::sync::lock;
use ash::vk;
use glam::UVec2;
use gpu_allocator::vulkan::{Allocation, AllocationCreateDesc, AllocationScheme};
use gpu_allocator::{AllocationError, MemoryLocation};
use std::sync::Arc;

pub(crate) const WHOLE_IMAGE: vk::ImageSubresourceRange = vk::ImageSubresourceRange {
    aspect_mask: vk::ImageAspectFlags::COLOR,
    base_mip_level: 0,
    level_count: 1,
    base_array_layer: 0,
    layer_count: 1,
};

pub(crate) fn extent(size: UVec2) -> vk::Extent2D {
    vk::Extent2D {
        width: size.x,
        height: size.y,
    }
}

/// A copy between `size` pixels of an image, from the row `top` down, and tightly packed rows at
/// `offset`.
pub(crate) fn rows(offset: usize, top: u32, size: UVec2) -> vk::BufferImageCopy {
    let layers = vk::ImageSubresourceLayers::default()
        .aspect_mask(vk::ImageAspectFlags::COLOR)
        .layer_count(1);
    vk::BufferImageCopy::default()
        .buffer_offset(offset as u64)
        .image_subresource(layers)
        .image_offset(vk::Offset3D {
            x: 0,
            y: top as i32,
            z: 0,
        })
        .image_extent(extent(size).into())
}

pub(crate) fn allocation_error(error: AllocationError, doing: &'static str) -> Error {
    match error {
        AllocationError::OutOfMemory | AllocationError::FailedToMap(_) => Error::OutOfMemory(doing),
        // The allocator reports a lack of host memory only as text.
        AllocationError::Internal(text) if text.contains("OUT_OF_HOST_MEMORY") => {
            Error::OutOfMemory(doing)
        }
        other => Error::Driver {
            doing,
            answer: other.to_string(),
        },
    }
}

struct Memory {
    allocation: Allocation,
    device: Arc<Device>,
}

impl Memory {
    /// The allocator picks a memory type from the resource's own `requirements`.
    fn new(
        device: &Arc<Device>,
        requirements: vk::MemoryRequirements,
        location: MemoryLocation,
        linear: bool,
    ) -> Result<Self> {
        let allocation_scheme = AllocationScheme::GpuAllocatorManaged;
        let request = AllocationCreateDesc {
            name: "beamline",
            requirements,
            location,
            linear,
            allocation_scheme,
        };
        let allocation = lock(&device.allocator).allocate(&request);
        let allocation =
            allocation.map_err(|error| allocation_error(error, "allocating GPU memory"))?;
        Ok(Self {
            allocation,
            device: device.clone(),
        })
    }
}

impl Drop for Memory {
    fn drop(&mut self) {
        if let Err(error) = lock(&self.device.allocator).free(std::mem::take(&mut self.allocation))
        {
            log::error!("GPU memory could not be freed: {error}");
        }
    }
}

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
            let memory = Memory::new(
                device,
                device.get_buffer_memory_requirements(raw.raw()),
                location,
                true,
            )?;
            let bound = device.bind_buffer_memory(
                raw.raw(),
                memory.allocation.memory(),
                memory.allocation.offset(),
            );
            bound.doing("binding a buffer's memory")?;
            Ok(Self { raw, memory, size })
        }
    }

    pub(crate) fn raw(&self) -> vk::Buffer {
        self.raw.raw()
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        self.memory
            .allocation
            .mapped_slice()
            .map_or(&[], |bytes| &bytes[..self.size])
    }

    pub(crate) fn write(&mut self, offset: usize, bytes: &[u8]) {
        self.memory
            .allocation
            .mapped_slice_mut()
            .unwrap_or_default()[offset..][..bytes.len()]
            .copy_from_slice(bytes);
    }
}

/// An image in the GPU's own memory, with a view of all of it.
pub(crate) struct Image {
    view: Owned<vk::ImageView>,
    raw: Owned<vk::Image>,
    _memory: Memory,
}

impl Image {
    /// `size` is from 1 to the device's limit, and `format` is one that every device supports for
    /// `usage`.
    pub(crate) fn new(
        device: &Arc<Device>,
        size: UVec2,
        format: vk::Format,
        usage: vk::ImageUsageFlags,
    ) -> Result<Self> {
        let info = vk::ImageCreateInfo::default()
            .image_type(vk::ImageType::TYPE_2D)
            .format(format)
            .extent(extent(size).into())
            .mip_levels(1)
            .array_layers(1)
            .samples(vk::SampleCountFlags::TYPE_1)
            .usage(usage);
        // SAFETY: size and format are as stated above, and the memory is made for this image's own
        // requirements.
        unsafe {
            let raw = Owned::new(device, &info)?;
            let requirements = device.get_image_memory_requirements(raw.raw());
            let memory = Memory::new(device, requirements, MemoryLocation::GpuOnly, false)?;
            let bound = device.bind_image_memory(
                raw.raw(),
                memory.allocation.memory(),
                memory.allocation.offset(),
            );
            bound.doing("binding an image's memory")?;
            Ok(Self {
                view: view_of(device, raw.raw(), format)?,
                raw,
                _memory: memory,
            })
        }
    }

    pub(crate) fn raw(&self) -> vk::Image {
        self.raw.raw()
    }

    pub(crate) fn view(&self) -> vk::ImageView {
        self.view.raw()
    }
}

/// # Safety
/// `image` is a 2D image of this device, with this format and with memory, and it outlives the
/// view.
pub(crate) unsafe fn view_of(
    device: &Arc<Device>,
    image: vk::Image,
    format: vk::Format,
) -> Result<Owned<vk::ImageView>> {
    let info = vk::ImageViewCreateInfo::default()
        .image(image)
        .view_type(vk::ImageViewType::TYPE_2D)
        .format(format)
        .subresource_range(WHOLE_IMAGE);
    // SAFETY: the caller's promise.
    unsafe { Owned::new(device, &info) }
}
