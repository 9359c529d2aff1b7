//! The charge beam, the shield and the EMP.

use crate::world::Cue;
use crate::world::{Bolt, World};
use crate::{DT, Mission, Special, action};
use beamline_sim::Actions;
use glam::Vec2;

/// A charge that is let go before this much has built up fires nothing.
const LEAST_CHARGE: f32 = 0.25;

impl World {
    pub(super) fn use_specials(&mut self, mission: &Mission, actions: Actions) {
        let (ship, tuning) = (&mut self.ship, &mission.tuning);
        let at = ship.pose.position;
        if actions.held(action::CHARGE) {
            let before = ship.charge;
            ship.charge = (before + 1.0 / tuning.charge.time as f32).min(1.0);
            if before == 0.0 || (before < 1.0 && ship.charge == 1.0) {
                self.effects.cue(
                    if before == 0.0 {
                        Cue::Charging
                    } else {
                        Cue::Ready
                    },
                    at,
                );
            }
        } else if let charge @ LEAST_CHARGE.. = std::mem::take(&mut ship.charge) {
            let (velocity, radius) = (
                Vec2::X * ship.facing * tuning.charge.speed,
                tuning.charge.radius * charge,
            );
            self.bolts.spawn(Bolt {
                position: at,
                velocity,
                flown: 0.0,
                radius,
                damage: tuning.charge.damage * charge * charge,
                pierces: true,
            });
            self.effects.cue(Cue::Beam, at);
        }

        let special = match self.setup.special {
            Special::Shield => &tuning.shield,
            Special::Emp => &tuning.emp,
            Special::Missiles | Special::RearGun => return,
        };
        let was_ready = ship.energy >= 1.0;
        // Each level of the weapon makes it recharge half as fast again.
        ship.energy =
            (ship.energy + DT * (0.5 + 0.5 * ship.special as f32) / special.recharge).min(1.0);
        if !was_ready && ship.energy >= 1.0 {
            self.effects.cue(Cue::Ready, at);
        }
        if !(was_ready && actions.pressed(action::SPECIAL)) {
            return;
        }
        ship.energy = 0.0;
        ship.shield = special.time;
        self.effects.cue(
            if self.setup.special == Special::Emp {
                Cue::Emp
            } else {
                Cue::Shield
            },
            at,
        );
        self.effects.shock(at, 0x6a8cff, special.radius);
        super::enemy_shots::wipe(self, at, special.radius);
        for enemy in self.enemies.iter_mut().filter(|enemy| {
            enemy.is_active(&mission.kinds) && enemy.pose.position.distance(at) < special.radius
        }) {
            enemy.hurt(special.damage);
        }
    }
}
