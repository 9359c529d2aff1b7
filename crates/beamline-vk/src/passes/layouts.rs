//! Which descriptor sets each kind of pipeline reads.

use super::compiler::Compiler;
use crate::config::Config;
use crate::device::Owned;
use crate::error::Result;
use crate::memory::{BOTH_STAGES, SetLayouts};
use ash::vk;

/// The space for push constants that every device has.
const PUSH_CONSTANT_BYTES: u32 = 128;

/// The scene's geometry, which is the frame's own or a shape's.
pub(super) const GEOMETRY_SET: u32 = 0;
/// The image that the scene is reading: a texture, a group or the backdrop.
pub(super) const IMAGE_SET: u32 = 1;
/// Always the frame's own geometry, since that is where a shape's instances are.
pub(super) const INSTANCE_SET: u32 = 2;
/// The second texture of a paint.
pub(super) const SECOND_IMAGE_SET: u32 = 3;
/// The images that an effect reads.
pub(super) const SOURCE_SET: u32 = 0;

/// What every pipeline is made with.
pub(crate) struct PipelineLayouts {
    pub(super) compiler: Compiler,
    pub(super) scene: Owned<vk::PipelineLayout>,
    /// For the passes that cover their whole target.
    pub(super) effect: Owned<vk::PipelineLayout>,
}

impl PipelineLayouts {
    pub(super) fn new(set_layouts: &SetLayouts, config: &Config) -> Result<Self> {
        let constants = [vk::PushConstantRange::default()
            .stage_flags(BOTH_STAGES)
            .size(PUSH_CONSTANT_BYTES)];
        let with_sets = |sets: &[vk::DescriptorSetLayout]| {
            let info = vk::PipelineLayoutCreateInfo::default()
                .push_constant_ranges(&constants)
                .set_layouts(sets);
            // SAFETY: the set layouts are this device's.
            unsafe { Owned::new(set_layouts.device(), &info) }
        };
        let buffer = set_layouts.buffer.raw();
        let images = set_layouts.images.raw();
        Ok(Self {
            compiler: Compiler::new(set_layouts.device(), config)?,
            scene: with_sets(&[buffer, images, buffer, images])?,
            effect: with_sets(&[images])?,
        })
    }
}
