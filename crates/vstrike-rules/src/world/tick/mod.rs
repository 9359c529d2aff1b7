//! The order in which a tick changes the world.

mod combat;
mod crowd;
mod director;
mod enemies;
mod enemy_shots;
mod flocking;
mod guns;
mod pickups;
mod pod;
mod ring;
mod scratch;
mod ship;
mod ship_shots;
mod spawning;
mod specials;
mod turning;
mod weapons;

pub(crate) use scratch::Scratch;

use crate::world::World;
use crate::{DT, Mission};
use beamline_sim::Actions;

impl World {
    pub(crate) fn step(&mut self, mission: &Mission, actions: Actions, scratch: &mut Scratch) {
        self.tick = self.tick.saturating_add(1);
        self.restart_if_lost(mission);
        (self.clock, self.alert) = (self.clock.saturating_add(1), self.alert.saturating_sub(1));
        if mission.level.wrap.is_none() {
            // From the clock rather than summed, so that rounding does not build up.
            self.camera =
                (f64::from(self.clock) * f64::from(mission.level.scroll) * f64::from(DT)) as f32;
        }
        self.effects.step(if mission.level.wrap.is_none() {
            mission.level.scroll
        } else {
            0.0
        });
        self.score.chain_left = self.score.chain_left.saturating_sub(1);
        if self.score.chain_left == 0 {
            self.score.chain = 0;
        }

        self.follow_script(mission);
        ship::fly(self, mission, actions);
        enemies::fly(self, mission, scratch);
        ship_shots::fly(self, mission, scratch);
        pod::fly(self, mission, actions, scratch);
        enemy_shots::fly(self, mission);
        ship::touch_enemies(self, mission, scratch);
        pickups::drift(self, mission);
        // New shots stay at their muzzles until the next tick.
        weapons::fire(self, mission, actions);
        guns::fire(self, mission);
        self.clear_wrecks(mission);
        if let Some(length) = mission.level.wrap {
            ring::follow_ship(self, length);
        }
    }
}
