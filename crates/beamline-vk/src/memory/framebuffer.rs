//! Render passes with one colour attachment, and their framebuffers.

use crate::device::{Device, Owned};
use crate::error::Result;
use ash::vk::{self, AccessFlags as Access, PipelineStageFlags as Stage};
use beamline_draw::Rect;
use glam::{UVec2, Vec2};
use std::sync::Arc;

/// What becomes of an image's contents when drawing to it starts.
#[derive(Clone, Copy)]
pub(crate) enum Load {
    /// Every pixel is about to be replaced.
    Overwrite,
    Clear([f32; 4]),
    Keep,
}

/// A render pass for each [`Load`], for images of one format. All leave the image in one layout.
pub(crate) struct RenderPasses {
    pub(crate) format: vk::Format,
    overwrite: Owned<vk::RenderPass>,
    clear: Owned<vk::RenderPass>,
    keep: Owned<vk::RenderPass>,
}

impl RenderPasses {
    pub(crate) fn new(
        device: &Arc<Device>,
        format: vk::Format,
        final_layout: vk::ImageLayout,
    ) -> Result<Self> {
        let with = |load| render_pass(device, format, load, final_layout);
        Ok(Self {
            format,
            overwrite: with(vk::AttachmentLoadOp::DONT_CARE)?,
            clear: with(vk::AttachmentLoadOp::CLEAR)?,
            keep: with(vk::AttachmentLoadOp::LOAD)?,
        })
    }

    pub(crate) fn device(&self) -> &Arc<Device> {
        self.keep.device()
    }

    pub(crate) fn get(&self, load: Load) -> vk::RenderPass {
        match load {
            Load::Overwrite => self.overwrite.raw(),
            Load::Clear(_) => self.clear.raw(),
            Load::Keep => self.keep.raw(),
        }
    }

    /// The one to make pipelines and framebuffers for. They then serve every render pass of this
    /// format.
    pub(crate) fn compatible(&self) -> vk::RenderPass {
        self.keep.raw()
    }
}

fn render_pass(
    device: &Arc<Device>,
    format: vk::Format,
    load: vk::AttachmentLoadOp,
    final_layout: vk::ImageLayout,
) -> Result<Owned<vk::RenderPass>> {
    let initial_layout = match load {
        vk::AttachmentLoadOp::LOAD => final_layout,
        _ => vk::ImageLayout::UNDEFINED,
    };
    let attachments = [vk::AttachmentDescription::default()
        .format(format)
        .samples(vk::SampleCountFlags::TYPE_1)
        .load_op(load)
        .store_op(vk::AttachmentStoreOp::STORE)
        .stencil_load_op(vk::AttachmentLoadOp::DONT_CARE)
        .stencil_store_op(vk::AttachmentStoreOp::DONT_CARE)
        .initial_layout(initial_layout)
        .final_layout(final_layout)];
    let colors = [vk::AttachmentReference {
        attachment: 0,
        layout: vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL,
    }];
    let subpasses = [vk::SubpassDescription::default().color_attachments(&colors)];
    let dependencies = dependencies();
    let info = vk::RenderPassCreateInfo::default()
        .attachments(&attachments)
        .subpasses(&subpasses)
        .dependencies(&dependencies);
    // SAFETY: the format is one that must support colour attachments, or one that the surface
    // offered.
    unsafe { Owned::new(device, &info) }
}

/// The only barriers between passes, and between the frames that share their images. They are the
/// same for every render pass, so that all those of a format are compatible.
fn dependencies() -> [vk::SubpassDependency; 2] {
    let readers = Stage::FRAGMENT_SHADER | Stage::TRANSFER;
    let after_earlier_use = vk::SubpassDependency::default()
        .src_subpass(vk::SUBPASS_EXTERNAL)
        .src_stage_mask(Stage::COLOR_ATTACHMENT_OUTPUT | readers)
        .src_access_mask(Access::COLOR_ATTACHMENT_WRITE)
        .dst_stage_mask(Stage::COLOR_ATTACHMENT_OUTPUT)
        .dst_access_mask(Access::COLOR_ATTACHMENT_READ | Access::COLOR_ATTACHMENT_WRITE);
    let before_later_reads = vk::SubpassDependency::default()
        .dst_subpass(vk::SUBPASS_EXTERNAL)
        .src_stage_mask(Stage::COLOR_ATTACHMENT_OUTPUT)
        .src_access_mask(Access::COLOR_ATTACHMENT_WRITE)
        .dst_stage_mask(readers)
        .dst_access_mask(Access::SHADER_READ | Access::TRANSFER_READ);
    [after_earlier_use, before_later_reads]
}

pub(crate) struct Framebuffer {
    raw: Owned<vk::Framebuffer>,
    pub(crate) size: UVec2,
}

impl Framebuffer {
    /// `view` has this size and the render passes' format, and its owner keeps it as long as the
    /// framebuffer.
    pub(crate) fn new(
        render_passes: &RenderPasses,
        view: vk::ImageView,
        size: UVec2,
    ) -> Result<Self> {
        let views = [view];
        let info = vk::FramebufferCreateInfo::default()
            .render_pass(render_passes.compatible())
            .attachments(&views)
            .width(size.x)
            .height(size.y)
            .layers(1);
        // SAFETY: as stated above.
        let raw = unsafe { Owned::new(render_passes.device(), &info) }?;
        Ok(Self { raw, size })
    }

    pub(crate) fn raw(&self) -> vk::Framebuffer {
        self.raw.raw()
    }
}

/// An image to draw to, with the render passes that leave it as its next user needs it.
#[derive(Clone, Copy)]
pub(crate) struct Attachment<'a> {
    pub(crate) render_passes: &'a RenderPasses,
    pub(crate) framebuffer: &'a Framebuffer,
}

impl Attachment<'_> {
    pub(crate) fn format(self) -> vk::Format {
        self.render_passes.format
    }

    pub(crate) fn area(self) -> Rect {
        Rect::new(Vec2::ZERO, self.framebuffer.size.as_vec2())
    }
}
