//! Render passes with one colour attachment, and their framebuffers.

use crate::device::logical::Device;
use crate::device::owned::Owned;
use crate::error::Result;
use ash::vk;
use glam::UVec2;
use std::sync::Arc;

/// The three ways to start drawing to images of one format, all of which leave it in one layout.
pub(crate) struct RenderPasses {
    pub(super) format: vk::Format,
    pub(super) overwrite: Owned<vk::RenderPass>,
    pub(super) clear: Owned<vk::RenderPass>,
    pub(super) keep: Owned<vk::RenderPass>,
}

impl RenderPasses {
    pub(super) fn new(
        device: &Arc<Device>,
        format: vk::Format,
        then: vk::ImageLayout,
    ) -> Result<Self> {
        use vk::AttachmentLoadOp as Load;
        let with = |load| render_pass(device, format, load, then);
        Ok(Self {
            format,
            overwrite: with(Load::DONT_CARE)?,
            clear: with(Load::CLEAR)?,
            keep: with(Load::LOAD)?,
        })
    }
}

/// Its dependencies are the only barriers between passes, and between the frames that share these
/// images. They are the same for every pass, so that one pipeline serves all those of a format.
fn render_pass(
    device: &Arc<Device>,
    format: vk::Format,
    load: vk::AttachmentLoadOp,
    then: vk::ImageLayout,
) -> Result<Owned<vk::RenderPass>> {
    use vk::{AccessFlags as Access, PipelineStageFlags as Stage};
    let attachments = [vk::AttachmentDescription::default()
        .format(format)
        .samples(vk::SampleCountFlags::TYPE_1)
        .load_op(load)
        .store_op(vk::AttachmentStoreOp::STORE)
        .stencil_load_op(vk::AttachmentLoadOp::DONT_CARE)
        .stencil_store_op(vk::AttachmentStoreOp::DONT_CARE)
        .initial_layout(if load == vk::AttachmentLoadOp::LOAD {
            then
        } else {
            vk::ImageLayout::UNDEFINED
        })
        .final_layout(then)];
    let colour = [vk::AttachmentReference {
        attachment: 0,
        layout: vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL,
    }];
    let subpasses = [vk::SubpassDescription::default().color_attachments(&colour)];
    let (reader, read) = (
        Stage::VERTEX_SHADER | Stage::FRAGMENT_SHADER | Stage::TRANSFER,
        Access::SHADER_READ | Access::TRANSFER_READ,
    );
    let dependencies = [
        vk::SubpassDependency::default()
            .src_subpass(vk::SUBPASS_EXTERNAL)
            .src_stage_mask(Stage::COLOR_ATTACHMENT_OUTPUT | reader)
            .src_access_mask(Access::COLOR_ATTACHMENT_WRITE)
            .dst_stage_mask(Stage::COLOR_ATTACHMENT_OUTPUT)
            .dst_access_mask(Access::COLOR_ATTACHMENT_READ | Access::COLOR_ATTACHMENT_WRITE),
        vk::SubpassDependency::default()
            .dst_subpass(vk::SUBPASS_EXTERNAL)
            .src_stage_mask(Stage::COLOR_ATTACHMENT_OUTPUT)
            .src_access_mask(Access::COLOR_ATTACHMENT_WRITE)
            .dst_stage_mask(reader)
            .dst_access_mask(read),
    ];
    let info = vk::RenderPassCreateInfo::default()
        .attachments(&attachments)
        .subpasses(&subpasses)
        .dependencies(&dependencies);
    // SAFETY: the format is one that must support colour attachments, or one that the surface
    // offered.
    unsafe { Owned::new(device, &info) }
}

pub(crate) struct Framebuffer {
    pub(super) raw: Owned<vk::Framebuffer>,
    pub(crate) size: UVec2,
}

impl Framebuffer {
    /// `view` has this size and the pass's format, and its owner keeps it as long as the
    /// framebuffer.
    pub(crate) fn new(passes: &RenderPasses, view: vk::ImageView, size: UVec2) -> Result<Self> {
        let (render_pass, views) = (&passes.keep, [view]);
        let info = vk::FramebufferCreateInfo::default()
            .render_pass(render_pass.raw())
            .attachments(&views)
            .width(size.x)
            .height(size.y)
            .layers(1);
        // SAFETY: as stated above.
        Ok(Self {
            raw: unsafe { Owned::new(render_pass.device(), &info) }?,
            size,
        })
    }
}
