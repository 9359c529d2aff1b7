//! The images of a frame's render targets, and of the picture that its post pass reads.

use super::targets::Target;
use crate::error::Result;
use crate::memory::{Descriptors, RenderPasses, SetLayouts};
use crate::sync::Queue;
use ash::vk;
use beamline_draw::{DrawList, Texture};
use std::sync::Arc;

/// They hold what a texture does.
pub(super) const FORMAT: vk::Format = vk::Format::R8G8B8A8_UNORM;

pub(super) struct Picture {
    pub(super) target: Target,
    repeating: Descriptors,
    /// An image for each depth of group that has been drawn in it.
    pub(super) groups: Vec<Target>,
}

/// No picture outlasts its frame, so any image of the right size will do for it.
pub(crate) struct Pictures {
    /// Those of the last list, in its order, and then those that it left unused.
    pub(super) all: Vec<Picture>,
    pub(super) render_passes: Arc<RenderPasses>,
}

impl Picture {
    /// For reading it as `texture` asks.
    pub(super) fn descriptors(&self, texture: Texture) -> &Descriptors {
        if texture.sampling().is_repeating() {
            &self.repeating
        } else {
            &self.target.descriptors
        }
    }
}

impl Pictures {
    pub(super) fn new(layouts: &SetLayouts) -> Result<Self> {
        let sampled = vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL;
        Ok(Self {
            all: Vec::new(),
            render_passes: Arc::new(RenderPasses::new(layouts.device(), FORMAT, sampled)?),
        })
    }

    /// Finds or makes an image for each of a list's pictures. Those left over are kept for a later
    /// frame, unless sizes are changing.
    pub(super) fn follow(
        &mut self,
        list: &DrawList,
        layouts: &SetLayouts,
        queue: &mut Queue,
    ) -> Result<()> {
        let mut has_made = false;
        for (number, size) in list.pictures().enumerate() {
            let mut free = self.all[number..].iter();
            match free.position(|picture| picture.target.size() == size.as_vec2()) {
                Some(place) => self.all.swap(number, number + place),
                None => {
                    let target = Target::new(layouts, &self.render_passes, size)?;
                    let repeating = layouts.describe_repeating(&target.image)?;
                    let groups = Vec::new();
                    self.all.insert(
                        number,
                        Picture {
                            target,
                            repeating,
                            groups,
                        },
                    );
                    has_made = true;
                }
            }
        }
        if has_made {
            for unused in self.all.drain(list.pictures().count()..) {
                queue.retire(unused);
            }
        }
        Ok(())
    }

    /// Makes images until a picture has this many for its groups.
    pub(super) fn add_groups(
        &mut self,
        number: usize,
        depth: usize,
        layouts: &SetLayouts,
    ) -> Result<()> {
        let Picture { target, groups, .. } = &mut self.all[number];
        while groups.len() < depth {
            groups.push(Target::new(
                layouts,
                &self.render_passes,
                target.size().as_uvec2(),
            )?);
        }
        Ok(())
    }

    /// The one that a list's post pass reads, if it has one.
    pub(super) fn before_post(&self, list: &DrawList) -> Option<&Target> {
        list.post()?;
        Some(&self.all.get(list.pictures().count() - 1)?.target)
    }
}
