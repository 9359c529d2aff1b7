//! What the scene's shaders are told.

use crate::frame::Geometry;
use beamline_draw::raw::{Plan, Space};
use beamline_shaders::constants::{IMITATION, LINEAR, PLAIN};
use bytemuck::{Pod, Zeroable};
use glam::{UVec2, Vec2};

/// As in `spaces.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(crate) struct SceneParams {
    pub(super) phosphor: [f32; 4],
    pub(super) clip_per_pixel: Vec2,
    pub(super) data_start: u32,
    pub(super) instance_start: u32,
    pub(super) halo: f32,
    pub(super) halo_radius: f32,
    pub(super) shift: Vec2,
    pub(super) group_shift: Vec2,
    pub(super) opacity: f32,
    pub(super) space: u32,
    pub(super) time: f32,
    pub(super) glow_only: f32,
    pub(super) padding: [f32; 2],
}

impl SceneParams {
    pub(super) fn new(plan: &Plan, size: UVec2, geometry: Geometry) -> Self {
        Self {
            phosphor: plan.phosphor.into(),
            clip_per_pixel: 2.0 / size.as_vec2(),
            data_start: geometry.data_start,
            instance_start: geometry.instance_start,
            halo: plan.halo,
            halo_radius: plan.halo_radius,
            opacity: 1.0,
            space: match plan.space {
                Space::Linear => LINEAR,
                Space::Plain => PLAIN,
                Space::Imitation => IMITATION,
            },
            time: plan.backdrop.time,
            ..Zeroable::zeroed()
        }
    }
}
