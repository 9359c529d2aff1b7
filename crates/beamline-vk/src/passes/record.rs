//! Recording a frame: the order of its passes, and the commands that they share.

use super::layouts::BOTH_STAGES;
use super::scene::Space;
use super::targets::{Offscreen, Targets};
use super::{Descriptors, Framebuffer, Output, Passes};
use crate::device::logical::Device;
use crate::device::owned::Owned;
use crate::error::Result;
use crate::frame::residents::Residents;
use crate::frame::slot::{Contents, Placement};
use crate::memory::image::extent;
use crate::present::swapchain::Destination;
use crate::{Error, Pass, Quality};
use ash::vk;
use beamline_draw::{DrawList, Rect};
use bytemuck::Pod;
use glam::Vec2;

/// What a frame draws, and where to.
pub(crate) struct Frame<'a> {
    pub(crate) list: &'a DrawList,
    pub(crate) quality: Quality,
    pub(crate) window: Option<&'a Destination<'a>>,
    pub(crate) is_offscreen: bool,
}

impl<'a> Frame<'a> {
    pub(super) fn outputs(
        &self,
        offscreen: Option<&'a Offscreen>,
    ) -> impl Iterator<Item = (&'a Output, &'a Framebuffer)> {
        let offscreen = offscreen
            .filter(|_| self.is_offscreen)
            .map(|to| (&*to.output, &to.framebuffer));
        self.window
            .map(|to| (to.output, to.framebuffer))
            .into_iter()
            .chain(offscreen)
    }

    /// The final image, if the scene is drawn straight into it.
    pub(super) fn direct(
        &self,
        offscreen: Option<&'a Offscreen>,
    ) -> Option<(&'a Output, &'a Framebuffer)> {
        let mut outputs = self.outputs(offscreen);
        outputs
            .next()
            .filter(|(output, _)| output.takes_scenes && outputs.next().is_none() && self.is_flat())
    }

    pub(super) fn space(&self) -> Space {
        match self.quality {
            _ if self.list.look().plain => Space::Plain,
            Quality::Low => Space::Imitation,
            _ => Space::Linear,
        }
    }

    /// Whether it is blended as sRGB values, with no pass after the scene.
    pub(super) fn is_flat(&self) -> bool {
        self.space() != Space::Linear
    }

    pub(super) fn has_afterimage(&self) -> bool {
        !self.is_flat() && self.list.look().persistence > 0.0
    }
}

/// A command buffer in the recording state. Only [`Passes::record`] makes one, on its caller's
/// promise.
pub(super) struct Recorder<'a> {
    pub(super) device: &'a Device,
    pub(super) commands: vk::CommandBuffer,
    pub(super) passes: &'a Passes,
    pub(super) targets: &'a Targets,
    pub(super) frame: &'a Frame<'a>,
    pub(super) residents: &'a Residents,
}

impl Passes {
    /// Records every pass, and returns the number of draws in the scene.
    ///
    /// # Safety
    /// `commands` is recording, the passes were prepared for this frame, and the slot's upload
    /// buffer holds its list.
    pub(crate) unsafe fn record(
        &self,
        commands: vk::CommandBuffer,
        frame: &Frame,
        residents: &Residents,
        slot: &Contents,
        placement: Placement,
    ) -> Result<u32> {
        let device = self.layouts.device();
        let recorder = Recorder {
            device,
            commands,
            passes: self,
            targets: self.targets.as_ref().ok_or(Error::WrongSize)?,
            frame,
            residents,
        };
        // SAFETY: each pass is marked once, after the start, and between render passes.
        let mark = |pass| {
            slot.timestamps
                .iter()
                .for_each(|stamps| unsafe { stamps.mark(commands, pass) })
        };
        let mut draws = 0;
        mark(None);
        for &pass in Pass::ALL {
            if let Some(labels) = &device.labels {
                // SAFETY: the commands are recording; the label is closed below, or the buffer is
                // never submitted.
                unsafe {
                    labels.cmd_begin_debug_utils_label(
                        commands,
                        &vk::DebugUtilsLabelEXT::default().label_name(pass.label()),
                    )
                };
            }
            match pass {
                Pass::Background => recorder.background()?,
                Pass::Scene => draws = recorder.scene(&slot.upload.descriptors, placement)?,
                Pass::Bloom if frame.is_flat() => {}
                Pass::Bloom => recorder.bloom(),
                Pass::Composite => recorder.composite(),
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
pub(super) fn within(value: f32, limit: f32) -> f32 {
    if value > 0.0 { value.min(limit) } else { 0.0 }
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

impl Framebuffer {
    pub(super) fn area(&self) -> Rect {
        Rect::new(Vec2::ZERO, self.size.as_vec2())
    }
}

impl Recorder<'_> {
    /// Starts a render pass on `area`. If the pass clears, it does so to `color`.
    pub(super) fn begin(
        &self,
        render_pass: &Owned<vk::RenderPass>,
        to: &Framebuffer,
        area: Rect,
        color: [f32; 4],
    ) {
        let clear = [vk::ClearValue {
            color: vk::ClearColorValue { float32: color },
        }];
        let info = vk::RenderPassBeginInfo::default()
            .render_pass(render_pass.raw())
            .framebuffer(to.raw.raw())
            .render_area(pixels(area))
            .clear_values(&clear);
        // SAFETY: no pass is open, the framebuffer was made for a compatible one, and the area lies
        // within it.
        unsafe {
            self.device
                .cmd_begin_render_pass(self.commands, &info, vk::SubpassContents::INLINE)
        };
        self.clip(area);
    }

    /// Has clip space cover `area`.
    pub(super) fn view(&self, area: Rect) {
        let (corner, size) = (area.min, area.size());
        let viewport = vk::Viewport::default()
            .x(corner.x)
            .y(corner.y)
            .width(size.x)
            .height(size.y)
            .max_depth(1.0);
        // SAFETY: the area is within the device's limits for a viewport.
        unsafe { self.device.cmd_set_viewport(self.commands, 0, &[viewport]) }
    }

    pub(super) fn end(&self) {
        // SAFETY: each `end` follows a `begin`.
        unsafe { self.device.cmd_end_render_pass(self.commands) }
    }

    pub(super) fn clip(&self, area: Rect) {
        // SAFETY: the canvas keeps every clip within the window, and within the area of the group
        // around it.
        unsafe {
            self.device
                .cmd_set_scissor(self.commands, 0, &[pixels(area)])
        }
    }

    pub(super) fn use_pipeline(&self, pipeline: &Owned<vk::Pipeline>) {
        // SAFETY: the pipeline was made for the open pass's format.
        unsafe {
            self.device.cmd_bind_pipeline(
                self.commands,
                vk::PipelineBindPoint::GRAPHICS,
                pipeline.raw(),
            )
        }
    }

    /// One triangle over all that the clip allows.
    pub(super) fn cover(&self, pipeline: &Owned<vk::Pipeline>) {
        self.use_pipeline(pipeline);
        // SAFETY: a pass is open, and the pipeline reads no vertex buffer.
        unsafe { self.device.cmd_draw(self.commands, 3, 1, 0, 0) }
    }

    pub(super) fn push(&self, layout: &Owned<vk::PipelineLayout>, params: &impl Pod) {
        // SAFETY: each params struct is a whole number of words, within the layout's range.
        unsafe {
            self.device.cmd_push_constants(
                self.commands,
                layout.raw(),
                BOTH_STAGES,
                0,
                bytemuck::bytes_of(params),
            )
        }
    }

    pub(super) fn bind(
        &self,
        layout: &Owned<vk::PipelineLayout>,
        index: u32,
        descriptors: &Descriptors,
    ) {
        let point = vk::PipelineBindPoint::GRAPHICS;
        // SAFETY: the set has the kind that this layout expects at `index`.
        unsafe {
            self.device.cmd_bind_descriptor_sets(
                self.commands,
                point,
                layout.raw(),
                index,
                &[descriptors.set],
                &[],
            )
        }
    }
}
