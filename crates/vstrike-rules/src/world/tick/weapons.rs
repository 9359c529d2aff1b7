//! The ship firing.

use super::specials;
use crate::action;
use crate::mission::Mission;
use crate::setup::Special;
use crate::tuning::{GunTuning, MissileTuning, Tuning};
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

pub(super) fn fire(world: &mut World, mission: &Mission, seat: usize, actions: Actions) {
    if !world.ships[seat].is_alive() {
        return;
    }
    specials::use_charge(world, mission, seat, actions);
    specials::use_burst(world, mission, seat, actions);

    let ship = &mut world.ships[seat];
    ship.reload = ship.reload.saturating_sub(1);
    ship.missile_reload = ship.missile_reload.saturating_sub(1);
    if !actions.held(action::FIRE) || ship.charge > 0.0 {
        return;
    }
    if ship.reload == 0 {
        fire_guns(world, seat, &mission.tuning);
    }
    if world.ships[seat].missile_reload == 0 && world.setup.special == Special::Missiles {
        launch_missiles(world, seat, &mission.tuning.missile);
    }
}

/// The gun, and with it the rear gun and the pod's.
fn fire_guns(world: &mut World, seat: usize, tuning: &Tuning) {
    world.ships[seat].reload = tuning.gun.every;
    let ship = world.ships[seat];
    let position = ship.pose.position;
    let splay = if ship.is_focused {
        tuning.ship.focus
    } else {
        1.0
    };
    let gun = Gun {
        tuning: &tuning.gun,
        splay,
    };
    gun.fire(world, position, ship.facing, ship.power);
    if world.setup.special == Special::RearGun {
        gun.fire(world, position, -ship.facing, ship.special + 1);
    }
    if let Some(pod) = ship.pod {
        let facing = match pod.state {
            PodState::Docked(end) => ship.facing * end,
            PodState::Loose | PodState::Returning => ship.facing,
        };
        gun.fire(world, pod.position, facing, 1);
    }
    world.effects.cue(Cue::Shot, position);
}

#[derive(Clone, Copy)]
struct Gun<'a> {
    tuning: &'a GunTuning,
    /// What its barrels' angles are multiplied by.
    splay: f32,
}

impl Gun<'_> {
    /// Fires each barrel that it has at `level`, counted from 1.
    fn fire(self, world: &mut World, from: Vec2, facing: f32, level: u32) {
        let Self { tuning, splay } = self;
        let level = (level as usize).clamp(1, tuning.levels.len());
        for barrel in &tuning.levels[level - 1] {
            world.bolts.spawn(Bolt {
                position: from + vec2((MUZZLE - barrel.aside.abs()) * facing, barrel.aside),
                velocity: Vec2::from_angle(barrel.angle * splay) * vec2(facing, 1.0) * tuning.speed,
                flown: 0.0,
                radius: tuning.radius,
                damage: tuning.damage,
                pierces: false,
            });
        }
    }
}

fn launch_missiles(world: &mut World, seat: usize, tuning: &MissileTuning) {
    let ship = &mut world.ships[seat];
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
