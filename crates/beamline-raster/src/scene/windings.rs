//! The winding numbers of a cell's pixels, from the exact area that its edges cover.
//!
//! In one row, the share of a pixel that is right of a point is a ramp in that point's x. The area
//! right of an edge is that ramp averaged over the edge's run, which only rounds its two corners.
//! In this form nothing cancels, so a pixel that the edge misses gets exactly all or nothing.

use super::layer::{Area, BAND};
use crate::lanes::{LANES, Lanes, counting, load, saturate, splat, store};
use fearless_simd::prelude::*;

/// How many columns of eight pixels are worked through at once. No cell with edges is wider.
pub(super) const COLUMNS: usize = 6;
/// Stands in for a run of 0 in a division.
const LEAST_RUN: f32 = 1e-6;

/// Everything in it is 0 between cells.
pub(super) struct Windings<S: Simd> {
    /// From the edges that pass through each column.
    within: [[Lanes<S>; BAND]; COLUMNS],
    /// For each row, from the edges that end just left of each column.
    passed: [[f32; BAND]; COLUMNS + 1],
}

impl<S: Simd> Windings<S> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        Self {
            within: [[splat(simd, 0.0); BAND]; COLUMNS],
            passed: [[0.0; BAND]; COLUMNS + 1],
        }
    }

    /// Adds an edge to `area` of the band whose first row is `top`.
    #[inline(always)]
    pub(super) fn add(&mut self, simd: S, edge: [f32; 4], top: f32, area: Area) {
        let [start_x, start_y, slope, end_y] = edge;
        let start_x = start_x - area.left as i32 as f32;
        let start_y = start_y - top;
        let within_rows = |y: f32| y.max(area.top as i32 as f32).min(area.bottom as i32 as f32);
        let (first_y, last_y) = (within_rows(start_y), within_rows(end_y - top));
        if first_y == last_y {
            return;
        }
        let rows = first_y.min(last_y) as u8 as usize
            ..(first_y.max(last_y).ceil() as u8 as usize).min(BAND);
        let [first_x, last_x] = [first_y, last_y].map(|y| start_x + (y - start_y) * slope);
        let columns = (area.right - area.left).div_ceil(LANES).min(COLUMNS);
        let column_of = |x: f32| ((x * (1.0 / LANES as f32)) as u8 as usize).min(columns);
        let columns = column_of(first_x.min(last_x))..column_of(first_x.max(last_x) + LANES as f32);

        let [mut rises, mut middles, mut half_runs, mut weights] = [[0.0; BAND]; 4];
        let passed = &mut self.passed[columns.end];
        for first in [0, LANES] {
            let tops = counting(simd, first as f32);
            let from = splat(simd, first_y).max(tops).min(tops + 1.0);
            let rise = splat(simd, last_y).max(tops).min(tops + 1.0) - from;
            let half_run = (rise * (0.5 * slope)).abs();
            store(rise, &mut rises, first);
            store(
                (rise.mul_add(0.5, from) - start_y).mul_add(slope, start_x),
                &mut middles,
                first,
            );
            store(half_run, &mut half_runs, first);
            store(0.25 / half_run.max(LEAST_RUN), &mut weights, first);
            store(load(simd, passed, first) + rise, passed, first);
        }
        for column in columns {
            let right_sides = counting(simd, (column * LANES + 1) as i32 as f32);
            for row in rows.clone() {
                let beyond = right_sides - middles[row];
                let lower = (half_runs[row] - beyond.abs()).max(0.0);
                let upper = (half_runs[row] - (beyond - 1.0).abs()).max(0.0);
                let share = lower
                    .mul_sub(lower, upper * upper)
                    .mul_add(weights[row], saturate(beyond));
                let winding = &mut self.within[column][row];
                *winding = share.mul_add(rises[row], *winding);
            }
        }
    }

    /// Adds to each row's winding number the edges that end just left of a column. The column after
    /// the last has to be passed too.
    #[inline(always)]
    pub(super) fn pass(&mut self, simd: S, column: usize, on_the_left: &mut [f32; BAND]) {
        let passed = std::mem::take(&mut self.passed[column]);
        for first in [0, LANES] {
            store(
                load(simd, on_the_left, first) + load(simd, &passed, first),
                on_the_left,
                first,
            );
        }
    }

    /// What the edges within a column add to a row of it.
    #[inline(always)]
    pub(super) fn take(&mut self, simd: S, column: usize, row: usize) -> Lanes<S> {
        std::mem::replace(&mut self.within[column][row], splat(simd, 0.0))
    }
}
