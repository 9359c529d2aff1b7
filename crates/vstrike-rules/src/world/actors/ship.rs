//! The player's ship, and how it flies.

use super::pod::Pod;
use crate::mission::Mission;
use crate::start::Loadout;
use crate::tuning::{ShipTuning, Tuning};
use crate::units::{DT, FIELD};
use beamline_sim::{Pose, Sweep};
use glam::{Vec2, vec2};
use serde::Serialize;

const START: Vec2 = vec2(220.0, 340.0);
/// Where the second ship starts, from the first.
const WINGMAN: Vec2 = vec2(-60.0, 70.0);
/// How near the field's edges the ship may go.
const INSET: Vec2 = vec2(34.0, 22.0);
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
    /// Whether it flies slowly and fires narrowly. That follows from the tick's input alone.
    #[serde(skip)]
    pub is_focused: bool,
}

impl Ship {
    pub(crate) fn new(seat: usize, hull: u32) -> Self {
        let start = START + WINGMAN * seat as f32;
        Self {
            pose: Pose::new(start, 0.0),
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
            from: start,
            is_focused: false,
        }
    }

    /// One that starts a run with these upgrades.
    pub(crate) fn fitted(seat: usize, hull: u32, loadout: Loadout, tuning: &Tuning) -> Self {
        let ship = Self::new(seat, hull.saturating_sub(loadout.damage).max(1));
        Self {
            power: loadout.power.clamp(1, tuning.gun_levels()),
            special: loadout.special.clamp(1, Tuning::SPECIAL_LEVELS),
            pod: loadout
                .has_pod
                .then(|| Pod::coming_from(ship.pose.position + Vec2::X)),
            ..ship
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

/// Where a ship is and how it moves. The autopilot plans with this too.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flight {
    pub(crate) position: Vec2,
    pub(crate) velocity: Vec2,
}

impl Flight {
    pub(crate) fn of(ship: &Ship) -> Self {
        Self {
            position: ship.pose.position,
            velocity: ship.velocity,
        }
    }

    /// What `seconds` with the stick at `stick` make of it. The field's edges stop it dead.
    pub(crate) fn after(self, seconds: f32, stick: Vec2, tuning: &ShipTuning) -> Self {
        let rate = if stick == Vec2::ZERO {
            tuning.drag
        } else {
            tuning.thrust
        };
        let wanted = stick.clamp_length_max(1.0) * tuning.speed;
        let velocity = self.velocity.move_towards(wanted, rate * seconds);
        let free = self.position + velocity * seconds;
        let position = within_bounds(free);
        Self {
            position,
            velocity: Vec2::select(position.cmpeq(free), velocity, Vec2::ZERO),
        }
    }
}

/// The point nearest to `point` that the ship and its pod may reach.
pub(crate) fn within_bounds(point: Vec2) -> Vec2 {
    point.clamp(INSET, FIELD - INSET)
}

/// How fast a level's current carries the ship down at this moment.
pub fn current(mission: &Mission, clock: u32) -> f32 {
    mission.level.current * libm::sinf(clock as f32 * DT * CURRENT_RATE)
}
