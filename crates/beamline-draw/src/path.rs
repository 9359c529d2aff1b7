//! Paths of lines and curves.

use crate::Rect;
use glam::Vec2;
use std::f32::consts::{FRAC_PI_4, TAU};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    Move(Vec2),
    Line(Vec2),
    Cubic([Vec2; 3]),
    Close,
}

/// Lines and curves, to be stroked or filled at any scale.
///
/// ```
/// # use glam::vec2;
/// let mut leaf = beamline_draw::Path::new();
/// leaf.move_to(vec2(0.0, 0.0))
///     .quad_to(vec2(40.0, -30.0), vec2(80.0, 0.0))
///     .quad_to(vec2(40.0, 30.0), vec2(0.0, 0.0));
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    pub(crate) steps: Vec<Step>,
    start: Vec2,
    pen: Option<Vec2>,
}

impl Path {
    /// An empty path.
    pub fn new() -> Self {
        Self::default()
    }

    /// Empties it, keeping its memory.
    pub fn clear(&mut self) -> &mut Self {
        self.steps.clear();
        self.pen = None;
        self
    }

    /// Starts a new part of the path.
    pub fn move_to(&mut self, point: Vec2) -> &mut Self {
        self.start = point;
        self.step(Step::Move(point), point)
    }

    /// Adds a straight line. On an empty path, it starts there.
    pub fn line_to(&mut self, point: Vec2) -> &mut Self {
        if self.pen.is_none() {
            self.move_to(point)
        } else {
            self.step(Step::Line(point), point)
        }
    }

    /// Adds a quadratic Bézier curve.
    pub fn quad_to(&mut self, control: Vec2, end: Vec2) -> &mut Self {
        let from = self.pen.unwrap_or(control);
        self.cubic_to(
            from.lerp(control, 2.0 / 3.0),
            end.lerp(control, 2.0 / 3.0),
            end,
        )
    }

    /// Adds a cubic Bézier curve.
    pub fn cubic_to(&mut self, first: Vec2, second: Vec2, end: Vec2) -> &mut Self {
        if self.pen.is_none() {
            self.move_to(first);
        }
        self.step(Step::Cubic([first, second, end]), end)
    }

    /// Adds a line to the start of a circular arc, and the arc from the angle `start` through
    /// `sweep`.
    pub fn arc(&mut self, center: Vec2, radius: f32, start: f32, sweep: f32) -> &mut Self {
        self.elliptical_arc(center, Vec2::splat(radius), start, sweep)
    }

    /// The same for an ellipse whose axes are the canvas's.
    pub fn elliptical_arc(
        &mut self,
        center: Vec2,
        radii: Vec2,
        start: f32,
        sweep: f32,
    ) -> &mut Self {
        let sweep = sweep.clamp(-TAU, TAU);
        let pieces = (sweep.abs() / FRAC_PI_4).ceil().max(1.0);
        // This handle length puts the middle of each cubic on the circle.
        let handle = 4.0 / 3.0 * (sweep / pieces / 4.0).tan();
        let mut from = Vec2::from_angle(start);
        self.line_to(center + from * radii);
        for piece in 1..=pieces as u32 {
            let to = Vec2::from_angle(start + sweep * piece as f32 / pieces);
            let first = center + (from + from.perp() * handle) * radii;
            let second = center + (to - to.perp() * handle) * radii;
            self.cubic_to(first, second, center + to * radii);
            from = to;
        }
        self
    }

    /// Joins the present part back to its start.
    pub fn close(&mut self) -> &mut Self {
        if self.pen.is_some() {
            self.step(Step::Close, self.start)
        } else {
            self
        }
    }

    /// Adds a closed part through `points`.
    pub fn polygon(&mut self, points: impl IntoIterator<Item = Vec2>) -> &mut Self {
        self.pen = None;
        for point in points {
            self.line_to(point);
        }
        self.close()
    }

    /// The same through points that are borrowed.
    pub fn polygon_from(&mut self, points: &[Vec2]) -> &mut Self {
        self.polygon(points.iter().copied())
    }

    /// Adds a whole circle as a part of its own.
    pub fn circle(&mut self, center: Vec2, radius: f32) -> &mut Self {
        self.pen = None;
        self.arc(center, radius, 0.0, TAU).close()
    }

    /// Adds a rectangle with rounded corners as a part of its own.
    pub fn rounded_rect(&mut self, rect: Rect, radius: f32) -> &mut Self {
        let radius = radius.min(rect.size().min_element() * 0.5).max(0.0);
        self.pen = None;
        let centers = rect.grown(-radius).corners();
        // Each arc starts this many quarter turns from the x axis: the top left one at 9 o'clock.
        for (center, quarters) in centers.into_iter().zip([2.0, 3.0, 0.0, 1.0]) {
            self.arc(center, radius, quarters * TAU / 4.0, TAU / 4.0);
        }
        self.close()
    }

    /// A rectangle that holds all of it.
    pub fn bounds(&self) -> Rect {
        let points = self.steps.iter().flat_map(|step| match step {
            Step::Move(point) | Step::Line(point) => std::slice::from_ref(point),
            Step::Cubic(points) => points,
            Step::Close => &[],
        });
        Rect::around(points.copied())
    }

    fn step(&mut self, step: Step, pen: Vec2) -> &mut Self {
        self.steps.push(step);
        self.pen = Some(pen);
        self
    }
}
