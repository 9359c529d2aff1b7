//! The usual look, and what every look shares.

use crate::lanes::{LANES, Lanes, Rgb, Rgba, channels, middles, splat};
use crate::light::{burn, encode_srgb};
use crate::output::{Order, Pixel, write_with};
use crate::scene::BAND;
use crate::small::{Rows, Small, Widener};
use crate::stored::{MARGIN, Stored};
use beamline_draw::raw::Plan;
use beamline_shaders::constants::{DITHER, DITHER_STEPS};
use fearless_simd::prelude::*;
use glam::{Vec2, Vec3};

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
    sky: Vec3,
    /// From a pixel's x to its distance from the middle, where the fourth power of that is the
    /// light that the vignette takes.
    off_center: Vec2,
    /// The square of the same for the row.
    squared_height: f32,
    dither: f32,
}

impl Composite<'_> {
    #[inline(always)]
    pub(crate) fn glow<S: Simd>(&self, simd: S, y: usize, widened: &mut Rows, out: &mut [Pixel]) {
        let line = self.line(y);
        let shapes = self.scene[y / BAND].row(y % BAND);
        let soft = self.widener.row(simd, self.soft_light, y, widened);
        let mut middles = middles(simd, 0);
        for column in 0..out.len().div_ceil(LANES) {
            let x = column * LANES;
            let light = line.lit(shapes.get(simd, MARGIN + x), soft.at(simd, column), middles);
            write_with(encoded(light), line.rounding(middles), self.order, out, x);
            middles += LANES as f32;
        }
    }

    #[inline(always)]
    pub(super) fn line(&self, y: usize) -> Line {
        let middle = y as f32 + 0.5;
        let v = middle / self.size.y;
        let [top, bottom] = self.plan.root_of_sky;
        let root_of_sky = top.lerp(bottom, v);
        let scale = (4.0 * self.plan.vignette).sqrt().sqrt();
        Line {
            sky: root_of_sky * root_of_sky,
            off_center: Vec2::new(scale / self.size.x, -0.5 * scale),
            squared_height: ((v - 0.5) * scale).powi(2),
            dither: middle * DITHER_STEPS[1],
        }
    }
}

impl Line {
    #[inline(always)]
    pub(super) fn lit<S: Simd>(&self, shapes: Rgba<S>, soft: Rgb<S>, x: Lanes<S>) -> Rgb<S> {
        let aside = x.mul_add(self.off_center.x, self.off_center.y);
        let corner = aside.mul_add(aside, self.squared_height);
        let sky = Rgb::splat(x.simd, self.sky);
        sky.mul_add(1.0 - shapes.alpha, shapes.rgb + soft) * (-corner).mul_add(corner, 1.0)
    }

    /// What is added to a code before its fraction is dropped: a half, and the dither.
    #[inline(always)]
    pub(super) fn rounding<S: Simd>(&self, x: Lanes<S>) -> Lanes<S> {
        const CODES: f32 = DITHER * 255.0;
        let place = x.mul_add(DITHER_STEPS[0], self.dither);
        (place - place.trunc()).mul_add(CODES, splat(x.simd, 0.5 - 0.5 * CODES))
    }
}

#[inline(always)]
pub(super) fn encoded<S: Simd>(light: Rgb<S>) -> Rgb<S> {
    let burnt = burn(light);
    channels!(|burnt| encode_srgb(burnt))
}
