//! A frame that is blended as sRGB values, and so is finished a band at a time.

use super::frame::Frame;
use super::targets::Bench;
use crate::lanes::{LANES, Rgb, apart, channels, splat, with_simd};
use crate::light::Blending;
use crate::output::{Pixel, write};
use crate::pool::{PerThread, Pool};
use crate::scene::{BAND, Planes};
use crate::small::{Small, Widener};
use fearless_simd::prelude::*;
use glam::Vec3;

impl Frame<'_> {
    pub(super) fn draw_flat(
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
}
