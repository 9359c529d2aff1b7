//! Images.

use super::allocation::{Memory, Tiling};
use crate::device::{Device, Owned};
use crate::error::{Doing, Result, check_limit};
use ash::vk;
use glam::UVec2;
use gpu_allocator::MemoryLocation;
use std::sync::Arc;

pub(crate) const WHOLE_IMAGE: vk::ImageSubresourceRange = vk::ImageSubresourceRange {
    aspect_mask: vk::ImageAspectFlags::COLOR,
    base_mip_level: 0,
    level_count: vk::REMAINING_MIP_LEVELS,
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
        .image_offset(vk::Offset3D::default().y(top as i32))
        .image_extent(extent(size).into())
}

/// Fails if the device cannot draw a picture of this size.
pub(crate) fn check_size(device: &Device, size: UVec2) -> Result<()> {
    let limits = device.limits();
    let limit = limits
        .max_image_dimension2_d
        .min(limits.max_framebuffer_width)
        .min(limits.max_framebuffer_height);
    let what = "the longer side of the picture in pixels";
    check_limit(what, size.max_element().into(), limit.into())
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
        Self::with_levels(device, size, 1, format, usage)
    }

    /// The same with mipmaps, of which there are no more than it takes to reach one pixel.
    pub(crate) fn with_levels(
        device: &Arc<Device>,
        size: UVec2,
        levels: u32,
        format: vk::Format,
        usage: vk::ImageUsageFlags,
    ) -> Result<Self> {
        let info = vk::ImageCreateInfo::default()
            .image_type(vk::ImageType::TYPE_2D)
            .format(format)
            .extent(extent(size).into())
            .mip_levels(levels)
            .array_layers(1)
            .samples(vk::SampleCountFlags::TYPE_1)
            .usage(usage);
        // SAFETY: size and format are as stated above, and the memory is made for this image's own
        // requirements.
        unsafe {
            let raw = Owned::new(device, &info)?;
            let requirements = device.get_image_memory_requirements(raw.raw());
            let location = MemoryLocation::GpuOnly;
            let memory = Memory::new(device, requirements, location, Tiling::Optimal)?;
            let allocation = &memory.allocation;
            device
                .bind_image_memory(raw.raw(), allocation.memory(), allocation.offset())
                .doing("binding an image's memory")?;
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
