//! The ship firing.

use super::specials;
use crate::action;
use crate::mission::Mission;
use crate::setup::Special;
use crate::tuning::{GunTuning, MissileTuning};
use crate::world::actors::{Bolt, Missile, PodState};
use crate::world::effects::Cue;
use crate::world::state::World;
use beamline_sim::{Actions, Pose};
use glam::{Vec2, vec2};

/// How far ahead of the ship's centre a barrel on its axis ends. The others are swept back.
const MUZZLE: f32 = 22.0;
/// How missiles leave the ship: how far from its axis, how steeply outward, and how fast.
const LAUNCH_ASIDE: f32 = 14.0;
const LAUNCH_SLOPE: f32 = 1.3;
const LAUNCH_SPEED: f32 = 240.0;

pub(super) fn fire(world: &mut World, mission: &Mission, actions: Actions) {
    if !world.ship.is_alive() {
        return;
    }
    specials::use_charge(world, mission, actions);
    specials::use_burst(world, mission, actions);

    let ship = &mut world.ship;
    ship.reload = ship.reload.saturating_sub(1);
    ship.missile_reload = ship.missile_reload.saturating_sub(1);
    if !actions.held(action::FIRE) || ship.charge > 0.0 {
        return;
    }
    if ship.reload == 0 {
        fire_guns(world, &mission.tuning.gun);
    }
    if world.ship.missile_reload == 0 && world.setup.special == Special::Missiles {
        launch_missiles(world, &mission.tuning.missile);
    }
}

/// The gun, and with it the rear gun and the pod's.
fn fire_guns(world: &mut World, tuning: &GunTuning) {
    world.ship.reload = tuning.every;
    let ship = world.ship;
    let position = ship.pose.position;
    fire_volley(world, tuning, position, ship.facing, ship.power);
    if world.setup.special == Special::RearGun {
        fire_volley(world, tuning, position, -ship.facing, ship.special + 1);
    }
    if let Some(pod) = ship.pod {
        let facing = match pod.state {
            PodState::Docked(end) => ship.facing * end,
            PodState::Loose | PodState::Returning => ship.facing,
        };
        fire_volley(world, tuning, pod.position, facing, 1);
    }
    world.effects.cue(Cue::Shot, position);
}

/// Fires each barrel that a gun has at `level`, counted from 1.
fn fire_volley(world: &mut World, tuning: &GunTuning, from: Vec2, facing: f32, level: u32) {
    let level = (level as usize).clamp(1, tuning.levels.len());
    for barrel in &tuning.levels[level - 1] {
        world.bolts.spawn(Bolt {
            position: from + vec2((MUZZLE - barrel.aside.abs()) * facing, barrel.aside),
            velocity: Vec2::from_angle(barrel.angle) * vec2(facing, 1.0) * tuning.speed,
            flown: 0.0,
            radius: tuning.radius,
            damage: tuning.damage,
            pierces: false,
        });
    }
}

fn launch_missiles(world: &mut World, tuning: &MissileTuning) {
    let ship = &mut world.ship;
    ship.missile_reload = tuning.every / ship.special;
    for side in [-1.0, 1.0] {
        let position = ship.pose.position + vec2(0.0, side * LAUNCH_ASIDE);
        let angle = vec2(ship.facing, side * LAUNCH_SLOPE).to_angle();
        world.missiles.spawn(Missile {
            pose: Pose::new(position, angle),
            speed: LAUNCH_SPEED,
            age: 0,
            target: None,
        });
    }
}
