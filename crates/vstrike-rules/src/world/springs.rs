//! A sheet of springs behind the field, which explosions ripple. It is only for show.

use crate::DT;
use glam::{Vec2, vec2};

/// The distance between neighbouring knots.
pub const KNOT_SPACING: f32 = 40.0;
/// Knots across and down. They reach beyond the field, for wide windows.
pub const KNOTS: [usize; 2] = [45, 21];
const CORNER: Vec2 = vec2(-240.0, -40.0);
const TENSION: f32 = 130.0;
const ANCHOR: f32 = 7.0;
const DAMPING: f32 = 1.9;

/// Each knot's offset from its rest and its velocity, row by row; none in a level with no such
/// sheet.
#[derive(Clone, Debug, Default)]
pub struct Springs(pub(super) Vec<(Vec2, Vec2)>);

impl Springs {
    pub(super) fn new() -> Self {
        Self(vec![Default::default(); KNOTS[0] * KNOTS[1]])
    }

    /// Where a knot rests.
    pub fn rest(index: usize) -> Vec2 {
        CORNER + vec2((index % KNOTS[0]) as f32, (index / KNOTS[0]) as f32) * KNOT_SPACING
    }

    /// How far it is from there.
    pub fn offset(&self, index: usize) -> Vec2 {
        self.0.get(index).map_or(Vec2::ZERO, |knot| knot.0)
    }

    pub(super) fn step(&mut self) {
        for index in KNOTS[0]..self.0.len().saturating_sub(KNOTS[0]) {
            let around: Vec2 = [index - 1, index + 1, index - KNOTS[0], index + KNOTS[0]]
                .map(|other| self.0[other].0)
                .into_iter()
                .sum();
            let (offset, velocity) = &mut self.0[index];
            *velocity +=
                ((around - *offset * 4.0) * TENSION - *offset * ANCHOR - *velocity * DAMPING) * DT;
        }
        self.0
            .iter_mut()
            .for_each(|(offset, velocity)| *offset += *velocity * DT);
    }

    pub(super) fn push(&mut self, from: Vec2, radius: f32, speed: f32) {
        for (index, (_, velocity)) in self
            .0
            .iter_mut()
            .enumerate()
            .take(KNOTS[0] * (KNOTS[1] - 1))
            .skip(KNOTS[0])
        {
            let away = (Self::rest(index) - from) / radius;
            *velocity += away * (1.0 - away.length_squared()).max(0.0) * speed;
        }
    }
}
