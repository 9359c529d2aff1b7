//! Things to collect.

use crate::level::Bonus;
use crate::tuning::Tuning;
use crate::world::{Pod, PodState, World};
use crate::{DT, Mission};
use glam::Vec2;

impl World {
    pub(super) fn move_pickups(&mut self, mission: &Mission) {
        let (tuning, ship) = (&mission.tuning, &mut self.ship);
        self.pickups.retain(|pickup| {
            let (toward, distance) =
                (ship.pose.position - pickup.pose.position).normalize_and_length();
            let pull = if ship.is_alive() {
                (1.0 - distance / tuning.pickup.magnet).max(0.0)
            } else {
                0.0
            };
            // It rises out of the ground, so that a turret's prize can be reached.
            let ground = mission
                .level
                .terrain
                .nearest(pickup.pose.position + Vec2::X * self.camera, 70.0);
            let drift = (Vec2::NEG_X + ground.map_or(Vec2::ZERO, |surface| surface.outward))
                * tuning.pickup.drift;
            pickup.pose.position += (drift + toward * pull * tuning.pickup.pull) * DT;
            if distance > tuning.pickup.radius || !ship.is_alive() {
                return pickup.pose.position.x > -60.0 || mission.level.wrap.is_some();
            }
            match pickup.bonus {
                Bonus::Power => ship.power = tuning.gun_levels().min(ship.power + 1),
                Bonus::Special => ship.special = Tuning::SPECIAL_LEVELS.min(ship.special + 1),
                Bonus::Repair => {
                    ship.hull = tuning.at(self.setup.difficulty).hull.min(ship.hull + 1)
                }
                Bonus::Pod => {
                    _ = ship.pod.get_or_insert(Pod {
                        position: pickup.pose.position,
                        state: PodState::Returning,
                        velocity: Vec2::ZERO,
                    })
                }
            }
            self.score.points += u64::from(tuning.score.pickup);
            self.effects.collect(pickup.pose.position, pickup.bonus);
            false
        });
    }
}
