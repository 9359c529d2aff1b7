//! A list's look and backdrop, in the forms that several passes need.

use beamline_draw::{Backdrop, Color, Look};
use bytemuck::{Pod, Zeroable};

/// The one colour of a monochrome screen. The shaders see it as a `vec4f`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct Phosphor {
    pub(super) color: [f32; 3],
    /// 1 if the look has a phosphor, and 0 if not.
    pub(super) share: f32,
}

impl Phosphor {
    pub(super) fn of(look: &Look) -> Self {
        let [red, green, blue, _] = look.phosphor.unwrap_or_default().to_linear();
        Self {
            color: [red, green, blue],
            share: f32::from(look.phosphor.is_some() && !look.plain),
        }
    }
}

/// A setting as the shaders can bear it: from 0 to `limit`, and 0 if it is not a number.
pub(super) fn within(value: f32, limit: f32) -> f32 {
    if value > 0.0 { value.min(limit) } else { 0.0 }
}

/// The one colour of a backdrop that has no other.
pub(super) fn solid_color(backdrop: &Backdrop) -> Option<Color> {
    (*backdrop == Backdrop::solid(backdrop.top)).then_some(backdrop.top)
}
