//! Every effect of a picture tube.
//!
//! A curved picture takes each pixel from a place of its own. But eight in a row take them from
//! nearly eight in a row, so a bilinear tap is a few loads of eight, each with a weight for every
//! pixel.

use super::glow::{Composite, encoded};
use crate::lanes::{
    LANES, Lanes, Rgb, Rgba, Words, channels, counting, from_words, middles, saturate, splat,
    to_words,
};
use crate::light::on_phosphor;
use crate::output::{Pixel, write_with};
use crate::scene::BAND;
use crate::stored::MARGIN;
use beamline_draw::raw::Tube;
use beamline_shaders::constants::{
    FULL_CURVATURE, FULL_GRAIN, GRAIN_MIX, GRAIN_SEED, GRAIN_X, GRAIN_Y,
};
use fearless_simd::prelude::*;
use glam::{Vec3, Vec4};
use std::f32::consts::TAU;
use std::ops::Range;

impl Composite<'_> {
    #[inline(always)]
    pub(crate) fn tube<S: Simd>(&self, simd: S, tube: &Tube, y: usize, out: &mut [Pixel]) {
        let line = self.line(y);
        let bulge = tube.curvature * FULL_CURVATURE;
        let flat_y = (y as f32 + 0.5) / self.size.y - 0.5;
        // Scan lines follow the pixel rows, since curved ones would beat against them.
        let gap = tube.scanlines * (0.5 + 0.5 * (y as f32 * tube.line_density * TAU).cos());
        let grain_of_row = (y as u32)
            .wrapping_mul(GRAIN_Y)
            .wrapping_add(tube.seed.wrapping_mul(GRAIN_SEED));
        for x in (0..out.len()).step_by(LANES) {
            let middles = middles(simd, x);
            // The middle of each side stays in place, and the corners are drawn in.
            let flat_x = middles.mul_sub(1.0 / self.size.x, 0.5);
            let aside = flat_x * (1.0 + bulge * flat_y * flat_y);
            let below = (flat_x * flat_x).mul_add(bulge * flat_y, flat_y);
            let shapes = if bulge > 0.0 {
                self.shapes_at(aside, below)
            } else {
                self.scene[y / BAND].row(y % BAND).get(simd, MARGIN + x)
            };
            let light = line.lit(shapes, self.soft_light_at(aside, below), middles);
            let light = on_phosphor(light, self.plan.phosphor);

            let from_edge =
                ((0.5 - aside.abs()) * self.size.x).min((0.5 - below.abs()) * self.size.y);
            let light = light * saturate(from_edge + 0.5);
            // A bright beam is wider, and fills its gaps.
            let code = encoded(light * (1.0 - gap / (light.brightest() + 1.0)));

            let strength = saturate(from_edge) * (tube.noise * FULL_GRAIN);
            let grain = (speck(to_words(middles), grain_of_row) - 0.5) * strength;
            let code = channels!(|code| saturate(code + grain));
            write_with(code, line.rounding(middles), self.order, out, x);
        }
    }

    /// The scene at these distances from its middle, as shares of its size.
    #[inline(always)]
    fn shapes_at<S: Simd>(&self, aside: Lanes<S>, below: Lanes<S>) -> Rgba<S> {
        let simd = aside.simd;
        // Where the first of eight pixels would be, if each of these were in its place among them.
        let firsts = pixel_at(aside, self.size.x) + (MARGIN as f32 - counting(simd, 0.0));
        let rows = pixel_at(below, self.size.y);
        let columns = reached(firsts);
        let mut sum = Rgba::splat(simd, Vec4::ZERO);
        for y in reached(rows) {
            let row = self.scene[y / BAND].row(y % BAND);
            let weight = tent(rows, y);
            for x in columns.clone() {
                sum = row.get(simd, x).mul_add(tent(firsts, x) * weight, sum);
            }
        }
        sum
    }

    #[inline(always)]
    fn soft_light_at<S: Simd>(&self, aside: Lanes<S>, below: Lanes<S>) -> Rgb<S> {
        let simd = aside.simd;
        let places = pixel_at(aside, self.soft_light.width as f32);
        let rows = pixel_at(below, self.soft_light.height as f32);
        let columns = reached(places);
        let mut sum = Rgb::splat(simd, Vec3::ZERO);
        for y in reached(rows) {
            let row = self.soft_light.row(y);
            let weight = tent(rows, y);
            for x in columns.clone() {
                let [red, green, blue, _] = row[x].as_ref();
                let pixel = Rgb::splat(simd, Vec3::new(*red, *green, *blue));
                sum = pixel.mul_add(tent(places, x) * weight, sum);
            }
        }
        sum
    }
}

/// The number of the pixel whose middle is this far from the middle of `length` of them.
#[inline(always)]
fn pixel_at<S: Simd>(from_middle: Lanes<S>, length: f32) -> Lanes<S> {
    from_middle
        .mul_add(length, 0.5 * length - 0.5)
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
