//! From a canvas's units to pixels.

use glam::{Affine2, Vec2};

/// Beyond this many pixels, a squared length would overflow.
pub(crate) const MAX_COORDINATE: f32 = 1e18;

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

/// Pixels per unit; the mean of the two axes where they differ.
#[inline]
pub(crate) fn mean_scale(transform: &Affine2) -> f32 {
    transform.matrix2.determinant().abs().sqrt()
}
