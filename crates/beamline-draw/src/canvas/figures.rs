//! Lines, dots, rectangles and circles, in terms of strokes and fills.

use super::Canvas;
use crate::flatten::lines_per_radian;
use crate::{Fill, Rect, Stroke};
use glam::{DVec2, Vec2};
use std::f32::consts::TAU;

const MAX_ARC_SEGMENTS: f32 = 2048.0;
/// Even the smallest circle has eight sides.
const MIN_SEGMENTS_PER_RADIAN: f32 = 1.25;

impl Canvas<'_> {
    /// Strokes a straight line.
    #[inline]
    pub fn line(&mut self, from: Vec2, to: Vec2, stroke: Stroke) {
        self.polyline([from, to], stroke);
    }

    /// Draws a round dot as wide as the stroke.
    #[inline]
    pub fn dot(&mut self, center: Vec2, stroke: Stroke) {
        self.polyline([center], stroke);
    }

    /// Strokes a rectangle.
    pub fn rect(&mut self, rect: Rect, stroke: Stroke) {
        self.polygon(rect.corners(), stroke);
    }

    /// Strokes a circle.
    pub fn circle(&mut self, center: Vec2, radius: f32, stroke: Stroke) {
        self.polygon(self.circle_points(center, radius), stroke);
    }

    /// Strokes part of a circle, from the angle `start` through `sweep`.
    pub fn arc(&mut self, center: Vec2, radius: f32, start: f32, sweep: f32, stroke: Stroke) {
        let sweep = sweep.clamp(-TAU, TAU);
        self.polyline(self.arc_points(center, radius, start, sweep), stroke);
    }

    /// Fills a rectangle.
    pub fn fill_rect<'f>(&mut self, rect: Rect, fill: impl Into<Fill<'f>>) {
        self.fill_polygon(rect.corners(), fill);
    }

    /// Fills a circle.
    pub fn fill_circle<'f>(&mut self, center: Vec2, radius: f32, fill: impl Into<Fill<'f>>) {
        self.fill_polygon(self.circle_points(center, radius), fill);
    }

    fn circle_points(&self, center: Vec2, radius: f32) -> impl Iterator<Item = Vec2> + use<> {
        // The last point of a whole turn is the first again.
        self.arc_points(center, radius, 0.0, TAU).skip(1)
    }

    fn arc_points(
        &self,
        center: Vec2,
        radius: f32,
        start: f32,
        sweep: f32,
    ) -> impl Iterator<Item = Vec2> + use<> {
        let pixel_radius = radius.abs() * self.scale;
        let per_radian = lines_per_radian(pixel_radius).max(MIN_SEGMENTS_PER_RADIAN);
        let segments = (sweep.abs() * per_radian)
            .ceil()
            .clamp(1.0, MAX_ARC_SEGMENTS);
        // Repeated rotation costs one sine per arc, and in double precision it does not drift.
        let turn = DVec2::from_angle(f64::from(sweep) / f64::from(segments));
        let first = DVec2::from_angle(start.into()) * f64::from(radius);
        let spokes = std::iter::successors(Some(first), move |spoke| Some(turn.rotate(*spoke)));
        spokes
            .take(segments as usize + 1)
            .map(move |spoke| center + spoke.as_vec2())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::flatten::TOLERANCE;
    use crate::{Color, DrawList, Join, Path};
    use glam::{Affine2, uvec2, vec2};
    use proptest::prelude::*;

    #[test]
    fn circles_stay_within_the_tolerance() {
        for radius in [1.0, 30.0, 5000.0] {
            let mut list = DrawList::default();
            list.begin(uvec2(100, 100))
                .circle(Vec2::ZERO, radius, Stroke::new(1.0, Color::WHITE));
            assert!(list.sheets[0].primitives.len() >= 8);
            for segment in &list.sheets[0].primitives {
                let stray = radius - segment.a.midpoint(segment.b).length();
                assert!(stray.abs() < TOLERANCE * 1.5, "{radius}");
            }
        }
    }

    #[test]
    fn picking_inverts_drawing_at_any_shape_and_density() {
        for size in [
            uvec2(1280, 720),
            uvec2(2560, 1440),
            uvec2(3440, 1440),
            uvec2(600, 900),
        ] {
            let mut list = DrawList::default();
            let mut window = list.begin(size);
            let mut canvas = window.fitted(vec2(1280.0, 720.0));
            let visible = canvas.visible();
            assert!(visible.center().abs_diff_eq(vec2(640.0, 360.0), 1e-2));
            assert!(((visible.size() / vec2(1280.0, 720.0)).min_element() - 1.0).abs() < 1e-5);
            assert_eq!(
                [0.0, 9000.0].map(|x| canvas.is_visible(Rect::new(vec2(x, 0.0), Vec2::ONE))),
                [true, false]
            );
            canvas.dot(vec2(100.0, 200.0), Stroke::new(3.0, Color::WHITE));
            let pick = canvas.transform().inverse();
            let picked = pick.transform_point2(list.sheets[0].primitives[0].a);
            assert!(picked.abs_diff_eq(vec2(100.0, 200.0), 1e-2));
        }
    }

    fn wild() -> impl Strategy<Value = f32> {
        let special = [
            0.0,
            f32::NAN,
            f32::INFINITY,
            f32::NEG_INFINITY,
            f32::MAX,
            f32::MIN_POSITIVE,
            1e17,
            -1e17,
        ];
        prop_oneof![3 => -200.0..200.0_f32, 1 => prop::sample::select(special.to_vec())]
    }

    /// Draws one of everything, taking its sizes and places from 16 numbers.
    fn draw_everything(window: &mut Canvas, numbers: &[f32]) {
        let points = numbers[4..].chunks(2).map(Vec2::from_slice);
        let stroke = Stroke::new(numbers[0], Color::WHITE).fading_to(Color::CLEAR);
        let mut canvas = window.transformed(Affine2::from_scale(Vec2::splat(numbers[1] / 100.0)));
        canvas.polygon(points.clone(), stroke);
        let gradient = Fill::gradient(
            (Vec2::ZERO, Color::WHITE),
            (Vec2::splat(numbers[2]), Color::BLACK),
        );
        canvas.fill_polygon(points, gradient);
        canvas.arc(Vec2::ONE, numbers[2], numbers[3], numbers[4], stroke);
        canvas.fill_circle(Vec2::ONE, numbers[3], Color::WHITE);
        let at = |index: usize| Vec2::from_slice(&numbers[index..]);
        let mut path = Path::new();
        path.move_to(at(4))
            .cubic_to(at(6), at(8), at(10))
            .arc(at(12), numbers[14], numbers[15], numbers[3])
            .close();
        canvas.fill_path(&path, Color::WHITE);
        let dashed = stroke.dashed(&numbers[2..4], numbers[5]);
        canvas.stroke_path(&path, dashed.join(Join::Miter(numbers[6])));
    }

    proptest! {
        #[test]
        fn any_numbers_give_a_small_finite_list(numbers in prop::collection::vec(wild(), 16)) {
            let mut list = DrawList::default();
            draw_everything(&mut list.begin(uvec2(200, 200)), &numbers);
            let quads = &list.sheets[0].primitives;
            prop_assert!(quads.len() < 60_000);
            prop_assert!(quads.iter().all(|quad| quad.a.is_finite() && quad.b.is_finite()));
        }
    }
}
