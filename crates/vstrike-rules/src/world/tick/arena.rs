//! A level that wraps around: the camera follows the ship, and the field is the near side of a
//! ring.

use crate::world::World;
use crate::{DT, FIELD};
use glam::Vec2;

/// How far behind the middle the ship settles, so that more is seen ahead than astern.
const LEAD: f32 = 170.0;
const FOLLOW: f32 = 4.5;

/// The x nearest to the field's middle that is the same place on a ring of this length.
pub(super) fn wrapped(x: f32, length: f32) -> f32 {
    (x - FIELD.x * 0.5 + length * 0.5).rem_euclid(length) + FIELD.x * 0.5 - length * 0.5
}

impl World {
    /// Moves the camera, which is to say everything else the other way.
    pub(super) fn follow_ship(&mut self, length: f32) {
        let ship = &mut self.ship;
        let shift = Vec2::X
            * (ship.velocity.x * 0.8
                + (ship.pose.position.x - FIELD.x * 0.5 + ship.facing * LEAD) * FOLLOW)
            * DT;
        self.camera += shift.x;
        ship.pose.position -= shift;
        ship.pod.iter_mut().for_each(|pod| pod.position -= shift);
        self.bolts
            .iter_mut()
            .for_each(|bolt| bolt.position -= shift);
        self.missiles
            .iter_mut()
            .for_each(|missile| missile.pose.position -= shift);
        self.bullets
            .iter_mut()
            .for_each(|bullet| bullet.position -= shift);
        self.effects
            .particles
            .iter_mut()
            .for_each(|particle| particle.pose.position -= shift);
        for pose in self
            .enemies
            .iter_mut()
            .map(|enemy| &mut enemy.pose)
            .chain(self.pickups.iter_mut().map(|pickup| &mut pickup.pose))
        {
            pose.position -= shift;
            if (pose.position.x - FIELD.x * 0.5).abs() > length * 0.5 {
                pose.teleport(pose.position.with_x(wrapped(pose.position.x, length)));
            }
        }
    }
}
