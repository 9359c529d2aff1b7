//! The final image when there is no window, or when the frame is to be read back.

use crate::device::Device;
use crate::error::Result;
use crate::memory::{Attachment, Framebuffer, Image, RenderPasses, check_size};
use crate::sync::Queue;
use ash::vk;
use glam::UVec2;
use std::sync::Arc;

const FORMAT: vk::Format = vk::Format::R8G8B8A8_UNORM;

pub(crate) struct Offscreen {
    framebuffer: Framebuffer,
    image: Image,
    /// Handed on to its successor.
    render_passes: Arc<RenderPasses>,
}

impl Offscreen {
    pub(crate) fn render_passes(device: &Arc<Device>) -> Result<RenderPasses> {
        RenderPasses::new(device, FORMAT, vk::ImageLayout::TRANSFER_SRC_OPTIMAL)
    }

    fn new(render_passes: Arc<RenderPasses>, size: UVec2) -> Result<Self> {
        let usage = vk::ImageUsageFlags::COLOR_ATTACHMENT
            | vk::ImageUsageFlags::TRANSFER_SRC
            | vk::ImageUsageFlags::TRANSFER_DST;
        let image = Image::new(render_passes.device(), size, render_passes.format, usage)?;
        Ok(Self {
            framebuffer: Framebuffer::new(&render_passes, image.view(), size)?,
            image,
            render_passes,
        })
    }

    /// Puts an image of this size in `place`, unless one is there. On failure the old one stays.
    pub(crate) fn fit<'a>(
        place: &'a mut Option<Self>,
        device: &Arc<Device>,
        size: UVec2,
        queue: &mut Queue,
    ) -> Result<&'a Self> {
        if let Some(fitting) = place.take_if(|offscreen| offscreen.framebuffer.size == size) {
            return Ok(place.insert(fitting));
        }
        check_size(device, size)?;
        let render_passes = match place {
            Some(old) => old.render_passes.clone(),
            None => Arc::new(Self::render_passes(device)?),
        };
        let new = Self::new(render_passes, size)?;
        if let Some(old) = place.take() {
            queue.retire(old);
        }
        Ok(place.insert(new))
    }

    pub(crate) fn attachment(&self) -> Attachment<'_> {
        Attachment {
            render_passes: &self.render_passes,
            framebuffer: &self.framebuffer,
        }
    }

    pub(crate) fn image(&self) -> vk::Image {
        self.image.raw()
    }

    pub(super) fn size(&self) -> UVec2 {
        self.framebuffer.size
    }
}
