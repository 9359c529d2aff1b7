//! The images that the passes draw to, and their sizes.

use super::{Descriptors, Framebuffer, LIGHT, Layouts, OFFSCREEN, Output};
use crate::Quality;
use crate::error::{Result, check_limit};
use crate::memory::Image;
use crate::owned::Owned;
use ash::vk;
use glam::UVec2;
use std::sync::Arc;

/// The short side of the glow image. It is fixed, so the glow looks and costs the same at every resolution.
const GLOW_SIDE: u32 = 180;
const HALOS: u32 = 4;

/// An image that one pass draws and later ones sample.
pub(super) struct Target {
    pub(super) descriptors: Descriptors,
    pub(super) framebuffer: Framebuffer,
    image: Image,
}

pub(super) struct Targets {
    pub(super) size: UVec2,
    pub(super) quality: Quality,
    /// The scene, the glow and the backdrop.
    pub(super) composite: Descriptors,
    pub(super) backdrop: Target,
    pub(super) scene: Target,
    /// The steps from the scene down to the glow image.
    pub(super) steps: Vec<Target>,
    /// The glow image and its ever smaller, wider halos.
    pub(super) glow: Vec<Target>,
}

/// The same shape with a short side of `side`, unless that would be larger.
fn shrunk(size: UVec2, side: u32) -> UVec2 {
    let scale = (side as f32 / size.min_element() as f32).min(1.0);
    (size.as_vec2() * scale).round().as_uvec2().max(UVec2::ONE)
}

/// The short sides of the images between a scene and its glow. Four bilinear taps miss no pixel in a step of up to 4.
fn step_sides(scene: u32, quality: Quality) -> impl Iterator<Item = u32> {
    let ratio = if quality == Quality::High { 2 } else { 4 };
    let next =
        move |side: &u32| (*side > GLOW_SIDE * (ratio + 1).min(4)).then(|| side.div_ceil(ratio).max(GLOW_SIDE * 2));
    std::iter::successors(Some(scene), next).skip(1)
}

impl Targets {
    pub(super) fn new(
        layouts: &Layouts,
        render_pass: &Owned<vk::RenderPass>,
        size: UVec2,
        quality: Quality,
    ) -> Result<Self> {
        puffin::profile_function!();
        let limits = layouts.device().limits();
        let limit = limits.max_image_dimension2_d.min(limits.max_framebuffer_width).min(limits.max_framebuffer_height);
        check_limit("the longer side of the picture in pixels", size.max_element().into(), limit.into())?;
        let target = |side| {
            let size = shrunk(size, side);
            let usage = vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::SAMPLED;
            let image = Image::new(layouts.device(), size, LIGHT, usage)?;
            let framebuffer = Framebuffer::new(render_pass, image.view(), size)?;
            Ok(Target { descriptors: layouts.describe_images([&image; 3])?, framebuffer, image })
        };
        let backdrop_side = match quality {
            Quality::Low => 90,
            Quality::Medium => 135,
            Quality::High => 180,
        };
        let (backdrop, scene) = (target(backdrop_side)?, target(size.min_element())?);
        let steps = step_sides(size.min_element(), quality).map(target).collect::<Result<_>>()?;
        let glow_side = GLOW_SIDE.min(size.min_element());
        let glow: Vec<_> = (0..=HALOS).map(|halo| target(glow_side.div_ceil(1 << halo))).collect::<Result<_>>()?;
        let composite = layouts.describe_images([&scene.image, &glow[0].image, &backdrop.image])?;
        Ok(Self { size, quality, composite, backdrop, scene, steps, glow })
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
        let image = Image::new(output.render_pass.device(), size, OFFSCREEN, usage)?;
        Ok(Self { framebuffer: Framebuffer::new(&output.render_pass, image.view(), size)?, image, output })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_step_toward_the_glow_skips_pixels() {
        for quality in [Quality::Low, Quality::High] {
            for scene in GLOW_SIDE..8192 {
                let sides: Vec<_> = [scene].into_iter().chain(step_sides(scene, quality)).chain([GLOW_SIDE]).collect();
                assert!(sides.windows(2).all(|step| (step[1]..=step[1] * 4).contains(&step[0])), "{sides:?}");
            }
        }
    }
}
