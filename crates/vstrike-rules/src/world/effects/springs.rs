//! A sheet of springs behind the field, which explosions ripple. It is only for show.

use crate::units::DT;
use glam::{Vec2, vec2};
use std::ops::Range;

/// The distance between neighbouring knots.
pub const KNOT_SPACING: f32 = 40.0;
/// Knots across and down. They reach beyond the field, for wide windows.
pub const KNOTS: [usize; 2] = [COLUMNS, ROWS];
const COLUMNS: usize = 45;
const ROWS: usize = 21;
/// Where the first knot rests.
const CORNER: Vec2 = vec2(-240.0, -40.0);
/// How hard a knot is pulled toward its neighbours, pulled to its rest, and slowed.
const TENSION: f32 = 130.0;
const ANCHOR: f32 = 7.0;
const DAMPING: f32 = 1.9;

/// The sheet. Its top and bottom rows are pinned.
#[derive(Debug, Default)]
pub struct Springs {
    /// Row by row; none in a level with no such sheet.
    knots: Vec<Knot>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Knot {
    /// From its rest.
    offset: Vec2,
    velocity: Vec2,
}

impl Clone for Springs {
    fn clone(&self) -> Self {
        Self {
            knots: self.knots.clone(),
        }
    }

    /// Reuses the memory, since this runs on every tick.
    fn clone_from(&mut self, source: &Self) {
        self.knots.clone_from(&source.knots);
    }
}

impl Springs {
    pub(super) fn new() -> Self {
        Self {
            knots: vec![Knot::default(); COLUMNS * ROWS],
        }
    }

    /// Where a knot rests.
    pub fn rest(index: usize) -> Vec2 {
        CORNER + vec2((index % COLUMNS) as f32, (index / COLUMNS) as f32) * KNOT_SPACING
    }

    /// How far it is from there.
    pub fn offset(&self, index: usize) -> Vec2 {
        self.knots.get(index).map_or(Vec2::ZERO, |knot| knot.offset)
    }

    /// The indices of the knots that are not pinned.
    fn free_knots(&self) -> Range<usize> {
        COLUMNS..self.knots.len().saturating_sub(COLUMNS)
    }

    pub(super) fn step(&mut self) {
        for index in self.free_knots() {
            let mut around = Vec2::ZERO;
            for neighbour in [index - 1, index + 1, index - COLUMNS, index + COLUMNS] {
                around += self.knots[neighbour].offset;
            }
            let knot = &mut self.knots[index];
            let stretch = around - knot.offset * 4.0;
            let force = stretch * TENSION - knot.offset * ANCHOR - knot.velocity * DAMPING;
            knot.velocity += force * DT;
        }
        for knot in &mut self.knots {
            knot.offset += knot.velocity * DT;
        }
    }

    /// Throws the knots within `radius` of a blast outward.
    pub(super) fn push(&mut self, from: Vec2, radius: f32, speed: f32) {
        for index in self.free_knots() {
            let away = (Self::rest(index) - from) / radius;
            self.knots[index].velocity += away * (1.0 - away.length_squared()).max(0.0) * speed;
        }
    }
}
