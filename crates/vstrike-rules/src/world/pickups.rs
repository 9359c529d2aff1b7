//! Things to collect.

use super::World;
use crate::level::Bonus;
use crate::{DT, Mission};
use glam::Vec2;
use serde::Serialize;

/// A bonus adrift.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Pickup {
    /// What it gives.
    pub bonus: Bonus,
    /// Where it is.
    pub position: Vec2,
}

impl Pickup {
    pub(super) fn new(bonus: Bonus, position: Vec2) -> Self {
        Self { bonus, position }
    }
}

impl World {
    pub(super) fn move_pickups(&mut self, mission: &Mission) {
        let (tuning, ship) = (&mission.tuning, &mut self.ship);
        self.pickups.retain(|pickup| {
            let (toward, distance) = (ship.pose.position - pickup.position).normalize_and_length();
            let pull = if ship.is_alive() { (1.0 - distance / tuning.pickup.magnet).max(0.0) } else { 0.0 };
            // It rises out of the ground, so that a turret's prize can be reached.
            let ground = mission.level.terrain.nearest(pickup.position + Vec2::X * self.camera, 70.0);
            let drift = (Vec2::NEG_X + ground.map_or(Vec2::ZERO, |(_, out)| out)) * tuning.pickup.drift;
            pickup.position += (drift + toward * pull * tuning.pickup.pull) * DT;
            if distance > tuning.pickup.radius || !ship.is_alive() {
                return pickup.position.x > -60.0;
            }
            let (level, limit) = match pickup.bonus {
                Bonus::Power => (&mut ship.power, tuning.gun_levels()),
                Bonus::Missiles => (&mut ship.missiles, tuning.missile_levels()),
                Bonus::Repair => (&mut ship.hull, tuning.ship.hull),
            };
            *level = limit.min(*level + 1);
            self.score.points += u64::from(tuning.score.pickup);
            self.effects.collect(pickup.position, pickup.bonus);
            false
        });
    }
}
