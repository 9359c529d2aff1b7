//! The images that the passes draw to, and their sizes.

use super::render_pass::RenderPasses;
use super::{Descriptors, Framebuffer, Layouts, OFFSCREEN, Output};
use crate::Quality;
use crate::device::logical::Device;
use crate::error::{Result, check_limit};
use crate::memory::image::Image;
use ash::vk;
use beamline_draw::DrawList;
use beamline_draw::raw::{Command, Sheet};
use glam::UVec2;
use std::sync::Arc;

/// The short side of the glow image. It is fixed, so the glow looks and costs the same at every
/// resolution.
const GLOW_SIDE: u32 = 180;
const HALOS: u32 = 4;
/// The short side of the backdrop, which is soft.
const BACKDROP_SIDE: u32 = 120;
/// The short side of a backdrop that only the corners of a grid are read from.
const GRID_SIDE: u32 = 24;
pub(super) const MAX_GROUP_DEPTH: usize = 32;

/// An image that one pass draws and later ones sample.
pub(super) struct Target {
    pub(super) descriptors: Descriptors,
    pub(super) framebuffer: Framebuffer,
    image: Image,
}

pub(super) struct Targets {
    pub(super) size: UVec2,
    pub(super) quality: Quality,
    /// What the last step of the bloom reads, and what the composite pass does.
    pub(super) gather: Descriptors,
    pub(super) composite: Descriptors,
    /// For each format that scenes are drawn in, an image for each depth of group.
    groups: Vec<(vk::Format, Vec<Target>)>,
    /// With what the composite pass reads when it is in use, and the moment that it holds.
    pub(super) afterimage: Option<(Target, Descriptors)>,
    pub(super) afterimage_time: Option<f64>,
    /// The glow and the backdrop together.
    pub(super) soft_light: Target,
    pub(super) backdrop: Target,
    pub(super) scene: Target,
    /// The steps from the scene down to the glow image.
    pub(super) steps: Vec<Target>,
    /// The glow before it is smoothed, where it is.
    pub(super) rough_glow: Option<Target>,
    /// The glow image and its ever smaller, wider halos.
    pub(super) glow: Vec<Target>,
}

/// The same shape with a short side of `side`, unless that would be larger.
fn shrunk(size: UVec2, side: u32) -> UVec2 {
    let scale = (side as f32 / size.min_element() as f32).min(1.0);
    (size.as_vec2() * scale).round().as_uvec2().max(UVec2::ONE)
}

/// The short sides of the images between a scene and its glow. Four bilinear taps miss no pixel in
/// a step of up to 4.
fn step_sides(scene: u32) -> impl Iterator<Item = u32> {
    let next =
        move |side: &u32| (*side > GLOW_SIDE * 4).then(|| side.div_ceil(4).max(GLOW_SIDE * 2));
    std::iter::successors(Some(scene), next).skip(1)
}

pub(super) fn check_size(device: &Device, size: UVec2) -> Result<()> {
    let limits = device.limits();
    let limit = limits
        .max_image_dimension2_d
        .min(limits.max_framebuffer_width)
        .min(limits.max_framebuffer_height);
    check_limit(
        "the longer side of the picture in pixels",
        size.max_element().into(),
        limit.into(),
    )
}

impl Target {
    fn new(layouts: &Layouts, passes: &RenderPasses, size: UVec2) -> Result<Self> {
        let usage = vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::SAMPLED;
        let image = Image::new(layouts.device(), size, passes.format, usage)?;
        Ok(Self {
            descriptors: layouts.describe_images([&image; 3])?,
            framebuffer: Framebuffer::new(passes, image.view(), size)?,
            image,
        })
    }
}

impl Targets {
    pub(super) fn new(
        layouts: &Layouts,
        on_light: &RenderPasses,
        size: UVec2,
        quality: Quality,
    ) -> Result<Self> {
        puffin::profile_function!();
        check_size(layouts.device(), size)?;
        let target = |side| Target::new(layouts, on_light, shrunk(size, side));
        let glow_side = GLOW_SIDE.min(size.min_element());
        let backdrop = target(if quality == Quality::Low {
            GRID_SIDE
        } else {
            BACKDROP_SIDE
        })?;
        let (scene, soft_light) = (target(size.min_element())?, target(glow_side)?);
        let steps = step_sides(size.min_element())
            .map(target)
            .collect::<Result<_>>()?;
        let rough_glow = (quality == Quality::High)
            .then(|| target(glow_side))
            .transpose()?;
        let glow: Vec<_> = (0..=HALOS)
            .map(|halo| target(glow_side.div_ceil(1 << halo)))
            .collect::<Result<_>>()?;
        Ok(Self {
            gather: layouts.describe_images([&glow[1].image, &glow[0].image, &backdrop.image])?,
            composite: layouts.describe_images([&scene.image, &soft_light.image, &scene.image])?,
            groups: Vec::new(),
            afterimage: None,
            afterimage_time: None,
            size,
            quality,
            backdrop,
            scene,
            steps,
            rough_glow,
            glow,
            soft_light,
        })
    }

    /// Makes an image for each level to which the list nests its groups.
    pub(super) fn add_groups(
        &mut self,
        layouts: &Layouts,
        passes: &RenderPasses,
        list: &DrawList,
    ) -> Result<()> {
        let depths = list
            .sheets()
            .flat_map(Sheet::commands)
            .scan(0, |depth, command| {
                *depth += i32::from(matches!(command, Command::Push(_)))
                    - i32::from(matches!(command, Command::Pop(_) | Command::PopAsMask));
                Some(*depth as usize)
            });
        let deepest = depths.max().unwrap_or(0);
        check_limit(
            "the nesting of groups and clips by path",
            deepest as u64,
            MAX_GROUP_DEPTH as u64,
        )?;
        while self.groups(passes.format).len() < deepest {
            let target = Target::new(layouts, passes, self.size)?;
            match self
                .groups
                .iter_mut()
                .find(|(format, _)| *format == passes.format)
            {
                Some((_, images)) => images.push(target),
                None => self.groups.push((passes.format, vec![target])),
            }
        }
        Ok(())
    }

    pub(super) fn groups(&self, format: vk::Format) -> &[Target] {
        self.groups
            .iter()
            .find(|groups| groups.0 == format)
            .map_or(&[], |groups| &groups.1)
    }

    pub(super) fn add_afterimage(
        &mut self,
        layouts: &Layouts,
        on_light: &RenderPasses,
    ) -> Result<()> {
        if self.afterimage.is_none() {
            let target = Target::new(layouts, on_light, self.size)?;
            let composite = layouts.describe_images([
                &self.scene.image,
                &self.soft_light.image,
                &target.image,
            ])?;
            self.afterimage = Some((target, composite));
        }
        Ok(())
    }
}

/// The final image when there is no window, or when the frame is to be read back.
pub(super) struct Offscreen {
    pub(super) framebuffer: Framebuffer,
    pub(super) image: Image,
    pub(super) output: Arc<Output>,
}

impl Offscreen {
    pub(super) fn new(output: Arc<Output>, size: UVec2) -> Result<Self> {
        let usage = vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::TRANSFER_SRC;
        let image = Image::new(output.passes.keep.device(), size, OFFSCREEN, usage)?;
        Ok(Self {
            framebuffer: Framebuffer::new(&output.passes, image.view(), size)?,
            image,
            output,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_step_toward_the_glow_skips_pixels() {
        for scene in GLOW_SIDE..8192 {
            let sides: Vec<_> = [scene]
                .into_iter()
                .chain(step_sides(scene))
                .chain([GLOW_SIDE])
                .collect();
            assert!(
                sides
                    .windows(2)
                    .all(|step| (step[1]..=step[1] * 4).contains(&step[0])),
                "{sides:?}"
            );
        }
    }
}
