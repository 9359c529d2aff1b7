//! Bilinear taps, one axis at a time.
//!
//! The shaders take one tap, or four in a square. Either is the same weights along each axis, over
//! at most four pixels in a row.

use super::image::Small;
use glam::{UVec2, Vec4};

/// The weights of four pixels in a row.
#[derive(Clone, Copy)]
pub(crate) struct Taps {
    pub(crate) first: usize,
    /// They are 0 beyond the image.
    pub(crate) weights: Vec4,
}

impl Taps {
    /// The mean of two bilinear taps at `reach` either side of `place`, in a row of `length`.
    fn at(place: f32, reach: f32, length: usize) -> Self {
        let within = |place: f32| (place - 0.5).clamp(0.0, (length - 1) as f32);
        let first = within(place - reach) as usize;
        let pixels = Vec4::new(0.0, 1.0, 2.0, 3.0) + first as f32;
        let tent = |place: f32| (1.0 - (pixels - within(place)).abs()).max(Vec4::ZERO);
        let weights = (tent(place - reach) + tent(place + reach)) * 0.5;
        Self { first, weights }
    }

    /// Those for each of `to` pixels, from `from` of them. `reach` is in the pixels of `from` and
    /// is at most 1; `shift` is in those of `to`.
    pub(crate) fn along(from: u32, to: u32, reach: f32, shift: f32) -> Vec<Self> {
        let ratio = from as f32 / to as f32;
        let place = |pixel: u32| (pixel as f32 + 0.5 + shift) * ratio;
        (0..to)
            .map(|pixel| Self::at(place(pixel), reach, from as usize))
            .collect()
    }

    /// Each pixel that counts, with its weight.
    #[inline(always)]
    pub(crate) fn each(&self) -> impl Iterator<Item = (usize, f32)> {
        (self.first..)
            .zip(self.weights.to_array())
            .filter(|(_, weight)| *weight > 0.0)
    }
}

/// The taps from an image of one size to one of another.
pub(crate) struct Resampler {
    pub(crate) across: Vec<Taps>,
    pub(crate) down: Vec<Taps>,
    /// Whether only the first two of each have any weight.
    is_one_tap: bool,
}

impl Resampler {
    /// How many pixels a scratch row needs beyond those of the source.
    pub(crate) const OVERHANG: usize = 3;

    /// As for [`Taps::along`].
    pub(crate) fn new(from: UVec2, to: UVec2, reach: f32, shift: f32) -> Self {
        Self {
            across: Taps::along(from.x, to.x, reach, shift),
            down: Taps::along(from.y, to.y, reach, shift),
            is_one_tap: reach == 0.0,
        }
    }

    /// Gives `put` each pixel of `row`, which is row `y`, and what the taps find for it in `from`.
    #[inline(always)]
    pub(crate) fn row(
        &self,
        from: &Small,
        y: usize,
        scratch: &mut [Vec4],
        row: &mut [Vec4],
        put: impl Fn(&mut Vec4, Vec4),
    ) {
        let Taps { first, weights } = self.down[y];
        let source = |tap: usize| from.row((first + tap).min(from.height - 1));
        let (top, second) = (source(0), source(1));
        let sums = &mut scratch[..from.width];
        let pixels = row.iter_mut().zip(&self.across);
        if self.is_one_tap {
            for x in 0..from.width {
                sums[x] = top[x] * weights.x + second[x] * weights.y;
            }
            for (pixel, &Taps { first, weights }) in pixels {
                let near = &scratch[first..][..2];
                put(pixel, near[0] * weights.x + near[1] * weights.y);
            }
            return;
        }
        let (third, bottom) = (source(2), source(3));
        for x in 0..from.width {
            sums[x] = weighed([top[x], second[x], third[x], bottom[x]], weights);
        }
        for (pixel, &Taps { first, weights }) in pixels {
            let near = &scratch[first..][..4];
            put(
                pixel,
                weighed([near[0], near[1], near[2], near[3]], weights),
            );
        }
    }
}

#[inline(always)]
fn weighed([a, b, c, d]: [Vec4; 4], weights: Vec4) -> Vec4 {
    (a * weights.x + b * weights.y) + (c * weights.z + d * weights.w)
}
