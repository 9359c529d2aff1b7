//! The player's ship, and how it flies.

use super::pod::Pod;
use crate::mission::Mission;
use crate::tuning::{ShipTuning, Tuning};
use crate::units::{DT, FIELD};
use beamline_sim::{Pose, Sweep};
use glam::{Vec2, vec2};
use serde::Serialize;

const START: Vec2 = vec2(220.0, 340.0);
/// How near the field's edges the ship may go.
pub(crate) const INSET: Vec2 = vec2(34.0, 22.0);
/// Radians of a current's swell in a second.
const CURRENT_RATE: f32 = 0.55;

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
    pub(crate) missile_reload: u32,
    /// Where it was a tick ago.
    pub(crate) from: Vec2,
}

impl Ship {
    pub(crate) fn new(hull: u32) -> Self {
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

    pub(crate) fn sweep(&self, tuning: &Tuning) -> Sweep {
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
