//! Recording a frame's commands.

use super::layouts::BOTH_STAGES;
use super::targets::{Target, Targets};
use super::{Descriptors, Framebuffer, Output, Passes, QUADS_PER_DRAW};
use crate::device::Device;
use crate::error::Result;
use crate::memory::extent;
use crate::owned::Owned;
use crate::slot::{Contents, Placement};
use crate::swapchain::Destination;
use crate::textures::Textures;
use crate::{Error, Pass};
use ash::vk;
use beamline_draw::DrawList;
use bytemuck::{Pod, Zeroable};
use glam::Vec2;

/// How strong each halo is beside the next smaller one.
const HALO_FALLOFF: f32 = 0.82;
/// The share of the scene's light that the innermost glow adds, at a bloom of 1.
const GLOW_STRENGTH: f32 = 0.3;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct BackgroundParams {
    colors: [[f32; 4]; 4],
    scroll: Vec2,
    aspect: f32,
    padding: f32,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct SceneParams {
    clip_per_pixel: Vec2,
    data_start: u32,
    padding: u32,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct BloomParams {
    reach: Vec2,
    gain: f32,
    padding: f32,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct CompositeParams {
    bloom: f32,
    vignette: f32,
}

/// What a frame draws, and where to.
pub(crate) struct Frame<'a> {
    pub(crate) list: &'a DrawList,
    pub(crate) textures: &'a Textures,
    pub(crate) slot: &'a Contents,
    pub(crate) placement: Placement,
    pub(crate) window: Option<&'a Destination<'a>>,
    pub(crate) is_offscreen: bool,
}

/// A command buffer in the recording state. Only [`Passes::record`] makes one, on its caller's promise.
struct Recorder<'a> {
    device: &'a Device,
    commands: vk::CommandBuffer,
    passes: &'a Passes,
    targets: &'a Targets,
}

impl Passes {
    /// Records every pass, and returns the number of draws in the scene.
    ///
    /// # Safety
    /// `commands` is recording, and the slot's upload buffer holds the list.
    pub(crate) unsafe fn record(&self, commands: vk::CommandBuffer, frame: &Frame) -> Result<u32> {
        let device = self.layouts.device();
        let targets =
            self.targets.as_ref().filter(|targets| targets.size == frame.list.size()).ok_or(Error::WrongSize)?;
        let recorder = Recorder { device, commands, passes: self, targets };
        // SAFETY: each pass is marked once, after the start, and between render passes.
        let mark = |pass| frame.slot.timestamps.iter().for_each(|stamps| unsafe { stamps.mark(commands, pass) });
        let mut draws = 0;
        mark(None);
        for &pass in Pass::ALL {
            if let Some(labels) = &device.labels {
                // SAFETY: the commands are recording; the label is closed below, or the buffer is never submitted.
                unsafe {
                    labels.cmd_begin_debug_utils_label(
                        commands,
                        &vk::DebugUtilsLabelEXT::default().label_name(pass.label()),
                    )
                };
            }
            match pass {
                Pass::Background => recorder.background(frame.list),
                Pass::Scene => draws = recorder.scene(frame)?,
                Pass::Bloom => recorder.bloom(),
                Pass::Composite => recorder.composite(frame),
            }
            if let Some(labels) = &device.labels {
                // SAFETY: closes the label above.
                unsafe { labels.cmd_end_debug_utils_label(commands) };
            }
            mark(Some(pass));
        }
        Ok(draws)
    }
}

/// A setting as the shaders can bear it.
fn within(value: f32, limit: f32) -> f32 {
    if value > 0.0 { value.min(limit) } else { 0.0 }
}

impl Recorder<'_> {
    fn background(&self, list: &DrawList) {
        let backdrop = list.backdrop();
        let size = list.size().as_vec2();
        let params = BackgroundParams {
            colors: [backdrop.top, backdrop.bottom, backdrop.clouds[0], backdrop.clouds[1]]
                .map(|color| color.to_linear()),
            scroll: if backdrop.scroll.is_finite() { backdrop.scroll } else { Vec2::ZERO },
            aspect: size.x / size.y,
            padding: 0.0,
        };
        self.effect(&self.passes.overwrite, &self.passes.background, None, &self.targets.backdrop.framebuffer, &params);
    }

    fn scene(&self, frame: &Frame) -> Result<u32> {
        let Self { device, commands, passes, .. } = *self;
        let layout = &passes.layouts.scene;
        let clip_per_pixel = 2.0 / frame.list.size().as_vec2();
        self.begin(&passes.clear, &self.targets.scene.framebuffer);
        self.push(layout, &SceneParams { clip_per_pixel, data_start: frame.placement.data_start(), padding: 0 });
        self.bind(layout, 0, &frame.slot.upload.descriptors);
        let mut draws = 0;
        // SAFETY: inside the scene's pass, with its layout. Each draw reads only primitives that were uploaded.
        unsafe {
            device.cmd_bind_index_buffer(commands, passes.quad_indices.raw(), 0, vk::IndexType::UINT16);
            for (quads, texture) in frame.list.runs() {
                let pipeline = if texture.is_some() { &passes.textured } else { &passes.shapes };
                device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, pipeline.raw());
                if let Some(texture) = texture {
                    self.bind(layout, 1, frame.textures.descriptors(texture)?);
                }
                for first in quads.clone().step_by(QUADS_PER_DRAW as usize) {
                    device.cmd_draw_indexed(
                        commands,
                        (quads.end - first).min(QUADS_PER_DRAW) * 6,
                        1,
                        0,
                        first as i32 * 4,
                        0,
                    );
                    draws += 1;
                }
            }
            device.cmd_end_render_pass(commands);
        }
        Ok(draws)
    }

    fn bloom(&self) {
        let Self { passes, targets, .. } = *self;
        let size = |target: &Target| target.framebuffer.size.as_vec2();
        let mut from = &targets.scene;
        for to in targets.steps.iter().chain(&targets.glow) {
            // Taps one source pixel out cover four by four of them, which is all that the longest step needs.
            let params = BloomParams { reach: 1.0 / size(from), gain: 1.0, padding: 0.0 };
            self.effect(&passes.overwrite, &passes.shrink, Some(&from.descriptors), &to.framebuffer, &params);
            from = to;
        }
        for to in targets.glow.iter().rev().skip(1) {
            let params = BloomParams { reach: 0.5 / size(from), gain: HALO_FALLOFF, padding: 0.0 };
            self.effect(&passes.keep, &passes.spread, Some(&from.descriptors), &to.framebuffer, &params);
            from = to;
        }
    }

    fn composite(&self, frame: &Frame) {
        let look = frame.list.look();
        let params =
            CompositeParams { bloom: within(look.bloom, 16.0) * GLOW_STRENGTH, vignette: within(look.vignette, 1.0) };
        let window = frame.window.map(|to| (to.output, to.framebuffer));
        let offscreen =
            self.passes.offscreen.as_ref().filter(|_| frame.is_offscreen).map(|to| (&*to.output, &to.framebuffer));
        for (Output { render_pass, pipeline }, to) in window.into_iter().chain(offscreen) {
            self.effect(render_pass, pipeline, Some(&self.targets.composite), to, &params);
        }
    }

    /// A whole render pass that covers its target with one triangle.
    fn effect(
        &self,
        render_pass: &Owned<vk::RenderPass>,
        pipeline: &Owned<vk::Pipeline>,
        from: Option<&Descriptors>,
        to: &Framebuffer,
        params: &impl Pod,
    ) {
        let layout = &self.passes.layouts.effect;
        self.begin(render_pass, to);
        self.push(layout, params);
        if let Some(from) = from {
            self.bind(layout, 0, from);
        }
        // SAFETY: the pipeline was made for this pass and layout, and reads no vertex buffer.
        unsafe {
            self.device.cmd_bind_pipeline(self.commands, vk::PipelineBindPoint::GRAPHICS, pipeline.raw());
            self.device.cmd_draw(self.commands, 3, 1, 0, 0);
            self.device.cmd_end_render_pass(self.commands);
        }
    }

    fn begin(&self, render_pass: &Owned<vk::RenderPass>, to: &Framebuffer) {
        let area = vk::Rect2D::from(extent(to.size));
        let nothing = [vk::ClearValue::default()];
        let info = vk::RenderPassBeginInfo::default()
            .render_pass(render_pass.raw())
            .framebuffer(to.raw.raw())
            .render_area(area)
            .clear_values(&nothing);
        let viewport = vk::Viewport::default().width(to.size.x as f32).height(to.size.y as f32).max_depth(1.0);
        // SAFETY: no pass is open, and the framebuffer was made for a compatible one.
        unsafe {
            self.device.cmd_begin_render_pass(self.commands, &info, vk::SubpassContents::INLINE);
            self.device.cmd_set_viewport(self.commands, 0, &[viewport]);
            self.device.cmd_set_scissor(self.commands, 0, &[area]);
        }
    }

    fn push(&self, layout: &Owned<vk::PipelineLayout>, params: &impl Pod) {
        // SAFETY: each params struct is a whole number of words, within the layout's range.
        unsafe {
            self.device.cmd_push_constants(self.commands, layout.raw(), BOTH_STAGES, 0, bytemuck::bytes_of(params))
        }
    }

    fn bind(&self, layout: &Owned<vk::PipelineLayout>, index: u32, descriptors: &Descriptors) {
        let point = vk::PipelineBindPoint::GRAPHICS;
        // SAFETY: the set has the kind that this layout expects at `index`.
        unsafe {
            self.device.cmd_bind_descriptor_sets(self.commands, point, layout.raw(), index, &[descriptors.set], &[])
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rust_and_wgsl_agree_on_every_size() {
        for pair in [
            ("Primitive", size_of::<beamline_draw::Primitive>()),
            ("BackgroundParams", size_of::<BackgroundParams>()),
            ("SceneParams", size_of::<SceneParams>()),
            ("BloomParams", size_of::<BloomParams>()),
            ("CompositeParams", size_of::<CompositeParams>()),
        ] {
            assert!(beamline_shaders::STRUCT_SIZES.contains(&pair), "{pair:?} in {:?}", beamline_shaders::STRUCT_SIZES);
        }
    }
}
