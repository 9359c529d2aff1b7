//! The player's ship, and how it flies.

use super::{Cue, Pod, World};
use crate::terrain::SurfacePoint;
use crate::tuning::{ShipTuning, Tuning};
use crate::{DT, FIELD, Mission, Outcome, action, ticks};
use beamline_sim::{Actions, Pose, Sweep};
use glam::{Vec2, vec2};
use serde::Serialize;

const START: Vec2 = vec2(220.0, 340.0);
/// How near the field's edges the ship may go.
pub(super) const INSET: Vec2 = vec2(34.0, 22.0);
/// How far the ship keeps from terrain: more than its radius, so that its wings do not seem to cut
/// in.
const SKID: f32 = 10.0;
/// Radians of a current's swell in a second.
const CURRENT_RATE: f32 = 0.55;
const REBOUND: f32 = 260.0;
const WRECK_SECONDS: f32 = 2.2;

/// The player's ship.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Ship {
    /// Where it is.
    pub pose: Pose,
    /// Units per second.
    pub velocity: Vec2,
    /// The hits that it can still take; at 0 it is gone.
    pub hull: u32,
    /// Ticks for which it cannot be hurt; once it is gone, ticks until the next one.
    pub grace: u32,
    /// The level of its gun, from 1.
    pub power: u32,
    /// The level of its special weapon, from 1.
    pub special: u32,
    /// How far its shield or EMP has recharged, from 0 to 1.
    pub energy: f32,
    /// How far its beam has charged, from 0 to 1.
    pub charge: f32,
    /// Ticks for which its shield stays up.
    pub shield: u32,
    /// 1 facing right, -1 facing left.
    pub facing: f32,
    /// Its pod, if it has one.
    pub pod: Option<Pod>,
    /// Ticks until its gun can fire again.
    pub reload: u32,
    pub(super) missile_reload: u32,
    from: Vec2,
}

impl Ship {
    pub(super) fn new(hull: u32) -> Self {
        Self {
            pose: Pose::new(START, 0.0),
            velocity: Vec2::ZERO,
            hull,
            grace: 0,
            power: 1,
            special: 1,
            energy: 1.0,
            charge: 0.0,
            shield: 0,
            facing: 1.0,
            pod: None,
            reload: 0,
            missile_reload: 0,
            from: START,
        }
    }

    /// Whether it is still flying.
    pub fn is_alive(&self) -> bool {
        self.hull > 0
    }

    pub(super) fn sweep(&self, tuning: &Tuning) -> Sweep {
        Sweep {
            from: self.from,
            to: self.pose.position,
            radius: tuning.ship.radius,
        }
    }
}

/// The position and velocity after `dt` with the stick at `stick`. The autopilot plans with this
/// too.
pub(crate) fn fly(
    tuning: &ShipTuning,
    (position, velocity): (Vec2, Vec2),
    stick: Vec2,
    dt: f32,
) -> (Vec2, Vec2) {
    let rate = if stick == Vec2::ZERO {
        tuning.drag
    } else {
        tuning.thrust
    };
    let velocity = velocity.move_towards(stick.clamp_length_max(1.0) * tuning.speed, rate * dt);
    let free = position + velocity * dt;
    let kept = free.clamp(INSET, FIELD - INSET);
    (kept, Vec2::select(kept.cmpeq(free), velocity, Vec2::ZERO))
}

/// How fast a level's current carries the ship down at this moment.
pub fn current(mission: &Mission, clock: u32) -> f32 {
    mission.level.current * libm::sinf(clock as f32 * DT * CURRENT_RATE)
}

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
