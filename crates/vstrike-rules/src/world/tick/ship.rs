//! The player's ship, and how it flies.

use crate::terrain::SurfacePoint;
use crate::world::actors::INSET;
use crate::world::{Cue, World, current, fly};
use crate::{DT, FIELD, Mission, Outcome, action, ticks};
use beamline_sim::Actions;
use glam::{Vec2, vec2};

/// How far the ship keeps from terrain: more than its radius, so that its wings do not seem to cut
/// in.
const SKID: f32 = 10.0;
const REBOUND: f32 = 260.0;
const WRECK_SECONDS: f32 = 2.2;

impl World {
    pub(super) fn move_ship(&mut self, mission: &Mission, actions: Actions) {
        let ship = &mut self.ship;
        ship.from = ship.pose.position;
        (ship.grace, ship.shield) = (ship.grace.saturating_sub(1), ship.shield.saturating_sub(1));
        if !ship.is_alive() || self.is_ghost {
            return;
        }
        let stick = vec2(
            actions.axis(action::LEFT, action::RIGHT),
            actions.axis(action::UP, action::DOWN),
        );
        (ship.pose.position, ship.velocity) =
            fly(&mission.tuning.ship, (ship.from, ship.velocity), stick, DT);
        ship.pose.position.y = (ship.pose.position.y + current(mission, self.clock) * DT)
            .clamp(INSET.y, FIELD.y - INSET.y);
        if mission.level.wrap.is_some() && stick.x.abs() > 0.3 {
            ship.facing = stick.x.signum();
        }
        self.effects
            .exhaust(ship.pose.position, ship.velocity, ship.facing);

        let (terrain, at) = (
            &mission.level.terrain,
            self.in_terrain(self.ship.pose.position),
        );
        let is_inside = terrain.is_solid(at);
        let Some(SurfacePoint {
            position: surface,
            outward: out,
        }) = terrain.nearest(at, if is_inside { FIELD.y } else { SKID })
        else {
            return if is_inside {
                self.hurt_ship(mission)
            };
        };
        let out = if is_inside {
            out
        } else {
            (at - surface).normalize_or(out)
        };
        let ship = &mut self.ship;
        // Pushed out a little each tick, so that even a ship caught by a wall slides rather than
        // jumps.
        let push = (surface + out * (SKID + 0.1) - at).clamp_length_max(12.0);
        ship.pose.position = (ship.pose.position + push).clamp(INSET, FIELD - INSET);
        ship.velocity = ship.velocity.reject_from_normalized(out) + out * REBOUND;
        self.effects.sparks(
            surface - Vec2::X * self.camera,
            out,
            mission.level.palette.terrain,
        );
        self.hurt_ship(mission);
    }

    pub(super) fn hurt_ship(&mut self, mission: &Mission) {
        let ship = &mut self.ship;
        if self.is_ghost
            || ship.grace > 0
            || ship.shield > 0
            || !ship.is_alive()
            || self.ending.is_some()
        {
            return;
        }
        ship.hull -= 1;
        ship.grace = mission.tuning.ship.grace;
        self.score.chain_left = 0;
        self.effects.ship_hit(ship.pose.position);
        if !ship.is_alive() {
            self.effects
                .explode(&mission.tuning.ship.shape, ship.pose, ship.velocity, 60.0);
            self.effects.cue(Cue::ShipLost, ship.pose.position);
            (ship.grace, ship.charge) = (ticks(WRECK_SECONDS), 0.0);
            self.ending = (self.lives <= 1).then_some((Outcome::Died, self.tick + ship.grace));
        }
    }
}
