//! The commands that the passes record, each as one call.

use super::layouts::{PipelineLayouts, SOURCE_SET};
use super::pipeline::Pipeline;
use crate::device::{Device, Owned};
use crate::memory::{Attachment, BOTH_STAGES, Descriptors, Load, extent};
use ash::vk;
use beamline_draw::Rect;
use bytemuck::Pod;
use std::ffi::CStr;

const GRAPHICS: vk::PipelineBindPoint = vk::PipelineBindPoint::GRAPHICS;

/// A command buffer in the recording state.
pub(super) struct Recorder<'a> {
    pub(super) device: &'a Device,
    pub(super) commands: vk::CommandBuffer,
    pub(super) layouts: &'a PipelineLayouts,
}

/// A whole render pass in which one shader covers its target.
pub(super) struct Effect<'a, Params> {
    pub(super) pipeline: &'a Pipeline,
    pub(super) from: Option<&'a Descriptors>,
    pub(super) to: Attachment<'a>,
    pub(super) load: Load,
    pub(super) params: Params,
}

impl<'a> Recorder<'a> {
    /// # Safety
    /// `commands` is recording for as long as this lives.
    pub(super) unsafe fn new(commands: vk::CommandBuffer, layouts: &'a PipelineLayouts) -> Self {
        Self {
            device: layouts.scene.device(),
            commands,
            layouts,
        }
    }

    /// Names what follows for graphics debuggers.
    pub(super) fn begin_label(&self, name: &CStr) {
        if let Some(labels) = &self.device.labels {
            let label = vk::DebugUtilsLabelEXT::default().label_name(name);
            // SAFETY: `end_label` follows, or the buffer is never submitted.
            unsafe { labels.cmd_begin_debug_utils_label(self.commands, &label) };
        }
    }

    pub(super) fn end_label(&self) {
        if let Some(labels) = &self.device.labels {
            // SAFETY: each `end_label` follows a `begin_label`.
            unsafe { labels.cmd_end_debug_utils_label(self.commands) };
        }
    }

    pub(super) fn effect(&self, effect: &Effect<impl Pod>) {
        let layout = &self.layouts.effect;
        let area = effect.to.area();
        self.begin(effect.to, area, effect.load);
        self.view(area);
        self.push(layout, &effect.params);
        if let Some(from) = effect.from {
            self.bind(layout, SOURCE_SET, from);
        }
        self.cover(effect.pipeline);
        self.end();
    }

    /// Starts a render pass on `area`, and clips to it.
    pub(super) fn begin(&self, to: Attachment, area: Rect, load: Load) {
        let mut clear = [vk::ClearValue::default()];
        if let Load::Clear(color) = load {
            clear[0].color = vk::ClearColorValue { float32: color };
        }
        let info = vk::RenderPassBeginInfo::default()
            .render_pass(to.render_passes.get(load))
            .framebuffer(to.framebuffer.raw())
            .render_area(pixels(area))
            .clear_values(&clear);
        let device = self.device;
        let inline = vk::SubpassContents::INLINE;
        // SAFETY: no pass is open, the framebuffer was made for a compatible one, and the area lies
        // within it.
        unsafe { device.cmd_begin_render_pass(self.commands, &info, inline) };
        self.clip(area);
    }

    pub(super) fn end(&self) {
        // SAFETY: each `end` follows a `begin`.
        unsafe { self.device.cmd_end_render_pass(self.commands) }
    }

    /// Has clip space cover `area`.
    pub(super) fn view(&self, area: Rect) {
        let viewport = vk::Viewport::default()
            .x(area.min.x)
            .y(area.min.y)
            .width(area.size().x)
            .height(area.size().y)
            .max_depth(1.0);
        // SAFETY: the area is within the device's limits for a viewport.
        unsafe { self.device.cmd_set_viewport(self.commands, 0, &[viewport]) }
    }

    pub(super) fn clip(&self, area: Rect) {
        let scissors = [pixels(area)];
        // SAFETY: the canvas keeps every clip within the window, and within the area of the group
        // around it.
        unsafe { self.device.cmd_set_scissor(self.commands, 0, &scissors) }
    }

    /// Sets the share of an image that a fading pipeline keeps.
    pub(super) fn set_fade(&self, kept: f32) {
        let device = self.device;
        // SAFETY: the commands are recording.
        unsafe { device.cmd_set_blend_constants(self.commands, &[kept; 4]) }
    }

    pub(super) fn use_pipeline(&self, pipeline: &Pipeline) {
        let device = self.device;
        // SAFETY: the pipeline was made for the open pass's format.
        unsafe { device.cmd_bind_pipeline(self.commands, GRAPHICS, pipeline.raw()) }
    }

    /// Draws one triangle over all that the clip allows.
    pub(super) fn cover(&self, pipeline: &Pipeline) {
        self.use_pipeline(pipeline);
        // SAFETY: a pass is open, and the pipeline reads no vertex buffer.
        unsafe { self.device.cmd_draw(self.commands, 3, 1, 0, 0) }
    }

    pub(super) fn push(&self, layout: &Owned<vk::PipelineLayout>, params: &impl Pod) {
        let device = self.device;
        let bytes = bytemuck::bytes_of(params);
        // SAFETY: each params struct is a whole number of words, within the layout's range.
        unsafe { device.cmd_push_constants(self.commands, layout.raw(), BOTH_STAGES, 0, bytes) }
    }

    pub(super) fn bind(
        &self,
        layout: &Owned<vk::PipelineLayout>,
        set: u32,
        descriptors: &Descriptors,
    ) {
        let device = self.device;
        let layout = layout.raw();
        let sets = [descriptors.set];
        // SAFETY: the descriptors are of the kind that this layout expects at `set`.
        unsafe { device.cmd_bind_descriptor_sets(self.commands, GRAPHICS, layout, set, &sets, &[]) }
    }
}

fn pixels(area: Rect) -> vk::Rect2D {
    vk::Rect2D {
        offset: vk::Offset2D {
            x: area.min.x as i32,
            y: area.min.y as i32,
        },
        extent: extent(area.size().as_uvec2()),
    }
}
