//! The images that the passes draw to on the way to an output, and their sizes.

use super::job::Job;
use crate::config::Quality;
use crate::error::Result;
use crate::memory::{
    Attachment, Descriptors, Framebuffer, Image, RenderPasses, SetLayouts, check_size,
};
use ash::vk;
use glam::{UVec2, Vec2};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The short side of the glow image. It is fixed, so the glow looks and costs the same at every
/// resolution.
const GLOW_SIDE: u32 = 180;
/// How many halos there are, each half the size of the last.
const HALOS: u32 = 4;
/// Four bilinear taps miss no pixel in shrinking an image by up to this much.
const LONGEST_STEP: u32 = 4;
/// The short side of the backdrop, which is soft.
const BACKDROP_SIDE: u32 = 120;
/// The same at low quality.
const COARSE_BACKDROP_SIDE: u32 = 24;

/// An image that one pass draws and later ones sample.
pub(super) struct Target {
    pub(super) descriptors: Descriptors,
    framebuffer: Framebuffer,
    image: Image,
    render_passes: Arc<RenderPasses>,
}

/// All the images for one size and quality.
pub(super) struct Targets {
    size: UVec2,
    quality: Quality,
    /// What the last step of the bloom reads.
    pub(super) gather_sources: Descriptors,
    /// What the composite pass reads.
    pub(super) composite_sources: Descriptors,
    /// For each format that scenes are drawn in, an image for each depth of group.
    groups: BTreeMap<vk::Format, Vec<Target>>,
    /// Made when a look first needs it.
    pub(super) afterimage: Option<Afterimage>,
    pub(super) backdrop: Target,
    pub(super) scene: Target,
    /// The steps from the scene down to the glow image.
    pub(super) steps: Vec<Target>,
    /// The glow before it is smoothed, where it is.
    pub(super) rough_glow: Option<Target>,
    pub(super) glow: Target,
    /// Ever smaller images, and so ever wider halos.
    pub(super) halos: Vec<Target>,
    /// The glow, its halos and the backdrop together.
    pub(super) soft_light: Target,
}

/// What a slow phosphor still shows of earlier scenes.
pub(super) struct Afterimage {
    /// What the composite pass reads when this is in use.
    pub(super) composite_sources: Descriptors,
    pub(super) target: Target,
    /// The list's time in the last frame, if that one drew to it.
    pub(super) time: Option<f64>,
}

impl Target {
    fn new(layouts: &SetLayouts, render_passes: &Arc<RenderPasses>, size: UVec2) -> Result<Self> {
        let usage = vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::SAMPLED;
        let image = Image::new(layouts.device(), size, render_passes.format, usage)?;
        Ok(Self {
            descriptors: layouts.describe_image(&image)?,
            framebuffer: Framebuffer::new(render_passes, image.view(), size)?,
            image,
            render_passes: render_passes.clone(),
        })
    }

    pub(super) fn size(&self) -> Vec2 {
        self.framebuffer.size.as_vec2()
    }

    pub(super) fn attachment(&self) -> Attachment<'_> {
        Attachment {
            render_passes: &self.render_passes,
            framebuffer: &self.framebuffer,
        }
    }
}

impl Targets {
    pub(super) fn new(
        layouts: &SetLayouts,
        on_light: &Arc<RenderPasses>,
        job: &Job,
    ) -> Result<Self> {
        puffin::profile_function!();
        let size = job.list.size();
        check_size(layouts.device(), size)?;
        let target = |side| Target::new(layouts, on_light, shrunk(size, side));
        let scene_side = size.min_element();
        let glow_side = GLOW_SIDE.min(scene_side);

        let backdrop = match job.quality {
            Quality::Low => target(COARSE_BACKDROP_SIDE)?,
            _ => target(BACKDROP_SIDE)?,
        };
        let scene = target(scene_side)?;
        let soft_light = target(glow_side)?;
        let steps = step_sides(scene_side).into_iter().map(target);
        let steps = steps.collect::<Result<_>>()?;
        let rough_glow = match job.quality {
            Quality::High => Some(target(glow_side)?),
            _ => None,
        };
        let glow = target(glow_side)?;
        let halos = (1..=HALOS).map(|halvings| target(glow_side.div_ceil(1 << halvings)));
        let halos: Vec<_> = halos.collect::<Result<_>>()?;

        let gathered = [&halos[0].image, &glow.image, &backdrop.image];
        // The scene stands in for the afterimage.
        let composed = [&scene.image, &soft_light.image, &scene.image];
        Ok(Self {
            size,
            quality: job.quality,
            gather_sources: layouts.describe_images(gathered)?,
            composite_sources: layouts.describe_images(composed)?,
            groups: BTreeMap::new(),
            afterimage: None,
            backdrop,
            scene,
            steps,
            rough_glow,
            glow,
            halos,
            soft_light,
        })
    }

    pub(super) fn suit(&self, job: &Job) -> bool {
        self.size == job.list.size() && self.quality == job.quality
    }

    /// Makes images of the render passes' format until there are `depth` of them.
    pub(super) fn add_groups(
        &mut self,
        layouts: &SetLayouts,
        render_passes: &Arc<RenderPasses>,
        depth: usize,
    ) -> Result<()> {
        let groups = self.groups.entry(render_passes.format).or_default();
        while groups.len() < depth {
            groups.push(Target::new(layouts, render_passes, self.size)?);
        }
        Ok(())
    }

    pub(super) fn groups(&self, format: vk::Format) -> &[Target] {
        self.groups.get(&format).map_or(&[], Vec::as_slice)
    }

    pub(super) fn add_afterimage(&mut self, layouts: &SetLayouts) -> Result<()> {
        if self.afterimage.is_some() {
            return Ok(());
        }
        let target = Target::new(layouts, &self.scene.render_passes, self.size)?;
        let composed = [&self.scene.image, &self.soft_light.image, &target.image];
        self.afterimage = Some(Afterimage {
            composite_sources: layouts.describe_images(composed)?,
            target,
            time: None,
        });
        Ok(())
    }

    /// The afterimage, if this job has one.
    pub(super) fn afterimage_for(&self, job: &Job) -> Option<&Afterimage> {
        self.afterimage.as_ref().filter(|_| job.has_afterimage())
    }
}

/// The same shape with a short side of `side`, unless that would be larger.
fn shrunk(size: UVec2, side: u32) -> UVec2 {
    let scale = (side as f32 / size.min_element() as f32).min(1.0);
    (size.as_vec2() * scale).round().as_uvec2().max(UVec2::ONE)
}

/// The short sides of the images between a scene and its glow. The last step at least halves.
fn step_sides(scene_side: u32) -> Vec<u32> {
    let mut sides = Vec::new();
    let mut side = scene_side;
    while side > GLOW_SIDE * LONGEST_STEP {
        side = side.div_ceil(LONGEST_STEP).max(GLOW_SIDE * 2);
        sides.push(side);
    }
    sides
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_step_toward_the_glow_skips_pixels() {
        for scene_side in GLOW_SIDE..8192 {
            let sides = [vec![scene_side], step_sides(scene_side), vec![GLOW_SIDE]].concat();
            for &[from, to] in sides.array_windows() {
                assert!((to..=to * 4).contains(&from), "{sides:?}");
            }
        }
    }
}
