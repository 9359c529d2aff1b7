//! The shaders' constants that recording needs too. A test keeps the two in step.

use glam::{UVec2, Vec3};

/// Half the width of a stroke's edge, in pixels.
pub(crate) const RAMP: f32 = 0.75;
/// The same with the plain look.
pub(crate) const PLAIN_RAMP: f32 = 0.5;
/// The cells of the grid that stands in for the backdrop at low quality.
pub(crate) const GRID: UVec2 = UVec2::new(20, 12);
/// How much each channel lights a monochrome screen.
pub(crate) const PHOSPHOR_WEIGHTS: Vec3 = Vec3::new(0.4, 0.45, 0.2);
