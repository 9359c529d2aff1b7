//! What the scene's shaders are told, and the little of their arithmetic that recording repeats.

use crate::frame::Geometry;
use crate::passes::job::{Job, Space};
use crate::passes::look::{Phosphor, within};
use beamline_draw::Color;
use beamline_shaders::constants::PHOSPHOR_WEIGHTS;
use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec3};

/// The most that a look's halo counts for.
const MAX_HALO: f32 = 4.0;
/// The strength of a halo of 1 where bloom adds to it.
const HALO_WITH_BLOOM: f32 = 0.1;
/// With no bloom the halo has to do more, and as sRGB values it needs more to show.
const HALO_ALONE: f32 = 0.6;
/// A halo's radius, as a share of the picture's short side.
const HALO_RADIUS_SHARE: f32 = 1.0 / 200.0;
/// The most that can be, in pixels.
const MAX_HALO_RADIUS: f32 = 20.0;

/// As in `quads.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(crate) struct SceneParams {
    pub(super) phosphor: Phosphor,
    pub(super) clip_per_pixel: Vec2,
    pub(super) data_start: u32,
    pub(super) instance_start: u32,
    pub(super) halo: f32,
    pub(super) halo_radius: f32,
    pub(super) opacity: f32,
    pub(super) spare: f32,
}

impl SceneParams {
    pub(super) fn new(job: &Job, geometry: Geometry) -> Self {
        let look = job.list.look();
        let size = job.list.size().as_vec2();
        let halo_strength = match job.space() {
            Space::Linear => HALO_WITH_BLOOM,
            Space::Imitation => HALO_ALONE,
            Space::Plain => 0.0,
        };
        Self {
            phosphor: Phosphor::of(look),
            clip_per_pixel: 2.0 / size,
            data_start: geometry.data_start,
            instance_start: geometry.instance_start,
            halo: within(look.halo, MAX_HALO) * halo_strength,
            halo_radius: (size.min_element() * HALO_RADIUS_SHARE).clamp(1.0, MAX_HALO_RADIUS),
            opacity: 1.0,
            spare: 0.0,
        }
    }

    /// What the shaders would make of a solid backdrop in a flat scene, as in `on_phosphor`.
    pub(super) fn flat_color(&self, color: Color) -> [f32; 4] {
        let light = Vec3::from_slice(&color.to_linear());
        let monochrome = Vec3::from(self.phosphor.color) * Vec3::from(PHOSPHOR_WEIGHTS).dot(light);
        let shown = light + (monochrome - light) * self.phosphor.share;
        shown.map(encode_srgb).extend(1.0).to_array()
    }
}

/// The standard sRGB curve.
fn encode_srgb(light: f32) -> f32 {
    if light < 0.0031308 {
        light * 12.92
    } else {
        1.055 * light.min(1.0).powf(1.0 / 2.4) - 0.055
    }
}
