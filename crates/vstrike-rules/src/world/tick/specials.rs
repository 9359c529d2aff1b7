//! The charge beam, the shield and the EMP.

use super::enemy_shots;
use super::scoring::Supply;
use crate::action;
use crate::mission::Mission;
use crate::setup::Special;
use crate::tuning::{BurstTuning, ChargeTuning};
use crate::units::DT;
use crate::world::actors::Bolt;
use crate::world::effects::Cue;
use crate::world::state::World;
use beamline_sim::Actions;
use glam::Vec2;

/// A charge that is let go before this much has built up fires nothing.
const LEAST_CHARGE: f32 = 0.25;
const SHOCK_COLOR: u32 = 0x6a8cff;

pub(super) fn use_charge(world: &mut World, mission: &Mission, seat: usize, actions: Actions) {
    if actions.held(action::CHARGE) && !world.setup.start.is_bare {
        build_charge(world, seat, &mission.tuning.charge);
    } else {
        release_charge(world, seat, &mission.tuning.charge);
    }
}

fn build_charge(world: &mut World, seat: usize, tuning: &ChargeTuning) {
    let ship = &mut world.ships[seat];
    let before = ship.charge;
    ship.charge = (before + 1.0 / tuning.time as f32).min(1.0);
    if before == 0.0 {
        world.effects.cue(Cue::Charging, ship.pose.position);
    } else if before < 1.0 && ship.charge == 1.0 {
        world.effects.cue(Cue::Ready, ship.pose.position);
    }
}

fn release_charge(world: &mut World, seat: usize, tuning: &ChargeTuning) {
    let ship = &mut world.ships[seat];
    let charge = ship.charge;
    ship.charge = 0.0;
    if charge >= LEAST_CHARGE {
        world.bolts.spawn(Bolt {
            position: ship.pose.position,
            velocity: Vec2::X * ship.facing * tuning.speed,
            flown: 0.0,
            radius: tuning.radius * charge,
            damage: tuning.damage * charge * charge,
            pierces: true,
        });
        world.effects.cue(Cue::Beam, ship.pose.position);
    }
}

/// Recharges the shield or the EMP, and sets it off when asked.
pub(super) fn use_burst(world: &mut World, mission: &Mission, seat: usize, actions: Actions) {
    let (tuning, cue) = match world.setup.special {
        Special::Shield => (&mission.tuning.shield, Cue::Shield),
        Special::Emp => (&mission.tuning.emp, Cue::Emp),
        Special::Missiles | Special::RearGun => return,
    };
    if world.ships[seat].energy < 1.0 {
        recharge(world, seat, tuning);
    } else if actions.pressed(action::SPECIAL) {
        world.effects.cue(cue, world.ships[seat].pose.position);
        set_off(world, mission, seat, tuning);
    }
}

fn recharge(world: &mut World, seat: usize, tuning: &BurstTuning) {
    let ship = &mut world.ships[seat];
    // Each level of the weapon makes it recharge half as fast again.
    let rate = 0.5 + 0.5 * ship.special as f32;
    ship.energy = (ship.energy + DT * rate / tuning.recharge).min(1.0);
    if ship.energy >= 1.0 {
        world.effects.cue(Cue::Ready, ship.pose.position);
    }
}

fn set_off(world: &mut World, mission: &Mission, seat: usize, tuning: &BurstTuning) {
    let center = world.ships[seat].pose.position;
    world.ships[seat].energy = 0.0;
    world.ships[seat].shield = tuning.time;
    world.effects.shock(center, SHOCK_COLOR, tuning.radius);
    enemy_shots::cancel(world, mission, center, tuning.radius, Supply::Endless);
    for enemy in &mut world.enemies {
        let is_in_reach = enemy.pose.position.distance(center) < tuning.radius;
        if is_in_reach && enemy.is_active(&mission.kinds) {
            enemy.hurt(tuning.damage);
        }
    }
}
