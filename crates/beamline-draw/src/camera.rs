//! Looking at a world: flat, or in perspective.

use crate::Rect;
use beamline_sim::{Interpolate, Pose, approach};
use glam::{Affine2, Quat, Vec2, Vec3};
use std::ops::Range;

/// What is nearer to the eye than this share of the focal length counts as behind it.
const NEAR_PLANE: f32 = 0.01;

/// A view of a flat world. Keep it in the game's snapshots, blend it, and draw through
/// [`Canvas::viewed`](crate::Canvas::viewed).
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Camera {
    /// The point of the world in the middle of the view, and how far the camera is turned. Teleport
    /// it to cut.
    pub pose: Pose,
    /// Canvas units for each unit of the world.
    pub zoom: f32,
}

impl Camera {
    /// Looks at `center`, with no zoom or turn.
    pub const fn at(center: Vec2) -> Self {
        Self {
            pose: Pose::at(center),
            zoom: 1.0,
        }
    }

    /// Sets the zoom.
    #[must_use]
    pub const fn zoomed(self, zoom: f32) -> Self {
        Self { zoom, ..self }
    }

    /// Glides toward `target` for a tick of `dt` seconds, halving the gap in every `half_life`
    /// seconds. A target that is not a number is ignored, or the camera would be lost for good.
    pub fn follow(&mut self, target: Vec2, half_life: f32, dt: f32) {
        let next = approach(self.pose.position, target, half_life, dt);
        if next.is_finite() {
            self.pose.position = next;
        }
    }

    /// Moves so that, unturned, it shows nothing outside `world` in `view`. A smaller world is
    /// centred.
    pub fn keep_within(&mut self, world: Rect, view: Rect) {
        let slack = ((world.size() - view.size() / self.zoom) * 0.5).max(Vec2::ZERO);
        let least = world.center() - slack;
        let most = world.center() + slack;
        self.pose.position = self.pose.position.max(least).min(most);
    }

    /// The point of the world that it shows at `point` of `view`: what is under the pointer, given
    /// the game's field or a [viewport](crate::Canvas::viewport)'s area.
    pub fn to_world(&self, point: Vec2, view: Rect) -> Vec2 {
        self.transform(view.center())
            .inverse()
            .transform_point2(point)
    }

    /// The other way: where in `view` it shows a point of the world.
    pub fn to_view(&self, point: Vec2, view: Rect) -> Vec2 {
        self.transform(view.center()).transform_point2(point)
    }

    /// The least rectangle of the world that holds all that it shows in `view`.
    pub fn visible(&self, view: Rect) -> Rect {
        view.transformed(self.transform(view.center()).inverse())
    }

    pub(crate) fn transform(&self, middle: Vec2) -> Affine2 {
        Affine2::from_scale_angle_translation(Vec2::splat(self.zoom), -self.pose.angle, middle)
            * Affine2::from_translation(-self.pose.position)
    }
}

impl Default for Camera {
    fn default() -> Self {
        Self::at(Vec2::ZERO)
    }
}

impl Interpolate for Camera {
    fn interpolate(&self, next: &Self, alpha: f32) -> Self {
        Self {
            pose: self.pose.interpolate(&next.pose, alpha),
            zoom: self.zoom.interpolate(&next.zoom, alpha),
        }
    }
}

/// A view of a world with depth, whose x is to the right, y down and z away.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Camera3 {
    /// Where the eye is.
    pub position: Vec3,
    /// How it is turned from looking along z.
    pub rotation: Quat,
    /// The point of the canvas that it looks at.
    pub center: Vec2,
    /// The distance at which a unit of the world is a unit of the canvas.
    pub focal_length: f32,
    /// The depths over which lines fade from their full colour to nothing.
    pub fade: Range<f32>,
}

impl Camera3 {
    /// An eye at `position` that looks along z, toward `center` on the canvas. Nothing fades.
    pub const fn new(position: Vec3, center: Vec2, focal_length: f32) -> Self {
        Self {
            position,
            rotation: Quat::IDENTITY,
            center,
            focal_length,
            fade: f32::MAX..f32::INFINITY,
        }
    }

    /// Has lines fade over these depths.
    #[must_use]
    pub const fn fading(self, fade: Range<f32>) -> Self {
        Self { fade, ..self }
    }

    /// Turns the eye.
    #[must_use]
    pub const fn turned(self, rotation: Quat) -> Self {
        Self { rotation, ..self }
    }

    /// Where a point appears on the canvas, unless it is behind the eye.
    pub fn project(&self, point: Vec3) -> Option<Vec2> {
        let relative = self.relative(point);
        (relative.z >= self.near()).then(|| self.flattened(relative))
    }

    pub(crate) fn near(&self) -> f32 {
        self.focal_length * NEAR_PLANE
    }

    /// A point as the eye sees it, with z for its depth.
    pub(crate) fn relative(&self, point: Vec3) -> Vec3 {
        self.rotation.conjugate() * (point - self.position)
    }

    pub(crate) fn flattened(&self, relative: Vec3) -> Vec2 {
        self.center + relative.truncate() * (self.focal_length / relative.z)
    }

    /// Where the line between two relative points passes through the near plane, if it does.
    #[inline]
    pub(crate) fn crossing(&self, from: Vec3, to: Vec3) -> Option<Vec3> {
        let near = self.near();
        if (from.z < near) == (to.z < near) {
            return None;
        }
        let share = (near - from.z) / (to.z - from.z);
        Some(from.lerp(to, share).with_z(near))
    }

    /// How much of its colour a line keeps at this depth.
    #[inline]
    pub(crate) fn clearness(&self, depth: f32) -> f32 {
        let faded = (depth - self.fade.start) / (self.fade.end - self.fade.start);
        let left = 1.0 - faded.clamp(0.0, 1.0);
        // Squared, so that it looks even.
        left * left
    }
}
