//! The usual look, and what every look shares.

use crate::lanes::{LANES, Lanes, Rgb, channels, from_words, middles, prefetch, splat, to_words};
use crate::light::{burn, encode_srgb_to};
use crate::output::{Order, Pixel, write};
use crate::scene::BAND;
use crate::small::{Rows, Small, Widener};
use crate::stored::{MARGIN, Stored};
use beamline_draw::raw::Plan;
use beamline_shaders::constants::{DITHER, DITHER_STEPS};
use fearless_simd::prelude::*;
use glam::{Vec2, Vec3};

/// How many times eight pixels go through each of the two loops at once.
pub(super) const STRETCH: usize = 32;

/// All that a frame's pixels are made from.
pub(crate) struct Composite<'a> {
    pub(crate) plan: &'a Plan,
    pub(crate) size: Vec2,
    pub(crate) order: Order,
    /// Each band of it.
    pub(crate) scene: &'a [Stored],
    pub(crate) soft_light: &'a Small,
    pub(crate) widener: &'a Widener,
}

/// What is the same all along a row.
pub(super) struct Line {
    /// From a pixel's x to its distance from the middle, where the fourth power of that is the
    /// light that the vignette takes.
    off_center: Vec2,
    /// The square of the same for the row.
    squared_height: f32,
    dither: f32,
}

impl Composite<'_> {
    /// Two short loops, since in one long one a processor cannot look far enough ahead to keep
    /// busy.
    #[inline(always)]
    pub(crate) fn glow<S: Simd>(&self, simd: S, y: usize, widened: &mut Rows, out: &mut [Pixel]) {
        let line = self.line(y);
        let shapes = self.scene[y / BAND].row(y % BAND);
        let below = (y + 1).min(self.size.y as usize - 1);
        let next = self.scene[below / BAND].row(below % BAND);
        let soft = self.widener.row(simd, self.soft_light, y, widened);
        let mut lights = [Rgb::splat(simd, Vec3::ZERO); STRETCH];
        for (stretch, out) in out.chunks_mut(STRETCH * LANES).enumerate() {
            let first = stretch * STRETCH;
            let lights = &mut lights[..out.len().div_ceil(LANES)];
            prefetch(simd, out);
            let mut x = middles(simd, first * LANES);
            for (column, light) in (first..).zip(lights.iter_mut()) {
                let sum = soft.added_to(shapes.get(simd, MARGIN + column * LANES), column);
                *light = burn(sum * line.vignette(x));
                x += LANES as f32;
            }
            next.prefetch(simd, MARGIN + first * LANES, out.len());
            line.write(first * LANES, lights, self.order, out);
        }
    }

    #[inline(always)]
    pub(super) fn line(&self, y: usize) -> Line {
        let middle = y as f32 + 0.5;
        let scale = (4.0 * self.plan.vignette).sqrt().sqrt();
        Line {
            off_center: Vec2::new(scale / self.size.x, -0.5 * scale),
            squared_height: ((middle / self.size.y - 0.5) * scale).powi(2),
            dither: middle * DITHER_STEPS[1],
        }
    }
}

impl Line {
    /// The share of the light that is left.
    #[inline(always)]
    pub(super) fn vignette<S: Simd>(&self, x: Lanes<S>) -> Lanes<S> {
        let aside = x.mul_add(self.off_center.x, self.off_center.y);
        let corner = aside.mul_add(aside, self.squared_height);
        (-corner).mul_add(corner, 1.0)
    }

    /// What is added to a code before its fraction is dropped: a half, and the dither.
    #[inline(always)]
    pub(super) fn rounding<S: Simd>(&self, x: Lanes<S>) -> Lanes<S> {
        const CODES: f32 = DITHER * 255.0;
        let place = x.mul_add(DITHER_STEPS[0], self.dither);
        (place - from_words(to_words(place))).mul_add(CODES, splat(x.simd, 0.5 - 0.5 * CODES))
    }

    /// Encodes light of up to 1 for the pixels from `left`, which `out` starts at.
    #[inline(always)]
    fn write<S: Simd>(&self, left: usize, lights: &[Rgb<S>], order: Order, out: &mut [Pixel]) {
        let Some(first) = lights.first() else { return };
        let mut x = middles(first.red.simd, left);
        for (column, &light) in lights.iter().enumerate() {
            let rounding = self.rounding(x);
            write(
                channels!(|light| encode_srgb_to(light, 255.0, rounding)),
                order,
                out,
                column * LANES,
            );
            x += LANES as f32;
        }
    }
}
