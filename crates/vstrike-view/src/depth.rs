//! The perspective of what is behind the field, or in front of it.

use beamline::{Affine2, Vec2, vec2};

/// Where the farthest things are.
pub(crate) const VANISHING_POINT: Vec2 = vec2(740.0, 360.0);
/// From the eye to the field, as a depth.
const EYE: f32 = 0.66;

/// How large something at this depth appears.
pub(crate) fn scale(depth: f32) -> f32 {
    EYE / (EYE + depth)
}

/// What takes the plane at this depth to the screen.
pub(crate) fn perspective(depth: f32) -> Affine2 {
    let scale = scale(depth);
    Affine2::from_scale_angle_translation(Vec2::splat(scale), 0.0, VANISHING_POINT * (1.0 - scale))
}
