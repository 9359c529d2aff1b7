//! A frame that is blended as light: its scene pass, and its composite pass once the glow is known.

use super::frame::Frame;
use super::targets::{Bench, Light};
use crate::composite::Composite;
use crate::lanes::{LANES, Rgb, Rgba, apart, channels, mix, splat, with_simd};
use crate::output::Pixel;
use crate::pool::{PerThread, Pool};
use crate::scene::{BAND, Planes, Scene};
use crate::stored::{MARGIN, Stored};
use fearless_simd::prelude::*;

/// The rows of a task in the composite pass. Each task widens two rows of soft light to start with.
const COMPOSITE_ROWS: usize = 24;

impl Frame<'_> {
    pub(super) fn draw_light(
        &self,
        pool: &mut Pool,
        benches: &PerThread<Bench>,
        light: &mut Light,
    ) {
        let plan = self.scene.plan;
        let time = self.scene.list.time();
        let kept = plan.afterimage_kept(light.afterimage_time.map(|last| time - last));
        light.afterimage_time = plan.has_afterimage().then_some(time);

        let bands = light
            .scene
            .iter_mut()
            .zip(&mut light.bloom.strips)
            .zip(&mut light.afterimage)
            .enumerate();
        let shrinker = &light.bloom.shrinker;
        pool.each_with(benches, bands, |bench, (band, ((stored, strip), afterimage))| {
            let is_glow_only = plan.glows_apart && self.scene.index.has_textures_in(band);
            with_simd!(self.isa, simd => {
                bench.layers[0].clear();
                Scene { is_glow_only, ..self.scene }.paint(simd, band, &mut bench.layers);
                let (scene, scratch) = bench.layers.split_at_mut(1);
                apart!(simd, shrinker.shrink(simd, band, self.width(), &scene[0].planes(), &mut scratch[0].planes(), strip));
                if is_glow_only {
                    bench.layers[0].clear();
                    self.scene.paint(simd, band, &mut bench.layers);
                }
                let scene = &mut bench.layers;
                if let Some(afterimage) = afterimage && plan.has_afterimage() {
                    apart!(simd, self.linger(simd, band, kept.unwrap_or(0.0), &mut scene[0].planes(), afterimage));
                }
                apart!(simd, self.keep(simd, band, &scene[0].planes(), stored));
            });
        });
    }

    /// Moves the afterimage toward the scene, and has the scene show whichever is brighter.
    #[inline(always)]
    fn linger<S: Simd>(
        &self,
        simd: S,
        band: usize,
        kept: f32,
        scene: &mut Planes,
        afterimage: &mut Stored,
    ) {
        for row in 0..self.rows_in(band) {
            let mut stored = afterimage.row_mut(row);
            for x in (0..self.width()).step_by(LANES) {
                let at = scene.start_of(row) + x;
                let Rgba { rgb: fresh, alpha } = scene.get(simd, at);
                let old = stored.get(simd, MARGIN + x);
                let lingering: Rgb<S> = channels!(|fresh, old| mix(fresh, old, splat(simd, kept)));
                stored.set(MARGIN + x, lingering);
                scene.set(
                    at,
                    channels!(|fresh, lingering| fresh.max(lingering)).with_alpha(alpha),
                );
            }
        }
    }

    /// Stores a band over its sky.
    #[inline(always)]
    fn keep<S: Simd>(&self, simd: S, band: usize, scene: &Planes, stored: &mut Stored) {
        let [top, bottom] = self.scene.plan.root_of_sky;
        let height = self.scene.list.size().y as f32;
        for row in 0..self.rows_in(band) {
            let root_of_sky = top.lerp(bottom, ((band * BAND + row) as f32 + 0.5) / height);
            let sky = Rgb::splat(simd, root_of_sky * root_of_sky);
            let mut stored = stored.row_mut(row);
            for x in (0..self.width()).step_by(LANES) {
                let shapes = scene.get(simd, scene.start_of(row) + x);
                stored.set(MARGIN + x, sky.mul_add(1.0 - shapes.alpha, shapes.rgb));
            }
        }
    }

    /// Adds the soft light to the scene, so that a curved picture has only one image to read.
    fn add_soft_light(&self, pool: &mut Pool, benches: &PerThread<Bench>, light: &mut Light) {
        let bands = light.scene.iter_mut().enumerate();
        pool.each_with(benches, bands, |bench, (band, stored)| {
            with_simd!(self.isa, simd => {
                for row in 0..self.rows_in(band) {
                    let y = band * BAND + row;
                    let soft = light.widener.row(simd, light.bloom.soft_light(), y, &mut bench.widened);
                    let mut stored = stored.row_mut(row);
                    for column in 0..self.width().div_ceil(LANES) {
                        let at = MARGIN + column * LANES;
                        stored.set(at, soft.added_to(stored.get(simd, at), column));
                    }
                }
            });
        });
    }

    pub(super) fn composite(
        &self,
        pool: &mut Pool,
        benches: &PerThread<Bench>,
        light: &mut Light,
        pixels: &mut [Pixel],
    ) {
        if self.scene.plan.tube.is_some() {
            self.add_soft_light(pool, benches, light);
        }
        let composite = Composite {
            plan: self.scene.plan,
            size: self.scene.list.size().as_vec2(),
            order: self.order,
            scene: &light.scene,
            soft_light: light.bloom.soft_light(),
            widener: &light.widener,
        };
        let tasks = pixels.chunks_mut(COMPOSITE_ROWS * self.width()).enumerate();
        pool.each_with(benches, tasks, |bench, (task, pixels)| {
            for (y, out) in (task * COMPOSITE_ROWS..).zip(pixels.chunks_mut(self.width())) {
                match &composite.plan.tube {
                    Some(tube) => with_simd!(self.isa, simd => composite.tube(simd, tube, y, out)),
                    None => with_simd!(self.isa, simd => composite.glow(simd, y, &mut bench.widened, out)),
                }
            }
        });
    }
}
