//! The cells of fills, as in `fills.wgsl`.

use super::gradients::Gradient;
use super::layer::{Area, BAND, Planes, left_of};
use super::windings::{COLUMNS, Windings};
use crate::lanes::{LANES, Rgba, apart, middles, saturate};
use crate::light::{Blending, imitate, unpack_color};
use beamline_draw::Rect;
use beamline_draw::raw::Primitive;
use beamline_shaders::constants::{EVEN_ODD, NUMBER_SHIFT, PAINTED};
use fearless_simd::prelude::*;
use glam::{Vec3, Vec4};

/// Where the cells of one command are drawn.
pub(super) struct Filler<'a, S: Simd> {
    pub(super) data: &'a [[f32; 4]],
    pub(super) blending: Blending,
    /// The band's first row.
    pub(super) top: f32,
    pub(super) clip: Area,
    pub(super) windings: Windings<S>,
}

/// A cell, in one band.
struct Cell<'a> {
    area: Area,
    /// The winding number on its left.
    winding: f32,
    edges: &'a [[f32; 4]],
    is_even_odd: bool,
    is_opaque: bool,
}

/// How a cell is coloured. Each kind gets its own copy of the loops.
trait Paint {
    /// The colours of the eight pixels from `x` whose middles are at `y`.
    fn color<S: Simd>(&self, simd: S, x: usize, y: f32) -> Rgba<S>;
}

impl Paint for Vec4 {
    #[inline(always)]
    fn color<S: Simd>(&self, simd: S, _x: usize, _y: f32) -> Rgba<S> {
        Rgba::splat(simd, *self)
    }
}

struct TwoColors {
    /// Gives the share of the change from a place.
    plane: Vec3,
    color: Vec4,
    change: Vec4,
}

impl Paint for TwoColors {
    #[inline(always)]
    fn color<S: Simd>(&self, simd: S, x: usize, y: f32) -> Rgba<S> {
        let plane = self.plane;
        let share = saturate(middles(simd, x).mul_add(plane.x, plane.y * y + plane.z));
        Rgba::splat(simd, self.change).mul_add(share, Rgba::splat(simd, self.color))
    }
}

impl Paint for (Gradient<'_>, Blending) {
    #[inline(always)]
    fn color<S: Simd>(&self, simd: S, x: usize, y: f32) -> Rgba<S> {
        self.0.color_apart(simd, self.1, x, y)
    }
}

impl<S: Simd> Filler<'_, S> {
    #[inline(always)]
    pub(super) fn draw(&mut self, simd: S, quad: &Primitive, planes: &mut Planes) {
        let entries = &self.data[quad.detail as usize..];
        let [x, y, constant, winding] = entries[0];
        let [start_low, start_high, end_low, end_high] = entries[1];
        let start = unpack_color(start_low, start_high);
        let end = unpack_color(end_low, end_high);
        let is_painted = quad.flags & PAINTED != 0;
        let cell = &Cell {
            area: Area::of(
                Rect {
                    min: quad.a,
                    max: quad.b,
                },
                self.top,
            )
            .within(self.clip),
            winding,
            edges: &entries[2..][..(quad.flags >> NUMBER_SHIFT) as usize],
            is_even_odd: quad.flags & EVEN_ODD != 0,
            is_opaque: !is_painted && start.w.min(end.w) == 1.0,
        };
        if cell.area.left >= cell.area.right {
            return;
        }
        if is_painted {
            let gradient = (Gradient::new(&self.data[x as usize..]), self.blending);
            return apart!(simd, self.fill(simd, cell, gradient, planes));
        }
        let color = self.blending.one_color(simd, start);
        if start == end {
            return apart!(simd, self.fill(simd, cell, color, planes));
        }
        let shading = TwoColors {
            plane: Vec3::new(x, y, constant),
            color,
            change: self.blending.one_color(simd, end) - color,
        };
        apart!(simd, self.fill(simd, cell, shading, planes));
    }

    #[inline(always)]
    fn fill(&mut self, simd: S, cell: &Cell, paint: impl Paint, planes: &mut Planes) {
        let planes = &mut planes.reborrow();
        if cell.edges.is_empty() {
            self.fill_whole(simd, cell, &paint, planes);
            return;
        }
        let mut left = cell.area.left;
        while left < cell.area.right {
            let right = cell.area.right.min(left + COLUMNS * LANES);
            self.fill_enclosed(
                simd,
                cell,
                Area {
                    left,
                    right,
                    ..cell.area
                },
                &paint,
                planes,
            );
            left = right;
        }
    }

    /// Fills every pixel of a cell.
    #[inline(always)]
    fn fill_whole(&self, simd: S, cell: &Cell, paint: &impl Paint, planes: &mut Planes) {
        let &Cell {
            area, is_opaque, ..
        } = cell;
        let space = self.blending.space;
        let columns = (area.right - area.left) / LANES;
        let whole_end = area.left + columns * LANES;
        let rest = left_of(simd, whole_end, area.right);
        for row in area.rows() {
            let y = self.top + row as i32 as f32 + 0.5;
            let start = planes.start_of(row);
            for column in 0..columns {
                let x = area.left + column * LANES;
                if is_opaque {
                    planes.set(start + x, paint.color(simd, x, y));
                } else {
                    planes.blend(space, start + x, paint.color(simd, x, y));
                }
            }
            if whole_end < area.right {
                planes.blend(
                    space,
                    start + whole_end,
                    paint.color(simd, whole_end, y) * rest,
                );
            }
        }
    }

    /// Fills as much of each pixel in a part of a cell as its edges enclose.
    #[inline(always)]
    fn fill_enclosed(
        &mut self,
        simd: S,
        cell: &Cell,
        area: Area,
        paint: &impl Paint,
        planes: &mut Planes,
    ) {
        let space = self.blending.space;
        for &edge in cell.edges {
            self.windings.add(simd, edge, self.top, area);
        }
        let columns = (area.right - area.left).div_ceil(LANES).min(COLUMNS);
        let mut on_the_left = [cell.winding; BAND];
        for column in 0..columns {
            self.windings.pass(simd, column, &mut on_the_left);
            let x = area.left + column * LANES;
            let inside = left_of(simd, x, area.right);
            for (row, &left) in
                (area.top..).zip(&on_the_left[area.top.min(area.bottom)..area.bottom])
            {
                let mut winding = self.windings.take(simd, column, row) + left;
                if cell.is_even_odd {
                    winding = (winding * 0.5).round_ties_even().mul_add(-2.0, winding);
                }
                let coverage = imitate(space, winding.abs().min(inside));
                let color = paint.color(simd, x, self.top + row as i32 as f32 + 0.5);
                planes.blend(space, planes.start_of(row) + x, color * coverage);
            }
        }
        self.windings.pass(simd, columns, &mut on_the_left);
    }
}
