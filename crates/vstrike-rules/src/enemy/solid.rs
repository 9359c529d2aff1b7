//! The outline of an enemy that is hit where it is drawn: a wall, a door or a great ship's hull.

use crate::terrain::{SurfacePoint, Terrain};
use beamline_sim::{Pose, Sweep};
use glam::Vec2;

/// Its methods take the enemy's pose, and points on the field.
#[derive(Clone, Debug)]
pub(crate) struct Solid {
    outline: Terrain,
    /// How far its farthest corner is from its centre.
    pub(crate) reach: f32,
}

impl Solid {
    pub(super) fn new(body: &[Vec2]) -> Self {
        Self {
            outline: Terrain::of_block(body.to_vec()),
            reach: body
                .iter()
                .map(|corner| corner.length())
                .fold(0.0, f32::max),
        }
    }

    /// When a moving circle first touches it, from 0 to 1, in a tick in which it has `moved` to
    /// `pose`.
    pub(crate) fn hit(&self, pose: Pose, moved: Vec2, probe: Sweep) -> Option<f32> {
        let around = Sweep {
            from: pose.position - moved,
            to: pose.position,
            radius: self.reach,
        };
        probe.hits(&around)?;
        let own = Sweep {
            from: inward(pose, probe.from + moved),
            to: inward(pose, probe.to),
            ..probe
        };
        if self.outline.is_solid(own.from) {
            Some(0.0)
        } else {
            self.outline.hit(own)
        }
    }

    pub(crate) fn contains(&self, pose: Pose, point: Vec2) -> bool {
        self.is_near(pose, point, 0.0) && self.outline.is_solid(inward(pose, point))
    }

    /// The nearest point of its outline within `reach`.
    pub(crate) fn nearest(&self, pose: Pose, point: Vec2, reach: f32) -> Option<SurfacePoint> {
        if !self.is_near(pose, point, reach) {
            return None;
        }
        let own = self.outline.nearest(inward(pose, point), reach)?;
        let turn = Vec2::from_angle(pose.angle);
        Some(SurfacePoint {
            position: pose.position + turn.rotate(own.position),
            outward: turn.rotate(own.outward),
        })
    }

    /// How far a point is from it, up to `reach`; 0 inside.
    pub(crate) fn clearance(&self, pose: Pose, point: Vec2, reach: f32) -> f32 {
        if self.is_near(pose, point, reach) {
            self.outline.clearance(inward(pose, point), reach)
        } else {
            reach
        }
    }

    fn is_near(&self, pose: Pose, point: Vec2, reach: f32) -> bool {
        pose.position.distance(point) <= self.reach + reach
    }
}

/// A point of the field as the enemy sees it.
fn inward(pose: Pose, point: Vec2) -> Vec2 {
    Vec2::from_angle(-pose.angle).rotate(point - pose.position)
}
