//! The drawing surface: transforms, and the basic shapes in terms of strokes and fills.

use crate::flatten::TOLERANCE;
use crate::raw::{Kind, Sheet};
use crate::{Backdrop, DrawList, Fill, Look, Rect, Stroke};
use beamline_sim::Pose;
use glam::{Affine2, DVec2, Vec2};
use std::f32::consts::TAU;

const MAX_ARC_SEGMENTS: f32 = 2048.0;
/// Beyond this many pixels, a squared length would overflow.
pub(crate) const MAX_COORDINATE: f32 = 1e18;

/// Records one frame. Later shapes cover earlier ones.
///
/// Coordinates start from the top left, with y down. Angles are radians, clockwise on screen. A
/// point that is not finite breaks a stroke in two, and cancels a fill.
#[derive(Debug)]
pub struct Canvas<'a> {
    pub(crate) list: &'a mut DrawList,
    pub(crate) transform: Affine2,
    /// Pixels per unit; the mean of the two axes where they differ.
    pub(crate) scale: f32,
    /// The whole pixels that may be drawn on.
    pub(crate) window: Rect,
    /// The middle of the area that was last fitted, or of the frame.
    pub(crate) middle: Vec2,
    /// The index of its layer's sheet, and how many groups it is inside.
    pub(crate) sheet: usize,
    pub(crate) depth: u32,
}

impl<'a> Canvas<'a> {
    pub(crate) fn new(list: &'a mut DrawList) -> Self {
        let window = Rect::new(Vec2::ZERO, list.size.as_vec2());
        Self {
            list,
            transform: Affine2::IDENTITY,
            scale: 1.0,
            window,
            middle: window.center(),
            sheet: 0,
            depth: 0,
        }
    }

    pub(crate) fn reborrow(&mut self) -> Canvas<'_> {
        Canvas {
            list: self.list,
            ..*self
        }
    }

    /// The sheet, ready for quads of this kind.
    #[inline]
    pub(crate) fn sheet_for(&mut self, kind: Kind) -> &mut Sheet {
        let sheet = &mut self.list.sheets[self.sheet];
        sheet.switch(kind, self.window);
        sheet
    }

    /// Sets what lies behind everything in this frame.
    pub fn set_backdrop(&mut self, backdrop: Backdrop) {
        self.list.backdrop = backdrop;
    }

    /// Sets the effects for this frame.
    pub fn set_look(&mut self, look: Look) {
        self.list.look = look;
    }

    /// A canvas that draws into this one through `transform`.
    pub fn transformed(&mut self, transform: Affine2) -> Canvas<'_> {
        let transform = self.transform * transform;
        let scale = transform.matrix2.determinant().abs().sqrt();
        Canvas {
            transform,
            scale,
            ..self.reborrow()
        }
    }

    /// A canvas whose origin is at `offset` in this one.
    pub fn translated(&mut self, offset: Vec2) -> Canvas<'_> {
        self.transformed(Affine2::from_translation(offset))
    }

    /// A canvas in the coordinates of an object with this pose.
    pub fn posed(&mut self, pose: Pose) -> Canvas<'_> {
        self.transformed(pose.transform())
    }

    /// A canvas on which an area of `size` is centred and as large as fits, whatever the window's
    /// shape and density. Where the shapes differ, [`visible`](Self::visible) reaches beyond that
    /// area.
    pub fn fitted(&mut self, size: Vec2) -> Canvas<'_> {
        Canvas {
            middle: size * 0.5,
            ..self.transformed(Rect::new(Vec2::ZERO, size).fitted_in(&self.visible()))
        }
    }

    /// A canvas on another layer. Higher layers cover lower ones, whatever the order of drawing;
    /// the first is 0. Inside a group or a clip by path, it stays on that one's layer.
    pub fn layer(&mut self, layer: i32) -> Canvas<'_> {
        let sheet = if self.depth == 0 && !self.list.is_retained {
            self.list.sheet_at(layer)
        } else {
            self.sheet
        };
        Canvas {
            sheet,
            ..self.reborrow()
        }
    }

    /// Whether any of `area` might be seen. What cannot be is dropped anyway; asking first saves
    /// working it out.
    pub fn is_visible(&self, area: Rect) -> bool {
        area.transformed(self.transform).overlaps(&self.window)
    }

    /// The window, or the clip, in this canvas's coordinates.
    pub fn visible(&self) -> Rect {
        self.window.transformed(self.transform.inverse())
    }

    /// The transform from this canvas to pixels.
    pub fn transform(&self) -> Affine2 {
        self.transform
    }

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
        self.polygon(self.arc_points(center, radius, 0.0, TAU).skip(1), stroke);
    }

    /// Strokes part of a circle, from the angle `start` through `sweep`.
    pub fn arc(&mut self, center: Vec2, radius: f32, start: f32, sweep: f32, stroke: Stroke) {
        self.polyline(
            self.arc_points(center, radius, start, sweep.clamp(-TAU, TAU)),
            stroke,
        );
    }

    /// Fills a rectangle.
    pub fn fill_rect<'f>(&mut self, rect: Rect, fill: impl Into<Fill<'f>>) {
        self.fill_polygon(rect.corners(), fill);
    }

    /// Fills a circle.
    pub fn fill_circle<'f>(&mut self, center: Vec2, radius: f32, fill: impl Into<Fill<'f>>) {
        self.fill_polygon(self.arc_points(center, radius, 0.0, TAU).skip(1), fill);
    }

    fn arc_points(
        &self,
        center: Vec2,
        radius: f32,
        start: f32,
        sweep: f32,
    ) -> impl Iterator<Item = Vec2> + use<> {
        // A chord over the angle a strays r a² / 8 from its arc.
        let per_radian = (radius.abs() * self.scale / (8.0 * TOLERANCE))
            .sqrt()
            .max(1.25);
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

    pub(crate) fn place(&self, point: Vec2) -> Option<Vec2> {
        place(&self.transform, point)
    }
}

/// Where a point lands in the window, unless it is not a usable number.
#[inline]
pub(crate) fn place(transform: &Affine2, point: Vec2) -> Option<Vec2> {
    let pixel = transform.transform_point2(point);
    is_usable(pixel).then_some(pixel)
}

#[inline]
pub(crate) fn is_usable(pixel: Vec2) -> bool {
    pixel.x.abs() + pixel.y.abs() < MAX_COORDINATE
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Color;
    use glam::{uvec2, vec2};
    use proptest::prelude::*;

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
            assert!(
                pick.transform_point2(list.sheets[0].primitives[0].a)
                    .abs_diff_eq(vec2(100.0, 200.0), 1e-2)
            );
        }
    }

    #[test]
    fn circles_stay_within_the_tolerance() {
        for radius in [1.0, 30.0, 5000.0] {
            let mut list = DrawList::default();
            list.begin(uvec2(100, 100))
                .circle(Vec2::ZERO, radius, Stroke::new(1.0, Color::WHITE));
            assert!(list.sheets[0].primitives.len() >= 8);
            for segment in &list.sheets[0].primitives {
                assert!(
                    (radius - segment.a.midpoint(segment.b).length()).abs() < TOLERANCE * 1.5,
                    "{radius}"
                );
            }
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

    proptest! {
        #[test]
        fn any_numbers_give_a_small_finite_list(numbers in prop::collection::vec(wild(), 16)) {
            let points = numbers[4..].chunks(2).map(Vec2::from_slice);
            let stroke = Stroke::new(numbers[0], Color::WHITE).fading_to(Color::CLEAR);
            let mut list = DrawList::default();
            let mut window = list.begin(uvec2(200, 200));
            let mut canvas = window.transformed(Affine2::from_scale(Vec2::splat(numbers[1] / 100.0)));
            canvas.polygon(points.clone(), stroke);
            canvas.fill_polygon(points, Fill::gradient((Vec2::ZERO, Color::WHITE), (Vec2::splat(numbers[2]), Color::BLACK)));
            canvas.arc(Vec2::ONE, numbers[2], numbers[3], numbers[4], stroke);
            canvas.fill_circle(Vec2::ONE, numbers[3], Color::WHITE);
            let at = |index: usize| Vec2::from_slice(&numbers[index..]);
            let mut path = crate::Path::new();
            path.move_to(at(4)).cubic_to(at(6), at(8), at(10)).arc(at(12), numbers[14], numbers[15], numbers[3]).close();
            canvas.fill_path(&path, Color::WHITE);
            canvas.stroke_path(&path, stroke.dashed(&numbers[2..4], numbers[5]).join(crate::Join::Miter(numbers[6])));
            prop_assert!(list.sheets[0].primitives.len() < 60_000);
            prop_assert!(list.sheets[0].primitives.iter().all(|primitive| primitive.a.is_finite() && primitive.b.is_finite()));
        }
    }
}
