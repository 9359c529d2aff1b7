//! Lines and fills through points that are kept in a slice, a `Vec` or an array.

use super::Canvas;
use crate::{Fill, Stroke};
use glam::Vec2;

impl Canvas<'_> {
    /// A [`polyline`](Self::polyline) through points that are borrowed.
    pub fn polyline_from(&mut self, points: &[Vec2], stroke: Stroke) {
        self.polyline(points.iter().copied(), stroke);
    }

    /// The same for a [`polygon`](Self::polygon).
    pub fn polygon_from(&mut self, points: &[Vec2], stroke: Stroke) {
        self.polygon(points.iter().copied(), stroke);
    }

    /// The same for [`fill_polygon`](Self::fill_polygon).
    pub fn fill_polygon_from<'f>(&mut self, points: &[Vec2], fill: impl Into<Fill<'f>>) {
        self.fill_polygon(points.iter().copied(), fill);
    }
}
