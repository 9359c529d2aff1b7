//! Building pipelines. They differ only in their [`Recipe`], their layout and their format.

use super::compiler::Compiler;
use crate::device::Owned;
use crate::error::Result;
use crate::memory::RenderPasses;
use ash::vk::{self, BlendFactor as Factor};
use std::ffi::CStr;

pub(super) type Pipeline = Owned<vk::Pipeline>;

/// The entry points of a pipeline, and how it draws.
#[derive(Clone, Copy)]
pub(super) struct Recipe {
    vertex: &'static CStr,
    fragment: &'static CStr,
    blend: Blend,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Blend {
    Replace,
    /// Premultiplied alpha, which adds where alpha is 0.
    Over,
    Add,
    /// Keeps as much of what is there as the new alpha says.
    Mask,
    /// Keeps the blend constant's share of what is there, and makes up the rest with the new.
    Fade,
}

impl Recipe {
    pub(super) fn new(vertex: &'static CStr, fragment: &'static CStr, blend: Blend) -> Self {
        Self {
            vertex,
            fragment,
            blend,
        }
    }

    fn dynamic_states(self) -> Vec<vk::DynamicState> {
        let mut states = vec![vk::DynamicState::VIEWPORT, vk::DynamicState::SCISSOR];
        if self.blend == Blend::Fade {
            states.push(vk::DynamicState::BLEND_CONSTANTS);
        }
        states
    }
}

impl Blend {
    fn state(self) -> vk::PipelineColorBlendAttachmentState {
        let (new, old) = match self {
            Self::Replace => (Factor::ONE, Factor::ZERO),
            Self::Over => (Factor::ONE, Factor::ONE_MINUS_SRC_ALPHA),
            Self::Add => (Factor::ONE, Factor::ONE),
            Self::Mask => (Factor::ZERO, Factor::SRC_ALPHA),
            Self::Fade => (Factor::ONE_MINUS_CONSTANT_COLOR, Factor::CONSTANT_COLOR),
        };
        vk::PipelineColorBlendAttachmentState::default()
            .blend_enable(self != Self::Replace)
            .src_color_blend_factor(new)
            .src_alpha_blend_factor(new)
            .dst_color_blend_factor(old)
            .dst_alpha_blend_factor(old)
            .color_write_mask(vk::ColorComponentFlags::RGBA)
    }
}

/// Makes pipelines from one shader, for one layout and format.
pub(super) struct PipelineMaker<'a> {
    /// The name and SPIR-V of each entry point. The first of a name is the one used.
    pub(super) shader: &'a [(&'a CStr, &'a [u32])],
    pub(super) compiler: &'a Compiler,
    pub(super) layout: &'a Owned<vk::PipelineLayout>,
    pub(super) render_passes: &'a RenderPasses,
}

impl PipelineMaker<'_> {
    pub(super) fn make(&self, recipe: Recipe) -> Result<Pipeline> {
        let vertex = self.module(recipe.vertex)?;
        let fragment = self.module(recipe.fragment)?;
        let stages = [
            vk::PipelineShaderStageCreateInfo::default()
                .stage(vk::ShaderStageFlags::VERTEX)
                .module(vertex.raw())
                .name(recipe.vertex),
            vk::PipelineShaderStageCreateInfo::default()
                .stage(vk::ShaderStageFlags::FRAGMENT)
                .module(fragment.raw())
                .name(recipe.fragment),
        ];
        let input = vk::PipelineVertexInputStateCreateInfo::default();
        let assembly = vk::PipelineInputAssemblyStateCreateInfo::default()
            .topology(vk::PrimitiveTopology::TRIANGLE_LIST);
        let viewport = vk::PipelineViewportStateCreateInfo::default()
            .viewport_count(1)
            .scissor_count(1);
        let raster = vk::PipelineRasterizationStateCreateInfo::default().line_width(1.0);
        let samples = vk::PipelineMultisampleStateCreateInfo::default()
            .rasterization_samples(vk::SampleCountFlags::TYPE_1);
        let attachments = [recipe.blend.state()];
        let blending = vk::PipelineColorBlendStateCreateInfo::default().attachments(&attachments);
        let states = recipe.dynamic_states();
        let dynamic = vk::PipelineDynamicStateCreateInfo::default().dynamic_states(&states);
        let info = vk::GraphicsPipelineCreateInfo::default()
            .stages(&stages)
            .vertex_input_state(&input)
            .input_assembly_state(&assembly)
            .viewport_state(&viewport)
            .rasterization_state(&raster)
            .multisample_state(&samples)
            .color_blend_state(&blending)
            .dynamic_state(&dynamic)
            .layout(self.layout.raw())
            .render_pass(self.render_passes.compatible());
        // SAFETY: the modules have these entry points, and their bindings are those of the layout.
        unsafe { self.compiler.compile(info) }
    }

    fn module(&self, entry_point: &CStr) -> Result<Owned<vk::ShaderModule>> {
        let Some((_, words)) = self.shader.iter().find(|(name, _)| *name == entry_point) else {
            unreachable!("the built-in shaders have no entry point {entry_point:?}")
        };
        let info = vk::ShaderModuleCreateInfo::default().code(words);
        // SAFETY: the words are SPIR-V from a module that naga validated.
        unsafe { Owned::new(self.layout.device(), &info) }
    }
}
