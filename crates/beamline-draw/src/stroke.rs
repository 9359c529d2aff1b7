//! Strokes. The CPU only lists the segments; the GPU finds their outline from distances.

use crate::list::flags;
use crate::{Canvas, Color, Primitive, Rect};
use glam::Vec2;

/// Points closer than this many pixels are one point: between them, a direction would be rounding noise.
const MIN_LENGTH: f32 = 1.0 / 32.0;
const MAX_WIDTH: f32 = 1e6;
/// How far anti-aliasing reaches beyond the outline, in pixels.
const FRINGE: f32 = 1.5;

/// How a line is drawn. Its ends and corners are round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    width: f32,
    color: Color,
    end_color: Option<Color>,
}

impl Stroke {
    /// A stroke `width` canvas units wide. One thinner than a pixel is drawn fainter in proportion.
    pub const fn new(width: f32, color: Color) -> Self {
        Self { width, color, end_color: None }
    }

    /// Changes the colour evenly along the line, to reach `color` at its end.
    #[must_use]
    pub const fn fading_to(self, color: Color) -> Self {
        Self { end_color: Some(color), ..self }
    }
}

impl Canvas<'_> {
    /// Strokes a line through `points`.
    #[inline]
    pub fn polyline(&mut self, points: impl IntoIterator<Item = Vec2>, stroke: Stroke) {
        self.stroke_points(points.into_iter(), false, stroke);
    }

    /// Strokes a line through `points` and back to the first.
    #[inline]
    pub fn polygon(&mut self, points: impl IntoIterator<Item = Vec2>, stroke: Stroke) {
        self.stroke_points(points.into_iter(), true, stroke);
    }

    #[inline]
    fn stroke_points(&mut self, mut points: impl Iterator<Item = Vec2>, mut closed: bool, stroke: Stroke) {
        let width = stroke.width * self.scale;
        if !(width > 0.0 && width < MAX_WIDTH) {
            return;
        }
        let segment = Primitive {
            a: Vec2::ZERO,
            b: Vec2::ZERO,
            colors: [stroke.color.packed(); 2],
            detail: width.to_bits(),
            flags: flags::JOIN_BEFORE | flags::JOIN_AFTER,
        };
        while let Some(first) = points.next() {
            let Some(first) = self.place(first) else {
                closed = false;
                continue;
            };
            let start = self.list.primitives.len();
            let (mut pen, mut bounds) = (first, Rect { min: first, max: first });
            for point in points.by_ref() {
                let Some(point) = self.place(point) else {
                    closed = false;
                    break;
                };
                if is_apart(pen, point) {
                    self.list.primitives.push(Primitive { a: pen, b: point, ..segment });
                    bounds = bounds.including(point);
                    pen = point;
                }
            }
            let primitives = &mut self.list.primitives;
            if !bounds.grown(width * 0.5 + FRINGE).overlaps(&self.window) {
                primitives.truncate(start);
                continue;
            }
            if primitives.len() == start || (closed && is_apart(pen, first)) {
                primitives.push(Primitive { a: pen, b: first, ..segment });
            }
            link_ends(&mut primitives[start..], closed);
            if let Some(end_color) = stroke.end_color {
                shade(&mut primitives[start..], stroke.color, end_color);
            }
        }
    }
}

#[inline]
fn is_apart(a: Vec2, b: Vec2) -> bool {
    a.distance_squared(b) > MIN_LENGTH * MIN_LENGTH
}

/// Caps the two ends of a run of segments, or joins them to each other.
#[inline]
fn link_ends(run: &mut [Primitive], closed: bool) {
    let span = (run.len() as u32 - 1) << flags::NUMBER_SHIFT;
    match run {
        [first, .., last] if closed => {
            last.b = first.a;
            first.flags = flags::JOIN_AFTER | flags::LOOP_START | span;
            last.flags = flags::JOIN_BEFORE | flags::LOOP_END | span;
        }
        [first, .., last] => (first.flags, last.flags) = (flags::JOIN_AFTER, flags::JOIN_BEFORE),
        [only] => only.flags = 0,
        [] => {}
    }
}

fn shade(run: &mut [Primitive], from: Color, to: Color) {
    let total: f32 = run.iter().map(|segment| segment.a.distance(segment.b)).sum();
    let (mut travelled, mut color) = (0.0, from.packed());
    for segment in run {
        travelled += segment.a.distance(segment.b);
        segment.colors = [color, from.mix(to, travelled / total.max(MIN_LENGTH)).packed()];
        color = segment.colors[1];
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::DrawList;
    use glam::{uvec2, vec2};

    fn segments(points: &[Vec2], closed: bool) -> Vec<(Vec2, Vec2, u32)> {
        let mut list = DrawList::default();
        list.begin(uvec2(100, 100)).stroke_points(points.iter().copied(), closed, Stroke::new(2.0, Color::WHITE));
        list.primitives.iter().map(|segment| (segment.a, segment.b, segment.flags)).collect()
    }

    const A: Vec2 = vec2(10.0, 10.0);
    const B: Vec2 = vec2(50.0, 10.0);
    const C: Vec2 = vec2(50.0, 50.0);

    #[test]
    fn repeated_points_change_nothing() {
        assert_eq!(segments(&[A, A, B, B, B, C, A], true), segments(&[A, B, C], true));
        assert_eq!(segments(&[A, A, A], true), [(A, A, 0)]);
    }

    #[test]
    fn a_point_that_is_not_a_number_breaks_the_line() {
        assert_eq!(segments(&[A, B, Vec2::NAN, C, A], true), [(A, B, 0), (C, A, 0)]);
    }

    #[test]
    fn only_what_can_reach_the_window_is_kept() {
        assert_eq!(segments(&[vec2(-9.0, 0.0), vec2(-9.0, 50.0)], false), []);
        assert_eq!(segments(&[vec2(-1.0, 0.0), vec2(-1.0, 50.0)], false).len(), 1);
    }
}
