//! Every effect of a picture tube.
//!
//! A curved picture takes each pixel from a place of its own. But eight in a row take them from
//! nearly eight in a row, so a bilinear tap is a few loads of eight, each with a weight for every
//! pixel.

use super::glow::{Composite, Line, STRETCH};
use crate::lanes::{
    LANES, Lanes, Rgb, Words, channels, counting, from_words, middles, saturate, splat, to_words,
};
use crate::light::{burn, encode_srgb_to, on_phosphor};
use crate::output::{Pixel, write};
use crate::scene::BAND;
use crate::stored::MARGIN;
use beamline_draw::raw::Tube;
use beamline_shaders::constants::{
    FULL_CURVATURE, FULL_GRAIN, GRAIN_MIX, GRAIN_SEED, GRAIN_X, GRAIN_Y,
};
use fearless_simd::prelude::*;
use glam::{Vec2, Vec3};
use std::f32::consts::TAU;
use std::ops::Range;

/// Where a row of the picture is read from. The middle of each side stays in place, and the corners
/// are drawn in.
#[derive(Clone, Copy)]
struct Curve {
    size: Vec2,
    bulge: f32,
    /// How far the row is below the middle, as a share of the height.
    flat_y: f32,
}

impl Curve {
    /// How many pixels right of and below the middle these pixels are read from.
    #[inline(always)]
    fn source<S: Simd>(self, x: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
        let Self {
            size,
            bulge,
            flat_y,
        } = self;
        let flat_x = x.mul_sub(1.0 / size.x, 0.5);
        let aside = flat_x * (size.x * (1.0 + bulge * flat_y * flat_y));
        (
            aside,
            (flat_x * flat_x).mul_add(bulge * flat_y * size.y, flat_y * size.y),
        )
    }

    /// How many pixels that is from the nearest edge.
    #[inline(always)]
    fn inset<S: Simd>(self, x: Lanes<S>) -> Lanes<S> {
        let (aside, below) = self.source(x);
        (0.5 * self.size.x - aside.abs()).min(0.5 * self.size.y - below.abs())
    }
}

impl Composite<'_> {
    /// Here the scene has its soft light in it already.
    #[inline(always)]
    pub(crate) fn tube<S: Simd>(&self, simd: S, tube: &Tube, y: usize, out: &mut [Pixel]) {
        let line = &self.line(y);
        let curve = Curve {
            size: self.size,
            bulge: tube.curvature * FULL_CURVATURE,
            flat_y: (y as f32 + 0.5) / self.size.y - 0.5,
        };
        // Scan lines follow the pixel rows, since curved ones would beat against them.
        let gap = tube.scanlines * (0.5 + 0.5 * (y as f32 * tube.line_density * TAU).cos());
        let grain_of_row = (y as u32)
            .wrapping_mul(GRAIN_Y)
            .wrapping_add(tube.seed.wrapping_mul(GRAIN_SEED));
        let mut lights = [Rgb::splat(simd, Vec3::ZERO); STRETCH];
        let mut offsets = [splat(simd, 0.0); STRETCH];
        for (stretch, out) in out.chunks_mut(STRETCH * LANES).enumerate() {
            let left = stretch * STRETCH * LANES;
            let lights = &mut lights[..out.len().div_ceil(LANES)];
            for (column, light) in lights.iter_mut().enumerate() {
                *light = self.read(simd, curve, left + column * LANES, y);
            }
            let mut x = middles(simd, left);
            for (light, offset) in lights.iter_mut().zip(&mut offsets) {
                let inset = curve.inset(x);
                *light = self.shown(*light, line, x, inset, gap);
                let grain = (speck(to_words(x), grain_of_row) - 0.5) * saturate(inset);
                *offset = grain.mul_add(tube.noise * FULL_GRAIN * 255.0, line.rounding(x));
                x += LANES as f32;
            }
            for (column, (&light, &offset)) in lights.iter().zip(&offsets).enumerate() {
                let light = burn(light);
                let code =
                    channels!(|light| encode_srgb_to(light, 255.0, offset).max(0.0).min(255.0));
                write(code, self.order, out, column * LANES);
            }
        }
    }

    /// What the screen makes of light, where its scan lines have a gap this dark.
    #[inline(always)]
    fn shown<S: Simd>(
        &self,
        light: Rgb<S>,
        line: &Line,
        x: Lanes<S>,
        inset: Lanes<S>,
        gap: f32,
    ) -> Rgb<S> {
        let light =
            on_phosphor(light, self.plan.phosphor) * (line.vignette(x) * saturate(inset + 0.5));
        // A bright beam is wider, and fills its gaps.
        light * (1.0 - gap / (light.brightest() + 1.0))
    }

    /// The light for the eight pixels from `x`.
    #[inline(always)]
    fn read<S: Simd>(&self, simd: S, curve: Curve, x: usize, y: usize) -> Rgb<S> {
        if curve.bulge == 0.0 {
            return self.scene[y / BAND].row(y % BAND).get(simd, MARGIN + x);
        }
        let (aside, below) = curve.source(middles(simd, x));
        // Where the first of eight pixels would be, if each of these were in its place among them.
        let firsts = pixel_at(aside, self.size.x) + (MARGIN as f32 - counting(simd, 0.0));
        let rows = pixel_at(below, self.size.y);
        let columns = reached(firsts);
        let mut sum = Rgb::splat(simd, Vec3::ZERO);
        for y in reached(rows) {
            let row = self.scene[y / BAND].row(y % BAND);
            let weight = tent(rows, y);
            for x in columns.clone() {
                sum = row.get(simd, x).mul_add(tent(firsts, x) * weight, sum);
            }
        }
        sum
    }
}

/// The number of the pixel whose middle is this far from the middle of `length` of them.
#[inline(always)]
fn pixel_at<S: Simd>(from_middle: Lanes<S>, length: f32) -> Lanes<S> {
    (from_middle + (0.5 * length - 0.5))
        .max(0.0)
        .min(length - 1.0)
}

/// The pixels that bilinear taps at these places read. They only rise or only fall, or nearly so.
#[inline(always)]
fn reached<S: Simd>(places: Lanes<S>) -> Range<usize> {
    let (first, last) = (places[0], places[LANES - 1]);
    let (least, most) = if first < last {
        (first, last)
    } else {
        (last, first)
    };
    least as u32 as usize..most.ceil() as u32 as usize + 1
}

/// The weight of a pixel in bilinear taps at these places.
#[inline(always)]
fn tent<S: Simd>(places: Lanes<S>, pixel: usize) -> Lanes<S> {
    (1.0 - (places - splat(places.simd, pixel as i32 as f32)).abs()).max(0.0)
}

/// A new number from 0 to 1 for each pixel and each seed.
#[inline(always)]
fn speck<S: Simd>(x: Words<S>, of_row: u32) -> Lanes<S> {
    let hash = x * GRAIN_X + of_row;
    from_words(((hash ^ (hash >> 15)) * GRAIN_MIX) >> 16) * (1.0 / 65535.0)
}
