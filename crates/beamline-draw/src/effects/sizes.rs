//! The sizes of the small images that a frame is made through.

use super::quality::Quality;
use glam::UVec2;

/// The short side of the glow image. It is fixed, so the glow looks and costs the same at every
/// resolution.
const GLOW_SIDE: u32 = 180;
/// How many halos there are, each half the size of the last.
const HALOS: usize = 4;
/// Four bilinear taps miss no pixel in shrinking an image by up to this much.
const LONGEST_STEP: u32 = 4;
/// The short side of the backdrop, which is soft.
const BACKDROP_SIDE: u32 = 120;
/// The same at low quality.
const COARSE_BACKDROP_SIDE: u32 = 24;

/// The images for one size of picture and one quality.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sizes {
    /// The backdrop.
    pub backdrop: UVec2,
    /// The steps from the scene down to the glow.
    pub steps: Vec<UVec2>,
    /// The innermost glow, and the soft light that all the glow is gathered into.
    pub glow: UVec2,
    /// Whether the glow is smoothed once it has been shrunk.
    pub smooths_glow: bool,
    /// Ever smaller images, and so ever wider halos.
    pub halos: [UVec2; HALOS],
}

impl Sizes {
    /// Those for a picture of `size`, which is not empty.
    pub fn new(size: UVec2, quality: Quality) -> Self {
        let scene_side = size.min_element();
        let glow_side = GLOW_SIDE.min(scene_side);
        let backdrop_side = match quality {
            Quality::Low => COARSE_BACKDROP_SIDE,
            Quality::Medium | Quality::High => BACKDROP_SIDE,
        };
        let with_side = |side| shrunk(size, side);
        Self {
            backdrop: with_side(backdrop_side),
            steps: step_sides(scene_side).into_iter().map(with_side).collect(),
            glow: with_side(glow_side),
            smooths_glow: quality == Quality::High,
            halos: std::array::from_fn(|halo| with_side(glow_side.div_ceil(2 << halo))),
        }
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
