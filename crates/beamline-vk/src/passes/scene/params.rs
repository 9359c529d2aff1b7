//! What the scene's shaders are told.

use crate::frame::Geometry;
use crate::passes::job::Job;
use bytemuck::{Pod, Zeroable};
use glam::Vec2;

/// As in `quads.wgsl`.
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
    pub(super) padding: f32,
}

impl SceneParams {
    pub(super) fn new(job: &Job, geometry: Geometry) -> Self {
        Self {
            phosphor: job.plan.phosphor.into(),
            clip_per_pixel: 2.0 / job.list.size().as_vec2(),
            data_start: geometry.data_start,
            instance_start: geometry.instance_start,
            halo: job.plan.halo,
            halo_radius: job.plan.halo_radius,
            opacity: 1.0,
            ..Zeroable::zeroed()
        }
    }
}
