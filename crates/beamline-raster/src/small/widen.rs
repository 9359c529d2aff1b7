//! A bilinear tap in a small image for every pixel of the picture.
//!
//! Each row of the small image is brought to the picture's width once, and serves all the rows of
//! the picture that lie between it and the next.

use super::image::Small;
use super::resample::Taps;
use crate::error::Result;
use crate::lanes::{Aligned, LANES, Lanes, Rgb, splat};
use fearless_simd::prelude::*;
use glam::{UVec2, Vec3};

type Weights = [f32; LANES];
/// The red, green and blue of eight pixels.
type Colors = [[f32; LANES]; 3];

pub(crate) struct Widener {
    /// For each eight pixels, the first of the small image's that they need.
    firsts: Vec<usize>,
    /// For each eight, the weights of that pixel and of those that follow it.
    weights: Vec<Weights>,
    taps_each: usize,
    down: Vec<Taps>,
}

/// One thread's two latest rows.
pub(crate) struct Rows {
    /// An even row, then an odd one.
    colors: Aligned,
    held: [Option<usize>; 2],
}

/// One row of the picture.
pub(crate) struct Between<'a> {
    above: &'a [Colors],
    below: &'a [Colors],
    share: f32,
}

impl Widener {
    /// `from` is no larger than `to`.
    pub(crate) fn new(from: UVec2, to: UVec2) -> Self {
        let across = Taps::along(from.x, to.x, 0.0, 0.0);
        let last_of = |taps: &[Taps]| {
            taps.iter()
                .flat_map(Taps::each)
                .map(|(pixel, _)| pixel)
                .max()
        };
        let span = |taps: &[Taps]| last_of(taps).unwrap_or(0) + 1 - taps[0].first;
        let taps_each = across.chunks(LANES).map(span).max().unwrap_or(1);

        let mut firsts = Vec::new();
        let mut weights = vec![[0.0; LANES]; across.len().div_ceil(LANES) * taps_each];
        for (taps, weights) in across.chunks(LANES).zip(weights.chunks_mut(taps_each)) {
            let first = taps[0].first.min(from.x as usize - taps_each);
            firsts.push(first);
            for (lane, taps) in taps.iter().enumerate() {
                for (pixel, weight) in taps.each() {
                    weights[pixel - first][lane] = weight;
                }
            }
        }
        Self {
            firsts,
            weights,
            taps_each,
            down: Taps::along(from.y, to.y, 0.0, 0.0),
        }
    }

    /// The row `y` of the picture. `rows` has been cleared since `small` changed.
    #[inline(always)]
    pub(crate) fn row<'a, S: Simd>(
        &self,
        simd: S,
        small: &Small,
        y: usize,
        rows: &'a mut Rows,
    ) -> Between<'a> {
        let Taps { first, weights } = self.down[y];
        let next = (first + 1).min(small.height - 1);
        let count = self.firsts.len();
        let all: &mut [f32] = rows.colors.get_mut();
        let all: &mut [Colors] = bytemuck::cast_slice_mut(&mut all[..2 * count * 3 * LANES]);
        for row in [first, next] {
            if rows.held[row % 2].replace(row) != Some(row) {
                self.widen(simd, small, row, &mut all[row % 2 * count..][..count]);
            }
        }
        Between {
            above: &all[first % 2 * count..][..count],
            below: &all[next % 2 * count..][..count],
            share: weights.y,
        }
    }

    #[inline(always)]
    fn widen<S: Simd>(&self, simd: S, small: &Small, y: usize, out: &mut [Colors]) {
        let row = small.row(y);
        for (index, colors) in out.iter_mut().enumerate() {
            let weights = &self.weights[index * self.taps_each..][..self.taps_each];
            let pixels = &row[self.firsts[index]..][..self.taps_each];
            let mut sum = Rgb::splat(simd, Vec3::ZERO);
            for tap in 0..self.taps_each {
                let [red, green, blue, _] = pixels[tap].as_ref();
                let pixel = Rgb::splat(simd, Vec3::new(*red, *green, *blue));
                sum = pixel.mul_add(Lanes::load_array_ref(simd, &weights[tap]), sum);
            }
            *colors = [
                sum.red.to_array(),
                sum.green.to_array(),
                sum.blue.to_array(),
            ];
        }
    }
}

impl Rows {
    pub(crate) fn new(width: usize) -> Result<Self> {
        Ok(Self {
            colors: Aligned::new(2 * 3 * width.next_multiple_of(LANES))?,
            held: [None; 2],
        })
    }

    pub(crate) fn clear(&mut self) {
        self.held = [None; 2];
    }
}

impl Between<'_> {
    /// `base` plus the colours of the eight pixels from `column` times eight.
    #[inline(always)]
    pub(crate) fn added_to<S: Simd>(&self, base: Rgb<S>, column: usize) -> Rgb<S> {
        let simd = base.red.simd;
        let sum = lanes_of(simd, &self.above[column]).mul_add(splat(simd, 1.0 - self.share), base);
        lanes_of(simd, &self.below[column]).mul_add(splat(simd, self.share), sum)
    }
}

#[inline(always)]
fn lanes_of<S: Simd>(simd: S, [red, green, blue]: &Colors) -> Rgb<S> {
    Rgb {
        red: Lanes::load_array_ref(simd, red),
        green: Lanes::load_array_ref(simd, green),
        blue: Lanes::load_array_ref(simd, blue),
    }
}
