//! Building pipelines. They differ only in shaders and blending.

use crate::device::Device;
use crate::error::Result;
use crate::owned::Owned;
use ash::vk;
use std::ffi::CStr;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Blend {
    Replace,
    /// Premultiplied alpha, which adds where alpha is 0.
    Over,
    Add,
}

pub(super) struct Shader(Owned<vk::ShaderModule>);

impl Shader {
    pub(super) fn new(device: &Arc<Device>, words: &[u32]) -> Result<Self> {
        // SAFETY: the words are SPIR-V from a module that naga validated.
        unsafe { Owned::new(device, &vk::ShaderModuleCreateInfo::default().code(words)) }.map(Self)
    }

    /// A pipeline from this module's vertex and fragment entry points.
    pub(super) fn pipeline(
        &self,
        [vertex, fragment]: [&CStr; 2],
        layout: &Owned<vk::PipelineLayout>,
        render_pass: &Owned<vk::RenderPass>,
        blend: Blend,
    ) -> Result<Owned<vk::Pipeline>> {
        let stage = vk::PipelineShaderStageCreateInfo::default().module(self.0.raw());
        let stages = [
            stage.stage(vk::ShaderStageFlags::VERTEX).name(vertex),
            stage.stage(vk::ShaderStageFlags::FRAGMENT).name(fragment),
        ];
        let behind = if blend == Blend::Over { vk::BlendFactor::ONE_MINUS_SRC_ALPHA } else { vk::BlendFactor::ONE };
        let attachment = [vk::PipelineColorBlendAttachmentState::default()
            .blend_enable(blend != Blend::Replace)
            .src_color_blend_factor(vk::BlendFactor::ONE)
            .src_alpha_blend_factor(vk::BlendFactor::ONE)
            .dst_color_blend_factor(behind)
            .dst_alpha_blend_factor(behind)
            .color_write_mask(vk::ColorComponentFlags::RGBA)];
        let input = vk::PipelineVertexInputStateCreateInfo::default();
        let assembly =
            vk::PipelineInputAssemblyStateCreateInfo::default().topology(vk::PrimitiveTopology::TRIANGLE_LIST);
        let viewport = vk::PipelineViewportStateCreateInfo::default().viewport_count(1).scissor_count(1);
        let raster = vk::PipelineRasterizationStateCreateInfo::default().line_width(1.0);
        let samples =
            vk::PipelineMultisampleStateCreateInfo::default().rasterization_samples(vk::SampleCountFlags::TYPE_1);
        let blending = vk::PipelineColorBlendStateCreateInfo::default().attachments(&attachment);
        let dynamic = vk::PipelineDynamicStateCreateInfo::default()
            .dynamic_states(&[vk::DynamicState::VIEWPORT, vk::DynamicState::SCISSOR]);
        let info = vk::GraphicsPipelineCreateInfo::default()
            .stages(&stages)
            .vertex_input_state(&input)
            .input_assembly_state(&assembly)
            .viewport_state(&viewport)
            .rasterization_state(&raster)
            .multisample_state(&samples)
            .color_blend_state(&blending)
            .dynamic_state(&dynamic)
            .layout(layout.raw())
            .render_pass(render_pass.raw());
        // SAFETY: the module has these entry points, and its bindings are those of the layout.
        unsafe { Owned::new(self.0.device(), &info) }
    }
}
