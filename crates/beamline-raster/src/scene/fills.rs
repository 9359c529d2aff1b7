//! The cells of fills, by the exact area that their edges cover, as in `fills.wgsl`.

use super::gradients::Gradient;
use super::layer::{Area, BAND, Planes, left_of};
use crate::lanes::{LANES, Lanes, Rgba, counting, middles, saturate, splat, store};
use crate::light::{Blending, imitate, unpack_color};
use beamline_draw::Rect;
use beamline_draw::raw::Primitive;
use beamline_shaders::constants::{EVEN_ODD, NUMBER_SHIFT, PAINTED};
use fearless_simd::prelude::*;
use glam::{Vec3, Vec4};

/// How many times eight pixels a cell with edges is worked through at once. None is wider.
const COLUMNS: usize = 6;
/// Stands in for a run of 0 in a division.
const LEAST_RUN: f32 = 1e-6;

/// How a cell is coloured.
enum Paint<'a> {
    Solid(Vec4),
    /// `plane` gives the share of the change from a place.
    Shaded {
        plane: Vec3,
        color: Vec4,
        change: Vec4,
    },
    General(Gradient<'a>),
}

/// A cell, in one band.
struct Cell<'a> {
    paint: Paint<'a>,
    blending: Blending,
    /// The band's first row.
    top: f32,
}

#[inline(always)]
pub(super) fn draw<S: Simd>(
    simd: S,
    quad: &Primitive,
    data: &[[f32; 4]],
    blending: Blending,
    top: f32,
    clip: Area,
    planes: &mut Planes,
) {
    let area = Area::of(
        Rect {
            min: quad.a,
            max: quad.b,
        },
        top,
    )
    .within(clip);
    let entries = &data[quad.detail as usize..];
    let [x, y, constant, winding] = entries[0];
    let [start_low, start_high, end_low, end_high] = entries[1];
    let edges = &entries[2..][..(quad.flags >> NUMBER_SHIFT) as usize];

    let start = unpack_color(start_low, start_high);
    let end = unpack_color(end_low, end_high);
    let paint = if quad.flags & PAINTED != 0 {
        Paint::General(Gradient::new(&data[x as usize..]))
    } else if start == end {
        Paint::Solid(blending.one_color(simd, start))
    } else {
        let color = blending.one_color(simd, start);
        Paint::Shaded {
            plane: Vec3::new(x, y, constant),
            color,
            change: blending.one_color(simd, end) - color,
        }
    };
    let cell = Cell {
        paint,
        blending,
        top,
    };
    if edges.is_empty() {
        cell.fill(simd, area, planes);
        return;
    }
    for left in (area.left..area.right).step_by(COLUMNS * LANES) {
        let right = area.right.min(left + COLUMNS * LANES);
        let part = Area {
            left,
            right,
            ..area
        };
        cell.fill_within(
            simd,
            part,
            winding,
            edges,
            quad.flags & EVEN_ODD != 0,
            planes,
        );
    }
}

impl Cell<'_> {
    /// Fills every pixel of an area.
    #[inline(always)]
    fn fill<S: Simd>(&self, simd: S, area: Area, planes: &mut Planes) {
        let space = self.blending.space;
        let whole_end = area.left + area.right.saturating_sub(area.left) / LANES * LANES;
        let rest = left_of(simd, whole_end, area.right);
        for row in area.rows() {
            let start = planes.start_of(row);
            let whole = (area.left..whole_end).step_by(LANES);
            match self.paint {
                Paint::Solid(color) if color.w == 1.0 => {
                    for x in whole {
                        planes.set(start + x, Rgba::splat(simd, color));
                    }
                }
                _ => {
                    for x in whole {
                        planes.blend(space, start + x, self.color(simd, x, row));
                    }
                }
            }
            if whole_end < area.right {
                planes.blend(
                    space,
                    start + whole_end,
                    self.color(simd, whole_end, row) * rest,
                );
            }
        }
    }

    /// Fills as much of each pixel as the edges enclose. `winding` is the winding number on the
    /// left.
    #[inline(always)]
    fn fill_within<S: Simd>(
        &self,
        simd: S,
        area: Area,
        winding: f32,
        edges: &[[f32; 4]],
        is_even_odd: bool,
        planes: &mut Planes,
    ) {
        let columns = (area.right - area.left).div_ceil(LANES).min(COLUMNS);
        let mut windings = [[splat(simd, winding); BAND]; COLUMNS];
        let windings = &mut windings[..columns];
        for &edge in edges {
            add_edge(simd, edge, self.top, area, windings);
        }
        for (column, windings) in windings.iter().enumerate() {
            let x = area.left + column * LANES;
            let inside = left_of(simd, x, area.right);
            for (row, &(mut winding)) in
                windings.iter().enumerate().take(area.bottom).skip(area.top)
            {
                if is_even_odd {
                    winding = (winding * 0.5).round_ties_even().mul_add(-2.0, winding);
                }
                let coverage = imitate(self.blending.space, winding.abs().min(inside));
                let at = planes.start_of(row) + x;
                planes.blend(self.blending.space, at, self.color(simd, x, row) * coverage);
            }
        }
    }

    #[inline(always)]
    fn color<S: Simd>(&self, simd: S, x: usize, row: usize) -> Rgba<S> {
        let y = self.top + row as i32 as f32 + 0.5;
        match &self.paint {
            Paint::Solid(color) => Rgba::splat(simd, *color),
            Paint::Shaded {
                plane,
                color,
                change,
            } => {
                let share = saturate(middles(simd, x).mul_add(plane.x, plane.y * y + plane.z));
                Rgba::splat(simd, *change).mul_add(share, Rgba::splat(simd, *color))
            }
            Paint::General(gradient) => gradient.color_apart(simd, self.blending, x, y),
        }
    }
}

/// Adds the signed area that lies right of an edge in each pixel.
///
/// In one row, the share of a pixel that is right of a point is a ramp in that point's x. The area
/// is that ramp averaged over the edge's run, which only rounds its two corners. In this form
/// nothing cancels, so a pixel that the edge misses gets exactly all or nothing.
#[inline(always)]
fn add_edge<S: Simd>(
    simd: S,
    edge: [f32; 4],
    top: f32,
    area: Area,
    windings: &mut [[Lanes<S>; BAND]],
) {
    let [start_x, start_y, slope, end_y] = edge;
    let (start_y, end_y) = (start_y - top, end_y - top);
    let first_row = (start_y.min(end_y) as i32).max(area.top as i32) as usize;
    let end_row =
        ((start_y.max(end_y) + 1.0) as i32).clamp(0, area.bottom.min(BAND) as i32) as usize;
    if first_row >= end_row {
        return;
    }
    let [mut rises, mut middles_x, mut half_runs, mut weights] = [[0.0; BAND]; 4];
    for first in (0..BAND).step_by(LANES) {
        let tops = counting(simd, first as f32);
        let from = splat(simd, start_y).max(tops).min(tops + 1.0);
        let to = splat(simd, end_y).max(tops).min(tops + 1.0);
        let rise = to - from;
        let half_run = (rise * (0.5 * slope)).abs();
        let middle =
            (rise.mul_add(0.5, from) - start_y).mul_add(slope, start_x - area.left as i32 as f32);
        store(rise, &mut rises, first);
        store(middle, &mut middles_x, first);
        store(half_run, &mut half_runs, first);
        store(0.25 / half_run.max(LEAST_RUN), &mut weights, first);
    }
    for row in first_row..end_row {
        let half_run = splat(simd, half_runs[row]);
        let mut right_sides = counting(simd, 1.0) - middles_x[row];
        for windings in windings.iter_mut() {
            let lower = (half_run - right_sides.abs()).max(0.0);
            let upper = (half_run - (right_sides - 1.0).abs()).max(0.0);
            let share = lower
                .mul_sub(lower, upper * upper)
                .mul_add(weights[row], saturate(right_sides));
            windings[row] = share.mul_add(rises[row], windings[row]);
            right_sides += LANES as f32;
        }
    }
}
