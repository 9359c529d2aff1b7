//! A level that wraps around: the camera follows the ship, and the field is the near side of a
//! ring.

use crate::units::{DT, FIELD};
use crate::world::actors::{Brain, Ship, within_bounds};
use crate::world::state::World;
use beamline_sim::Pose;
use glam::Vec2;

const MIDDLE: f32 = FIELD.x * 0.5;
/// How far behind the middle the ship settles, so that more is seen ahead than astern.
const LEAD: f32 = 170.0;
/// How quickly the camera brings the ship to that place, per second.
const FOLLOW_RATE: f32 = 4.5;
/// The share of the ship's speed that the camera takes up at once.
const SPEED_SHARE: f32 = 0.8;

/// Moves the camera, which is to say everything else the other way.
pub(super) fn follow_ship(world: &mut World, length: f32) {
    // The field follows the first that still flies, and takes the other along at its edge.
    let leader = world.ships.iter().position(Ship::is_alive).unwrap_or(0);
    let ship = &world.ships[leader];
    let lag = ship.pose.position.x - MIDDLE + ship.facing * LEAD;
    let speed = ship.velocity.x * SPEED_SHARE + lag * FOLLOW_RATE;
    let shift = Vec2::X * speed * DT;
    world.camera += shift.x;

    for (seat, ship) in world.ships.iter_mut().enumerate() {
        ship.pose.position -= shift;
        if seat != leader {
            ship.pose.position = within_bounds(ship.pose.position);
        }
        if let Some(pod) = &mut ship.pod {
            pod.position -= shift;
        }
    }
    for bolt in &mut world.bolts {
        bolt.position -= shift;
    }
    for missile in &mut world.missiles {
        missile.pose.position -= shift;
    }
    for bullet in &mut world.bullets {
        bullet.position -= shift;
    }
    for salvo in &mut world.salvos {
        salvo.muzzle -= shift;
    }
    for particle in world.effects.particles.iter_mut() {
        particle.pose.position -= shift;
    }
    // Only these last long enough to come round.
    for enemy in &mut world.enemies {
        let before = enemy.pose.position;
        shift_around(&mut enemy.pose, shift, length);
        if let Brain::Scripted(leg) = &mut enemy.brain {
            leg.from += enemy.pose.position - before;
            leg.to += enemy.pose.position - before;
        }
    }
    for pickup in &mut world.pickups {
        shift_around(&mut pickup.pose, shift, length);
    }
}

/// Keeps x at the one nearest to the field's middle of all that are the same place on the ring.
fn shift_around(pose: &mut Pose, shift: Vec2, length: f32) {
    pose.position -= shift;
    let half = length * 0.5;
    let from_middle = pose.position.x - MIDDLE;
    if from_middle.abs() > half {
        let x = (from_middle + half).rem_euclid(length) + MIDDLE - half;
        pose.teleport(pose.position.with_x(x));
    }
}
