//! The glow around bright things, as in `bloom.wgsl`.
//!
//! The scene is shrunk in steps to the glow image, and on through ever smaller halos. Each halo is
//! then added to the next larger, and their sum, the glow and the backdrop are gathered into one
//! image of soft light.
//!
//! The first step is taken from each band while it is still in the cache. That leaves a [`Strip`]
//! of partial sums, since a row of the result may take rows from two bands.

use crate::error::{Result, filled};
use crate::lanes::{Isa, LANES, Rgba, splat, with_simd};
use crate::pool::{PerThread, Pool};
use crate::scene::{BAND, Planes};
use crate::small::{Resampler, Small, Taps};
use beamline_draw::raw::{Plan, Sizes};
use fearless_simd::prelude::*;
use glam::{Mat4, UVec2, Vec3, Vec4};
use std::ops::Range;

/// How far the taps of each kind of step lie from the middle, in the pixels that they read.
const SHRINKING: f32 = 1.0;
const SPREADING: f32 = 0.5;
const ONE_TAP: f32 = 0.0;
/// The glow lies this far aside until it is smoothed, so that one tap between four of its pixels
/// does that and puts it back.
const ROUGH_SHIFT: f32 = 0.5;

pub(crate) struct Bloom {
    pub(crate) shrinker: Shrinker,
    /// For each band.
    pub(crate) strips: Vec<Strip>,
    /// From the first step down to the smallest halo.
    images: Vec<Small>,
    /// Those that make each of those but the first from the one before.
    descents: Vec<Resampler>,
    /// Which of the images is the glow.
    glow: usize,
    /// Those that bring each halo to the size of the image before it.
    ascents: Vec<Resampler>,
    from_backdrop: Resampler,
    /// A row for each thread.
    scratch: PerThread<Vec<Vec4>>,
}

/// Takes the first step.
pub(crate) struct Shrinker(Resampler);

/// What one band adds to the first step.
pub(crate) struct Strip {
    rows: Range<usize>,
    pixels: Vec<Vec4>,
}

impl Bloom {
    pub(crate) fn new(size: UVec2, sizes: &Sizes, threads: usize) -> Result<Self> {
        let mut steps: Vec<_> = sizes.steps.iter().map(|&to| (to, SHRINKING, 0.0)).collect();
        if sizes.smooths_glow {
            steps.extend([
                (sizes.glow, SHRINKING, ROUGH_SHIFT),
                (sizes.glow, ONE_TAP, -ROUGH_SHIFT),
            ]);
        } else {
            steps.push((sizes.glow, SHRINKING, 0.0));
        }
        let glow = steps.len() - 1;
        steps.extend(sizes.halos.map(|to| (to, SHRINKING, 0.0)));

        let mut from = size;
        let mut images = Vec::new();
        let mut descents = Vec::new();
        let mut ascents = Vec::new();
        for (step, &(to, reach, shift)) in steps.iter().enumerate() {
            images.push(Small::new(to)?);
            descents.push(Resampler::new(from, to, reach, shift));
            if step > glow {
                let reach = if step == glow + 1 { ONE_TAP } else { SPREADING };
                ascents.push(Resampler::new(to, from, reach, 0.0));
            }
            from = to;
        }
        let shrinker = Shrinker(descents.remove(0));
        let bands = 0..(size.y as usize).div_ceil(BAND);
        Ok(Self {
            strips: bands
                .map(|band| shrinker.strip(band))
                .collect::<Result<_>>()?,
            scratch: PerThread::new(threads, || {
                filled(Vec4::ZERO, images[0].width + Resampler::OVERHANG)
            })?,
            shrinker,
            images,
            descents,
            glow,
            ascents,
            from_backdrop: Resampler::new(sizes.backdrop, sizes.glow, ONE_TAP, 0.0),
        })
    }

    /// Makes the soft light from the strips.
    pub(crate) fn finish(&mut self, pool: &mut Pool, isa: Isa, plan: &Plan, backdrop: &Small) {
        self.join_strips(pool);
        for (step, resampler) in self.descents.iter().enumerate() {
            let (from, to) = self.images.split_at_mut(step + 1);
            let from = &from[step];
            pool.each_with(&self.scratch, to[0].tasks(), |scratch, rows| {
                for (y, row) in rows {
                    with_simd!(isa, _simd => resampler.row(from, y, scratch, row, |pixel, found| *pixel = found));
                }
            });
        }
        for (halo, resampler) in self.ascents.iter().enumerate().skip(1).rev() {
            let (to, from) = self.images[self.glow + halo..].split_at_mut(1);
            let from = &from[0];
            let add = |pixel: &mut Vec4, found| *pixel += found * Plan::HALO_FALLOFF;
            pool.each_with(&self.scratch, to[0].tasks(), |scratch, rows| {
                for (y, row) in rows {
                    with_simd!(isa, _simd => resampler.row(from, y, scratch, row, add));
                }
            });
        }
        self.gather(pool, isa, plan.glow, backdrop);
    }

    fn join_strips(&mut self, pool: &mut Pool) {
        let down = &self.shrinker.0.down;
        pool.each(self.images[0].tasks(), |rows| {
            for (y, row) in rows {
                let strips = self.strips[down[y].first / BAND..].iter().take(2);
                let mut parts = strips.filter_map(|strip| strip.row(y, row.len()));
                match (parts.next(), parts.next()) {
                    (Some(only), None) => row.copy_from_slice(only),
                    (Some(upper), Some(lower)) => {
                        for x in 0..row.len() {
                            row[x] = upper[x] + lower[x];
                        }
                    }
                    (None, _) => {}
                }
            }
        });
    }

    /// Turns the glow into the soft light, where it is.
    fn gather(&mut self, pool: &mut Pool, isa: Isa, strength: f32, backdrop: &Small) {
        let (glow, halos) = self.images[self.glow..].split_at_mut(1);
        // Alpha stays, to say how much of the backdrop is hidden.
        let strength = Vec3::splat(strength).extend(1.0);
        let falloff = Vec3::splat(Plan::HALO_FALLOFF).extend(0.0);
        let add_halos =
            |pixel: &mut Vec4, halos: Vec4| *pixel = (*pixel + halos * falloff) * strength;
        let add_backdrop = |pixel: &mut Vec4, behind: Vec4| *pixel += behind * (1.0 - pixel.w);
        pool.each_with(&self.scratch, glow[0].tasks(), |scratch, rows| {
            for (y, row) in rows {
                with_simd!(isa, _simd => {
                    self.ascents[0].row(&halos[0], y, scratch, row, add_halos);
                    self.from_backdrop.row(backdrop, y, scratch, row, add_backdrop);
                });
            }
        });
    }

    /// The glow, its halos and the backdrop together, once it has [finished](Self::finish).
    pub(crate) fn soft_light(&self) -> &Small {
        &self.images[self.glow]
    }
}

impl Strip {
    fn row(&self, y: usize, width: usize) -> Option<&[Vec4]> {
        self.rows
            .contains(&y)
            .then(|| &self.pixels[(y - self.rows.start) * width..][..width])
    }
}

impl Shrinker {
    fn strip(&self, band: usize) -> Result<Strip> {
        let Resampler { across, down, .. } = &self.0;
        let is_above = |taps: &Taps| taps.each().all(|(row, _)| row / BAND < band);
        let is_not_below = |taps: &Taps| taps.each().any(|(row, _)| row / BAND <= band);
        let rows = down.partition_point(is_above)..down.partition_point(is_not_below);
        let pixels = filled(Vec4::ZERO, rows.len() * across.len())?;
        Ok(Strip { rows, pixels })
    }

    /// Fills a band's strip. `scratch` is another layer of the same size.
    #[inline(always)]
    pub(crate) fn shrink<S: Simd>(
        &self,
        simd: S,
        band: usize,
        width: usize,
        scene: &Planes,
        scratch: &mut Planes,
        strip: &mut Strip,
    ) {
        let Resampler { across, down, .. } = &self.0;
        for (y, row) in strip
            .rows
            .clone()
            .zip(strip.pixels.chunks_mut(across.len()))
        {
            // Rows of other bands get no weight.
            let mut taps = [(0, splat(simd, 0.0)); 4];
            for (tap, (source, weight)) in taps.iter_mut().zip(down[y].each()) {
                if source / BAND == band {
                    *tap = (scene.start_of(source % BAND), splat(simd, weight));
                }
            }
            for x in (0..width).step_by(LANES) {
                let mut sum = Rgba::splat(simd, Vec4::ZERO);
                for (start, weight) in taps {
                    sum = scene.get(simd, start + x).mul_add(weight, sum);
                }
                scratch.set(x, sum);
            }
            let [red, green, blue, alpha] = &scratch.channels;
            for (pixel, &Taps { first, weights }) in row.iter_mut().zip(across) {
                let four = |plane: &[f32]| Vec4::from_slice(&plane[first..][..4]);
                *pixel = Mat4::from_cols(four(red), four(green), four(blue), four(alpha))
                    .transpose()
                    * weights;
            }
        }
    }
}
