//! The images that the passes draw to on the way to an output.

use super::job::Job;
use crate::error::Result;
use crate::memory::{
    Attachment, Descriptors, Framebuffer, Image, RenderPasses, SetLayouts, check_size,
};
use ash::vk;
use beamline_draw::Quality;
use beamline_draw::raw::Sizes;
use glam::{UVec2, Vec2};
use std::collections::BTreeMap;
use std::sync::Arc;

/// An image that one pass draws and later ones sample.
pub(super) struct Target {
    pub(super) descriptors: Descriptors,
    framebuffer: Framebuffer,
    pub(super) image: Image,
    render_passes: Arc<RenderPasses>,
}

/// All the images for one size and quality.
pub(crate) struct Targets {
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
    /// The scene again, with only its light that glows. Made when a sprite first needs it.
    emission: Option<Target>,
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
    pub(super) fn new(
        layouts: &SetLayouts,
        render_passes: &Arc<RenderPasses>,
        size: UVec2,
    ) -> Result<Self> {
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
        let sizes = Sizes::new(size, job.quality);
        let target = |size| Target::new(layouts, on_light, size);
        let targets =
            |sizes: &[UVec2]| -> Result<Vec<_>> { sizes.iter().copied().map(target).collect() };
        let backdrop = target(sizes.backdrop)?;
        let scene = target(size)?;
        let soft_light = target(sizes.glow)?;
        let steps = targets(&sizes.steps)?;
        let rough_glow = sizes.smooths_glow.then(|| target(sizes.glow)).transpose()?;
        let glow = target(sizes.glow)?;
        let halos = targets(&sizes.halos)?;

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
            emission: None,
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

    pub(super) fn add_emission(&mut self, layouts: &SetLayouts) -> Result<()> {
        if self.emission.is_none() {
            self.emission = Some(Target::new(layouts, &self.scene.render_passes, self.size)?);
        }
        Ok(())
    }

    /// Where the light that glows is drawn, if this job draws that apart.
    pub(super) fn emission_for(&self, job: &Job) -> Option<&Target> {
        self.emission.as_ref().filter(|_| job.plan.glows_apart)
    }

    /// The afterimage, if this job has one.
    pub(super) fn afterimage_for(&self, job: &Job) -> Option<&Afterimage> {
        self.afterimage
            .as_ref()
            .filter(|_| job.plan.has_afterimage())
    }
}
