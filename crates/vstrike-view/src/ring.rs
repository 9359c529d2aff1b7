//! The perspective of a level that wraps around.
//!
//! Such a level is a ring, shown as the wall of a drum. The field is the drum's near side, and what
//! lies beyond the field's edges curves away and shrinks.

use beamline::{Affine2, Vec2, vec2};
use std::f32::consts::PI;
use vstrike_rules::FIELD;

/// The drum's radius.
pub(crate) const RADIUS: f32 = 1050.0;
/// From the eye to the near wall.
const DISTANCE: f32 = 1500.0;
/// How far to each side the wall is true to scale. The rest of the ring is spread over the rest of
/// the drum.
const NEAR: f32 = 720.0;

/// Where a point of the ring appears, and how large.
#[derive(Clone, Copy)]
pub(crate) struct Projected {
    pub(crate) at: Vec2,
    pub(crate) scale: f32,
}

/// Projects a point of a ring that is `length` around.
pub(crate) fn project(at: Vec2, length: f32) -> Projected {
    let offset = at - FIELD * 0.5;
    let beyond = (offset.x.abs() - NEAR).max(0.0) / (length * 0.5 - NEAR).max(1.0);
    let near_angle = offset.x.abs().min(NEAR) / RADIUS;
    let far_angle = beyond.min(1.0) * (PI - NEAR / RADIUS);
    let angle = offset.x.signum() * (near_angle + far_angle);
    let scale = DISTANCE / (DISTANCE + RADIUS * (1.0 - angle.cos()));
    Projected {
        at: FIELD * 0.5 + vec2(RADIUS * angle.sin(), offset.y) * scale,
        scale,
    }
}

/// What takes the surroundings of a point of the ring to the screen.
pub(crate) fn bend(at: Vec2, length: f32) -> Affine2 {
    let seen = project(at, length);
    let shift = seen.at - at * seen.scale;
    Affine2::from_scale_angle_translation(Vec2::splat(seen.scale), 0.0, shift)
}
