//! The four passes of a frame: background, scene, bloom and composite.
//!
//! With the plain look or low quality the last two fall away, and the scene is drawn straight into
//! the final image.

mod effects;
mod layouts;
mod lines;
mod pipeline;
mod record;
mod render_pass;
mod scene;
mod targets;

pub(crate) use layouts::{Descriptors, Layouts};
pub(crate) use record::Frame;
pub(crate) use render_pass::Framebuffer;

use crate::device::logical::Device;
use crate::device::owned::{Owned, Retired};
use crate::error::Result;
use crate::memory::image::Buffer;
use crate::present::plan::encodes_srgb;
use crate::sync::Queue;
use ash::vk;
use beamline_shaders as shaders;
use gpu_allocator::MemoryLocation;
use pipeline::{Blend, Shader};
use render_pass::RenderPasses;
use scene::{ScenePipelines, Space};
use std::sync::Arc;
use targets::{Offscreen, Targets};

/// Light is gathered in this format. Every device can blend and filter it.
const LIGHT: vk::Format = vk::Format::R16G16B16A16_SFLOAT;
const OFFSCREEN: vk::Format = vk::Format::R8G8B8A8_UNORM;
/// The most quads that 16-bit indices reach, short of the index that Metal takes for a restart.
const QUADS_PER_DRAW: u32 = (1 << 14) - 1;

/// The pipelines, and the images that they draw to.
pub(crate) struct Passes {
    targets: Option<Targets>,
    offscreen: Option<Offscreen>,
    on_light: RenderPasses,
    /// Made when a look or a quality first needs them.
    scenes: Vec<ScenePipelines>,
    background: Owned<vk::Pipeline>,
    smooth: Owned<vk::Pipeline>,
    shrink: Owned<vk::Pipeline>,
    spread: Owned<vk::Pipeline>,
    gather: Owned<vk::Pipeline>,
    fade: Owned<vk::Pipeline>,
    first_fade: Owned<vk::Pipeline>,
    quad_indices: Buffer,
    pub(crate) layouts: Layouts,
}

/// What it takes to draw to one kind of final image.
pub(crate) struct Output {
    pub(crate) passes: RenderPasses,
    is_srgb: bool,
    glow: Owned<vk::Pipeline>,
    tube: Owned<vk::Pipeline>,
    unchanged: Owned<vk::Pipeline>,
    /// Only a format with eight plain bits a channel can take a scene directly.
    takes_scenes: bool,
}

impl Output {
    pub(crate) fn new(
        layouts: &Layouts,
        format: vk::Format,
        then: vk::ImageLayout,
    ) -> Result<Self> {
        let (passes, is_srgb) = (
            RenderPasses::new(layouts.device(), format, then)?,
            encodes_srgb(format),
        );
        let shader = Shader::new(layouts.device(), shaders::COMPOSITE);
        let composite = |fragment| {
            shader.pipeline(
                [c"screen_vertex", fragment],
                &layouts.effect,
                &passes,
                Blend::Replace,
            )
        };
        let takes_scenes = matches!(
            format,
            vk::Format::B8G8R8A8_UNORM | vk::Format::R8G8B8A8_UNORM
        );
        Ok(Self {
            glow: composite(if is_srgb {
                c"glow_to_srgb"
            } else {
                c"glow_to_unorm"
            })?,
            tube: composite(c"tube")?,
            unchanged: composite(c"unchanged")?,
            takes_scenes,
            is_srgb,
            passes,
        })
    }
}

impl Passes {
    pub(crate) fn new(device: &Arc<Device>) -> Result<Self> {
        let layouts = Layouts::new(device)?;
        let on_light = RenderPasses::new(device, LIGHT, vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL)?;
        let bloom = Shader::new(device, shaders::BLOOM);
        let effect = |fragment, blend| {
            bloom.pipeline(
                [c"screen_vertex", fragment],
                &layouts.effect,
                &on_light,
                blend,
            )
        };
        Ok(Self {
            targets: None,
            offscreen: None,
            background: backdrop_pipeline(&layouts, &on_light, None)?,
            smooth: effect(c"one_tap", Blend::Replace)?,
            shrink: effect(c"resample", Blend::Replace)?,
            spread: effect(c"resample", Blend::Add)?,
            gather: effect(c"gather", Blend::Replace)?,
            fade: effect(c"copy", Blend::Fade)?,
            first_fade: effect(c"copy", Blend::Replace)?,
            quad_indices: quad_indices(device)?,
            scenes: Vec::new(),
            on_light,
            layouts,
        })
    }

    pub(crate) fn backdrop_pipeline(
        &self,
        source: &beamline_draw::raw::BackdropSource,
    ) -> Result<Owned<vk::Pipeline>> {
        backdrop_pipeline(&self.layouts, &self.on_light, Some(source.words()))
    }

    /// Makes the images that a frame needs, unless they are there already.
    pub(crate) fn prepare(
        &mut self,
        frame: &Frame,
        queue: &Queue,
        retired: &mut Retired,
    ) -> Result<()> {
        let size = frame.list.size();
        if frame.is_offscreen
            && self
                .offscreen
                .as_ref()
                .is_none_or(|offscreen| offscreen.framebuffer.size != size)
        {
            targets::check_size(self.layouts.device(), size)?;
            let output = match &self.offscreen {
                Some(old) => old.output.clone(),
                None => Arc::new(Output::new(
                    &self.layouts,
                    OFFSCREEN,
                    vk::ImageLayout::TRANSFER_SRC_OPTIMAL,
                )?),
            };
            if let Some(old) = self.offscreen.replace(Offscreen::new(output, size)?) {
                retired.push(queue, old);
            }
        }
        if let Some(old) = self
            .targets
            .take_if(|targets| (targets.size, targets.quality) != (size, frame.quality))
        {
            retired.push(queue, old);
        }
        let targets = match &mut self.targets {
            Some(targets) => targets,
            None => self.targets.insert(Targets::new(
                &self.layouts,
                &self.on_light,
                size,
                frame.quality,
            )?),
        };
        let format = frame
            .direct(self.offscreen.as_ref())
            .map_or(LIGHT, |(output, _)| output.passes.format);
        let known = self
            .scenes
            .iter()
            .position(|scene| (scene.passes.format, scene.space) == (format, frame.space()));
        if known.is_none() {
            self.scenes
                .push(ScenePipelines::new(&self.layouts, format, frame.space())?);
        }
        targets.add_groups(
            &self.layouts,
            &self.scenes[known.unwrap_or(self.scenes.len() - 1)].passes,
            frame.list,
        )?;
        if frame.has_afterimage() {
            targets.add_afterimage(&self.layouts, &self.on_light)?;
        }
        Ok(())
    }

    fn scene_pipelines(&self, format: vk::Format, space: Space) -> Option<&ScenePipelines> {
        self.scenes
            .iter()
            .find(|scene| (scene.passes.format, scene.space) == (format, space))
    }

    /// Notes that a frame was submitted, and so what the afterimage now holds.
    pub(crate) fn submitted(&mut self, frame: &Frame) {
        if let Some(targets) = &mut self.targets {
            targets.afterimage_time = frame.has_afterimage().then(|| frame.list.time());
        }
    }

    pub(crate) fn offscreen_image(&self) -> Option<vk::Image> {
        self.offscreen
            .as_ref()
            .map(|offscreen| offscreen.image.raw())
    }
}

/// With the fragment shader of a game's own backdrop, or else the built-in one.
fn backdrop_pipeline(
    layouts: &Layouts,
    passes: &RenderPasses,
    own: Option<&[u32]>,
) -> Result<Owned<vk::Pipeline>> {
    let names = [c"beamline_vertex", c"beamline_fragment"];
    let entries: Vec<_> = own
        .map(|words| (names[1], words))
        .into_iter()
        .chain(shaders::BACKGROUND.iter().copied())
        .collect();
    Shader::new(layouts.device(), &entries).pipeline(names, &layouts.effect, passes, Blend::Replace)
}

/// Indexed quads, since instances of only four vertices leave most of a GPU's lanes idle.
fn quad_indices(device: &Arc<Device>) -> Result<Buffer> {
    let indices: Vec<_> = (0..QUADS_PER_DRAW as u16)
        .map(|quad| [0, 1, 2, 2, 1, 3].map(|corner| quad * 4 + corner))
        .collect();
    let bytes = bytemuck::cast_slice(&indices);
    let mut buffer = Buffer::new(
        device,
        bytes.len(),
        vk::BufferUsageFlags::INDEX_BUFFER,
        MemoryLocation::CpuToGpu,
    )?;
    buffer.write(0, bytes);
    Ok(buffer)
}
