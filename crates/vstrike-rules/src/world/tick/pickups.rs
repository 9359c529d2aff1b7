//! How pickups drift, and what collecting one does.

use crate::level::Bonus;
use crate::mission::Mission;
use crate::setup::Setup;
use crate::tuning::Tuning;
use crate::units::DT;
use crate::world::actors::{Pickup, Pod, Ship};
use crate::world::score::Merit;
use crate::world::state::World;
use glam::Vec2;

/// A pickup this near to terrain rises out of it, so that a turret's prize can be reached.
const GROUND_CLEARANCE: f32 = 70.0;
/// How far beyond the left edge a pickup is lost.
const LOST_MARGIN: f32 = 60.0;

pub(super) fn drift(world: &mut World, mission: &Mission) {
    let Mission { level, tuning, .. } = mission;
    world.pickups.retain(|pickup| {
        let position = pickup.pose.position;
        let seat = world.ships.seat_nearest(position);
        let ship = &mut world.ships[seat];
        let (toward, distance) = (ship.pose.position - position).normalize_and_length();
        let pull = if ship.is_alive() {
            (1.0 - distance / tuning.pickup.magnet).max(0.0)
        } else {
            0.0
        };
        let in_terrain = position + Vec2::X * world.camera;
        let ground = level.terrain.nearest(in_terrain, GROUND_CLEARANCE);
        let rise = ground.map_or(Vec2::ZERO, |surface| surface.outward);
        let drift = (Vec2::NEG_X + rise) * tuning.pickup.drift;
        pickup.pose.position += (drift + toward * pull * tuning.pickup.pull) * DT;

        if distance > tuning.pickup.radius || !ship.is_alive() {
            return pickup.pose.position.x > -LOST_MARGIN || level.is_ring();
        }
        grant(ship, pickup, tuning, world.setup);
        if !pickup.is_spare {
            world.score.earn(Merit::Pickups, tuning.score.pickup.into());
        }
        world.effects.collect(pickup.pose.position, pickup.bonus);
        false
    });
}

fn grant(ship: &mut Ship, pickup: &Pickup, tuning: &Tuning, setup: Setup) {
    match pickup.bonus {
        Bonus::Power => ship.power = tuning.gun_levels().min(ship.power + 1),
        Bonus::Special => ship.special = Tuning::SPECIAL_LEVELS.min(ship.special + 1),
        Bonus::Repair => ship.hull = tuning.at(setup.difficulty).hull.min(ship.hull + 1),
        Bonus::Pod if ship.pod.is_some() || setup.start.is_bare => {}
        Bonus::Pod => ship.pod = Some(Pod::coming_from(pickup.pose.position)),
    }
}
