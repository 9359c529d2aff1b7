//! One frame's way through the passes.
//!
//! A flat frame is finished a band at a time: backdrop, quads, pixels. Any other keeps each band
//! until the glow of all of them is known.

use super::targets::{Bench, Light, Targets};
use crate::backdrop;
use crate::composite::Composite;
use crate::lanes::{Isa, LANES, Rgb, Rgba, apart, channels, mix, splat, with_simd};
use crate::light::Blending;
use crate::output::{Order, Pixel, write};
use crate::pool::{PerThread, Pool};
use crate::scene::{BAND, Planes, Scene};
use crate::small::{Small, Widener};
use crate::stored::{MARGIN, Stored};
use beamline_draw::raw::BackdropTwin;
use fearless_simd::prelude::*;
use glam::Vec3;
use std::time::{Duration, Instant};

/// The rows of a task in the composite pass. Each task widens two rows of soft light to start with.
const COMPOSITE_ROWS: usize = 24;

/// How long each pass of a frame took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Times {
    /// The backdrop, at reduced size.
    pub background: Duration,
    /// Everything drawn on the canvas, and the first step of its shrinking.
    pub scene: Duration,
    /// The rest of the glow.
    pub bloom: Duration,
    /// The three combined, at full size.
    pub composite: Duration,
}

pub(super) struct Frame<'a> {
    pub(super) scene: Scene<'a>,
    pub(super) twin: Option<BackdropTwin>,
    pub(super) isa: Isa,
    pub(super) order: Order,
}

/// Runs `$work` in a profiler scope, and adds its duration to the field of the same name.
macro_rules! timed {
    ($times:ident . $field:ident, $work:expr) => {{
        puffin::profile_scope!(stringify!($field));
        let start = Instant::now();
        $work;
        $times.$field += start.elapsed();
    }};
}

impl Frame<'_> {
    /// The targets have been prepared for it. All the time since `start` counts as the scene's.
    pub(super) fn draw(
        &self,
        pool: &mut Pool,
        targets: &mut Targets,
        pixels: &mut [Pixel],
        start: Instant,
    ) -> Times {
        let plan = self.scene.plan;
        let mut times = Times {
            scene: start.elapsed(),
            ..Times::default()
        };
        if plan.clear.is_none() {
            let image = &mut targets.backdrop;
            timed!(
                times.background,
                backdrop::draw(pool, self.isa, self.twin, &plan.backdrop, image)
            );
        }
        let benches = &mut targets.benches;
        for bench in benches.iter_mut() {
            bench.widened.clear();
        }
        match &mut targets.light {
            Some(light) if !plan.is_flat() => {
                timed!(times.scene, self.draw_light(pool, benches, light));
                timed!(
                    times.bloom,
                    light.bloom.finish(pool, self.isa, plan, &targets.backdrop)
                );
                timed!(
                    times.composite,
                    self.composite(pool, benches, light, pixels)
                );
            }
            _ => {
                let backdrop = (&targets.backdrop, &targets.backdrop_widener);
                timed!(times.scene, self.draw_flat(pool, benches, backdrop, pixels));
            }
        }
        times
    }

    fn width(&self) -> usize {
        self.scene.list.size().x as usize
    }

    /// How many rows a band has. The last may be short.
    fn rows_in(&self, band: usize) -> usize {
        BAND.min(self.scene.list.size().y as usize - band * BAND)
    }

    fn draw_flat(
        &self,
        pool: &mut Pool,
        benches: &PerThread<Bench>,
        backdrop: (&Small, &Widener),
        pixels: &mut [Pixel],
    ) {
        let bands = pixels.chunks_mut(BAND * self.width()).enumerate();
        pool.each_with(benches, bands, |bench, (band, pixels)| {
            with_simd!(self.isa, simd => {
                apart!(simd, self.lay_backdrop(simd, band, backdrop, bench));
                self.scene.paint(simd, band, &mut bench.layers);
                apart!(simd, self.write_flat(simd, &bench.layers[0].planes(), pixels));
            });
        });
    }

    #[inline(always)]
    fn lay_backdrop<S: Simd>(
        &self,
        simd: S,
        band: usize,
        (image, widener): (&Small, &Widener),
        bench: &mut Bench,
    ) {
        let plan = self.scene.plan;
        let blending = Blending {
            space: plan.space,
            phosphor: plan.phosphor,
        };
        let mut planes = bench.layers[0].planes();
        if let Some(color) = plan.clear {
            // Nothing reads the alpha of a flat scene.
            for (plane, value) in planes.channels.iter_mut().zip(color.to_array()) {
                plane.fill(value);
            }
            return;
        }
        for row in 0..self.rows_in(band) {
            let light = widener.row(simd, image, band * BAND + row, &mut bench.widened);
            for column in 0..self.width().div_ceil(LANES) {
                let color = blending.color(
                    light
                        .added_to(Rgb::splat(simd, Vec3::ZERO), column)
                        .with_alpha(splat(simd, 1.0)),
                );
                planes.set(planes.start_of(row) + column * LANES, color);
            }
        }
    }

    #[inline(always)]
    fn write_flat<S: Simd>(&self, simd: S, planes: &Planes, pixels: &mut [Pixel]) {
        for (row, out) in pixels.chunks_mut(self.width()).enumerate() {
            for x in (0..out.len()).step_by(LANES) {
                let code = planes.get(simd, planes.start_of(row) + x).rgb;
                write(
                    channels!(|code| code.max(0.0).mul_add(255.0, 0.5)),
                    self.order,
                    out,
                    x,
                );
            }
        }
    }

    fn draw_light(&self, pool: &mut Pool, benches: &PerThread<Bench>, light: &mut Light) {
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
            for plane in bench.layers[0].planes().channels {
                plane.fill(0.0);
            }
            with_simd!(self.isa, simd => {
                self.scene.paint(simd, band, &mut bench.layers);
                let (scene, scratch) = bench.layers.split_at_mut(1);
                apart!(simd, shrinker.shrink(simd, band, self.width(), &scene[0].planes(), &mut scratch[0].planes(), strip));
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
                    let soft = light.widener.row(simd, &light.bloom.soft_light, y, &mut bench.widened);
                    let mut stored = stored.row_mut(row);
                    for column in 0..self.width().div_ceil(LANES) {
                        let at = MARGIN + column * LANES;
                        stored.set(at, soft.added_to(stored.get(simd, at), column));
                    }
                }
            });
        });
    }

    fn composite(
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
            soft_light: &light.bloom.soft_light,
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
