//! General gradients, as `paint` in `fills.wgsl`.

use crate::lanes::{Lanes, Rgba, apart, middles, saturate, splat};
use crate::light::Blending;
use beamline_draw::raw::Space;
use beamline_shaders::constants::{
    ON_THE_CIRCLE, REFLECT, REPEAT, STOP_ENTRIES, STOP_LIGHT, STOP_SRGB,
};
use fearless_simd::mask32x8;
use fearless_simd::prelude::*;
use glam::{Vec3, Vec4};

/// The entries before the stops.
const HEADER_ENTRIES: usize = 3;
/// Stands in for a distance of 0 between two stops in a division.
const LEAST_GAP: f32 = 1e-9;

type Stop = [[f32; 4]; STOP_ENTRIES as usize];

pub(super) struct Gradient<'a> {
    /// From pixels to its own space.
    axes: [f32; 4],
    offset: [f32; 2],
    spread: f32,
    /// The centre and radius of a radial one's first circle.
    focus: Option<Vec3>,
    /// There is at least one.
    stops: &'a [Stop],
}

impl<'a> Gradient<'a> {
    /// The gradient at the start of `entries`.
    pub(super) fn new(entries: &'a [[f32; 4]]) -> Self {
        let [x, y, spread, count] = entries[1];
        let focus = Vec4::from(entries[2]);
        let (stops, _) = entries[HEADER_ENTRIES..].as_chunks();
        Self {
            axes: entries[0],
            offset: [x, y],
            spread,
            focus: (focus.w > 0.0).then_some(focus.truncate()),
            stops: &stops[..count as usize],
        }
    }

    /// The colours of the eight pixels from `x` whose middles are at `y`.
    #[inline(always)]
    pub(super) fn color_apart<S: Simd>(
        &self,
        simd: S,
        blending: Blending,
        x: usize,
        y: f32,
    ) -> Rgba<S> {
        apart!(simd, self.color(blending, middles(simd, x), y))
    }

    #[inline(always)]
    fn color<S: Simd>(&self, blending: Blending, x: Lanes<S>, y: f32) -> Rgba<S> {
        let simd = x.simd;
        let [xx, xy, yx, yy] = self.axes;
        let mut along = x.mul_add(xx, yx * y + self.offset[0]);
        let mut is_defined = mask32x8::splat(simd, true);
        if let Some(focus) = self.focus {
            let across = x.mul_add(xy, yy * y + self.offset[1]);
            (along, is_defined) = along_radial(along, across, focus);
        }
        if self.spread == REPEAT {
            along -= along.floor();
        } else if self.spread == REFLECT {
            along = (along * 0.5).round_ties_even().mul_add(-2.0, along).abs();
        }
        // Whatever is not a number becomes 0.
        let along = along.simd_gt(0.0).select(along.min(1.0), splat(simd, 0.0));
        let is_plain = blending.space == Space::Plain;
        let version = if is_plain { STOP_SRGB } else { STOP_LIGHT };
        let shown = is_defined.select(splat(simd, 1.0), splat(simd, 0.0));
        let color = self.between_stops(along, version as usize) * shown;
        if is_plain {
            (color.rgb * color.alpha).with_alpha(color.alpha)
        } else {
            blending.color(color)
        }
    }

    /// Starts from the last stop that every pixel has passed, and adds as much of each change after
    /// it as the pixel has.
    #[inline(always)]
    fn between_stops<S: Simd>(&self, along: Lanes<S>, version: usize) -> Rgba<S> {
        let simd = along.simd;
        let (least, most) = (along.reduce_min(), along.reduce_max());
        let passed = self.stops.partition_point(|stop| stop[0][0] <= least);
        let stops = &self.stops[passed.saturating_sub(1)..];
        let mut color = Rgba::splat(simd, stops[0][version].into());
        for [from, to] in stops.array_windows() {
            let (start, end) = (from[0][0], to[0][0]);
            if start > most {
                break;
            }
            let share = saturate((along - start) * (1.0 / (end - start).max(LEAST_GAP)));
            let share = along.simd_ge(end).select(splat(simd, 1.0), share);
            let change = Vec4::from(to[version]) - Vec4::from(from[version]);
            color = Rgba::splat(simd, change).mul_add(share, color);
        }
        color
    }
}

/// The last of the circles from the focus to the unit circle that passes through each place, and
/// whether there is one.
#[inline(always)]
fn along_radial<S: Simd>(x: Lanes<S>, y: Lanes<S>, focus: Vec3) -> (Lanes<S>, mask32x8<S>) {
    let (x, y) = (x - focus.x, y - focus.y);
    let growth = 1.0 - focus.z;
    let a = focus.truncate().length_squared() - growth * growth;
    let b = focus.z * growth - x.mul_add(focus.x, y * focus.y);
    let c = x.mul_add(x, y * y) - focus.z * focus.z;
    let discriminant = b.mul_sub(b, c * a);
    let (first, last) = if a.abs() < ON_THE_CIRCLE {
        let only = c * 0.5 / b;
        (only, only)
    } else {
        let middle = b * (1.0 / a);
        let apart = discriminant.max(0.0).sqrt() * (1.0 / a.abs());
        (middle - apart, middle + apart)
    };
    let along = last
        .mul_add(growth, focus.z)
        .simd_ge(0.0)
        .select(last, first);
    (
        along,
        discriminant.simd_ge(0.0) & along.mul_add(growth, focus.z).simd_ge(0.0),
    )
}
