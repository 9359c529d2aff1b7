//! The four passes of a frame: background, scene, bloom and composite.

mod layouts;
mod pipeline;
mod record;
mod render_pass;
mod targets;

pub(crate) use layouts::{Descriptors, Layouts};
pub(crate) use record::Frame;
pub(crate) use render_pass::Framebuffer;

use crate::Quality;
use crate::device::Device;
use crate::error::Result;
use crate::memory::Buffer;
use crate::owned::{Owned, Retired};
use crate::present::encodes_srgb;
use crate::sync::Queue;
use ash::vk;
use beamline_shaders as shaders;
use glam::UVec2;
use gpu_allocator::MemoryLocation;
use pipeline::{Blend, Shader};
use render_pass::render_pass;
use std::sync::Arc;
use targets::{Offscreen, Targets};

/// Light is gathered in this format. Every device can blend and filter it.
const LIGHT: vk::Format = vk::Format::R16G16B16A16_SFLOAT;
const OFFSCREEN: vk::Format = vk::Format::R8G8B8A8_UNORM;
/// The most quads that 16-bit indices reach.
const QUADS_PER_DRAW: u32 = 1 << 14;

/// The pipelines, and the images that they draw to.
pub(crate) struct Passes {
    targets: Option<Targets>,
    offscreen: Option<Offscreen>,
    /// Render passes on a light image that ignore, clear and keep what it held.
    overwrite: Owned<vk::RenderPass>,
    clear: Owned<vk::RenderPass>,
    keep: Owned<vk::RenderPass>,
    background: Owned<vk::Pipeline>,
    shapes: Owned<vk::Pipeline>,
    textured: Owned<vk::Pipeline>,
    shrink: Owned<vk::Pipeline>,
    spread: Owned<vk::Pipeline>,
    quad_indices: Buffer,
    pub(crate) layouts: Layouts,
}

/// The composite pass for one kind of final image.
pub(crate) struct Output {
    pub(crate) render_pass: Owned<vk::RenderPass>,
    pipeline: Owned<vk::Pipeline>,
}

impl Output {
    pub(crate) fn new(layouts: &Layouts, format: vk::Format, then: vk::ImageLayout) -> Result<Self> {
        let render_pass = render_pass(layouts.device(), format, vk::AttachmentLoadOp::DONT_CARE, then)?;
        let fragment = if encodes_srgb(format) { c"to_srgb" } else { c"to_unorm" };
        let shader = Shader::new(layouts.device(), shaders::COMPOSITE)?;
        Ok(Self {
            pipeline: shader.pipeline([c"vertex", fragment], &layouts.effect, &render_pass, Blend::Replace)?,
            render_pass,
        })
    }
}

impl Passes {
    pub(crate) fn new(device: &Arc<Device>) -> Result<Self> {
        let layouts = Layouts::new(device)?;
        let on_light = |load| render_pass(device, LIGHT, load, vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL);
        let overwrite = on_light(vk::AttachmentLoadOp::DONT_CARE)?;
        let (clear, keep) = (on_light(vk::AttachmentLoadOp::CLEAR)?, on_light(vk::AttachmentLoadOp::LOAD)?);
        let background = Shader::new(device, shaders::BACKGROUND)?;
        let (scene, bloom) = (Shader::new(device, shaders::SCENE)?, Shader::new(device, shaders::BLOOM)?);
        Ok(Self {
            targets: None,
            offscreen: None,
            background: background.pipeline([c"vertex", c"fragment"], &layouts.effect, &overwrite, Blend::Replace)?,
            shapes: scene.pipeline([c"vertex", c"fragment"], &layouts.scene, &clear, Blend::Over)?,
            textured: scene.pipeline(
                [c"textured_vertex", c"textured_fragment"],
                &layouts.scene,
                &clear,
                Blend::Over,
            )?,
            shrink: bloom.pipeline([c"vertex", c"resample"], &layouts.effect, &overwrite, Blend::Replace)?,
            spread: bloom.pipeline([c"vertex", c"resample"], &layouts.effect, &keep, Blend::Add)?,
            quad_indices: quad_indices(device)?,
            overwrite,
            clear,
            keep,
            layouts,
        })
    }

    /// Makes the images for frames of this size and quality, unless they are there already.
    pub(crate) fn prepare(
        &mut self,
        size: UVec2,
        quality: Quality,
        offscreen: bool,
        queue: &Queue,
        retired: &mut Retired,
    ) -> Result<()> {
        if let Some(old) = self.targets.take_if(|targets| (targets.size, targets.quality) != (size, quality)) {
            retired.push(queue, old);
        }
        if self.targets.is_none() {
            self.targets = Some(Targets::new(&self.layouts, &self.overwrite, size, quality)?);
        }
        if offscreen && self.offscreen.as_ref().is_none_or(|offscreen| offscreen.framebuffer.size != size) {
            let output = match &self.offscreen {
                Some(old) => old.output.clone(),
                None => Arc::new(Output::new(&self.layouts, OFFSCREEN, vk::ImageLayout::TRANSFER_SRC_OPTIMAL)?),
            };
            if let Some(old) = self.offscreen.replace(Offscreen::new(output, size)?) {
                retired.push(queue, old);
            }
        }
        Ok(())
    }

    pub(crate) fn offscreen_image(&self) -> Option<vk::Image> {
        self.offscreen.as_ref().map(|offscreen| offscreen.image.raw())
    }
}

/// Indexed quads, since instances of only four vertices leave most of a GPU's lanes idle.
fn quad_indices(device: &Arc<Device>) -> Result<Buffer> {
    let indices: Vec<_> =
        (0..QUADS_PER_DRAW as u16).map(|quad| [0, 1, 2, 2, 1, 3].map(|corner| quad * 4 + corner)).collect();
    let bytes = bytemuck::cast_slice(&indices);
    let mut buffer = Buffer::new(device, bytes.len(), vk::BufferUsageFlags::INDEX_BUFFER, MemoryLocation::CpuToGpu)?;
    buffer.write(0, bytes);
    Ok(buffer)
}
