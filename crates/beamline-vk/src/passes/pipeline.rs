//! Building pipelines. They differ only in shaders, blending and whether they draw lines.

use super::render_pass::RenderPasses;
use crate::device::logical::Device;
use crate::device::owned::Owned;
use crate::error::Result;
use ash::vk;
use std::ffi::CStr;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Blend {
    Replace,
    /// Premultiplied alpha, which adds where alpha is 0.
    Over,
    /// The same, for lines whose width is set while recording.
    LinesOver,
    Add,
    /// Keeps as much of what is there as the new alpha says.
    Mask,
    /// Keeps the blend constant's share of what is there, and makes up the rest with the new.
    Fade,
}

pub(super) struct Shader<'a> {
    device: &'a Arc<Device>,
    entries: &'a [(&'a CStr, &'a [u32])],
}

impl<'a> Shader<'a> {
    pub(super) fn new(device: &'a Arc<Device>, entries: &'a [(&'a CStr, &'a [u32])]) -> Self {
        Self { device, entries }
    }

    fn module(&self, name: &CStr) -> Result<Owned<vk::ShaderModule>> {
        let Some((_, words)) = self.entries.iter().find(|entry| entry.0 == name) else {
            unreachable!("the built-in shaders have no entry point {name:?}")
        };
        // SAFETY: the words are SPIR-V from a module that naga validated.
        unsafe {
            Owned::new(
                self.device,
                &vk::ShaderModuleCreateInfo::default().code(words),
            )
        }
    }

    pub(super) fn pipelines(
        &self,
        kinds: &[([&CStr; 2], Blend)],
        layout: &Owned<vk::PipelineLayout>,
        passes: &RenderPasses,
    ) -> Result<Vec<Owned<vk::Pipeline>>> {
        kinds
            .iter()
            .map(|&(entry_points, blend)| self.pipeline(entry_points, layout, passes, blend))
            .collect()
    }

    /// A pipeline from this module's vertex and fragment entry points.
    pub(super) fn pipeline(
        &self,
        [vertex, fragment]: [&CStr; 2],
        layout: &Owned<vk::PipelineLayout>,
        passes: &RenderPasses,
        blend: Blend,
    ) -> Result<Owned<vk::Pipeline>> {
        use vk::BlendFactor as Factor;
        let (stage, modules) = (
            vk::PipelineShaderStageCreateInfo::default(),
            [self.module(vertex)?, self.module(fragment)?],
        );
        let stages = [
            stage
                .stage(vk::ShaderStageFlags::VERTEX)
                .module(modules[0].raw())
                .name(vertex),
            stage
                .stage(vk::ShaderStageFlags::FRAGMENT)
                .module(modules[1].raw())
                .name(fragment),
        ];
        let (new, old) = match blend {
            Blend::Replace => (Factor::ONE, Factor::ZERO),
            Blend::Over | Blend::LinesOver => (Factor::ONE, Factor::ONE_MINUS_SRC_ALPHA),
            Blend::Add => (Factor::ONE, Factor::ONE),
            Blend::Mask => (Factor::ZERO, Factor::SRC_ALPHA),
            Blend::Fade => (Factor::ONE_MINUS_CONSTANT_COLOR, Factor::CONSTANT_COLOR),
        };
        let attachment = [vk::PipelineColorBlendAttachmentState::default()
            .blend_enable(blend != Blend::Replace)
            .src_color_blend_factor(new)
            .src_alpha_blend_factor(new)
            .dst_color_blend_factor(old)
            .dst_alpha_blend_factor(old)
            .color_write_mask(vk::ColorComponentFlags::RGBA)];
        let (topology, extra) = match blend {
            Blend::LinesOver => (
                vk::PrimitiveTopology::LINE_LIST,
                Some(vk::DynamicState::LINE_WIDTH),
            ),
            _ => (
                vk::PrimitiveTopology::TRIANGLE_LIST,
                (blend == Blend::Fade).then_some(vk::DynamicState::BLEND_CONSTANTS),
            ),
        };
        let changing: Vec<_> = [vk::DynamicState::VIEWPORT, vk::DynamicState::SCISSOR]
            .into_iter()
            .chain(extra)
            .collect();
        let input = vk::PipelineVertexInputStateCreateInfo::default();
        let assembly = vk::PipelineInputAssemblyStateCreateInfo::default().topology(topology);
        let viewport = vk::PipelineViewportStateCreateInfo::default()
            .viewport_count(1)
            .scissor_count(1);
        let raster = vk::PipelineRasterizationStateCreateInfo::default().line_width(1.0);
        let samples = vk::PipelineMultisampleStateCreateInfo::default()
            .rasterization_samples(vk::SampleCountFlags::TYPE_1);
        let blending = vk::PipelineColorBlendStateCreateInfo::default().attachments(&attachment);
        let dynamic = vk::PipelineDynamicStateCreateInfo::default().dynamic_states(&changing);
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
            .render_pass(passes.keep.raw());
        // SAFETY: the module has these entry points, and its bindings are those of the layout.
        unsafe { Owned::new(self.device, &info) }
    }
}
