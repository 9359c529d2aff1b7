//! What follows from the damage that enemies took during a tick.

use super::director::win;
use super::enemy_shots::cancel;
use super::guns::fire_last;
use super::joints::has_come_off;
use super::scoring::{self, Supply};
use super::spawning::{Arrival, release};
use crate::enemy::Split;
use crate::mission::Mission;
use crate::units::ticks;
use crate::world::actors::{Brain, Enemy, Origin, Pickup};
use crate::world::state::World;
use beamline_sim::Pose;
use glam::Vec2;
use std::f32::consts::TAU;

/// How long a beaten boss breaks up, and how long the run goes on after that.
const BOSS_DEATH_SECONDS: f32 = 2.6;
const AFTERGLOW_SECONDS: f32 = 2.4;
const BOSS_EXPLOSION_SIZE: f32 = 260.0;
/// In an enemy's radii: the reach of the shock at a new phase, and where its pieces start.
const PHASE_SHOCK: f32 = 6.0;
const PIECE_DISTANCE: f32 = 0.4;

/// Moves enemies on to their next phase or their end, and removes those that are gone.
pub(super) fn clear(world: &mut World, mission: &Mission) {
    for index in 0..world.enemies.len() {
        let enemy = &world.enemies[index];
        let kind = &mission.kinds[enemy.kind];
        let is_in_swarm = matches!(enemy.brain, Brain::Swarm { .. });
        // A swarm can be thousands strong, so its members are spared the check.
        let has_phases = !kind.parts.is_empty() || (!kind.phase_at.is_empty() && !is_in_swarm);
        if let Brain::Dying { left } = enemy.brain {
            break_up(world, mission, index, left);
        } else if enemy.hull <= 0.0 || has_come_off(world, mission, enemy) {
            destroy(world, mission, index);
        } else if has_phases {
            update_phase(world, mission, index);
        }
    }
    world.enemies.retain(|enemy| !enemy.has_left);
}

fn break_up(world: &mut World, mission: &Mission, index: usize, ticks_left: u32) {
    let effects = &mut world.effects;
    let boss = &mut world.enemies[index];
    let kind = &mission.kinds[boss.kind];
    if ticks_left > 0 {
        effects.break_up(boss.pose.position, kind, ticks_left);
    } else {
        effects.explode(&kind.shape, boss.pose, boss.velocity, BOSS_EXPLOSION_SIZE);
        boss.has_left = true;
    }
}

fn update_phase(world: &mut World, mission: &Mission, index: usize) {
    let enemy = &world.enemies[index];
    let kind = &mission.kinds[enemy.kind];
    let id = world.enemies.id_at(index);
    let is_shielded =
        kind.is_indestructible || world.parts_of(id).any(|(part, _)| kind.parts[part].shields);
    let has_lost_shield = !is_shielded && kind.has_shielding_parts();
    let full_hull = kind.hull * world.toughness(mission);
    let marks = kind.phase_at.iter().map(|share| full_hull * share);
    let marks_passed = marks.filter(|mark| enemy.hull < *mark).count() as u32;
    let phase = 1 + u32::from(has_lost_shield) + marks_passed;
    if phase == enemy.phase {
        return;
    }

    let enemy = &mut world.enemies[index];
    enemy.is_shielded = is_shielded;
    enemy.phase = phase;
    enemy.clock = 0;
    let position = enemy.pose.position;
    world
        .effects
        .shock(position, kind.shape.color, kind.radius * PHASE_SHOCK);
    if mission.tuning.risk.is_some() && world.boss == Some(id) {
        cancel(world, mission, position, f32::INFINITY, Supply::Limited);
    }
}

fn destroy(world: &mut World, mission: &Mission, index: usize) {
    let enemy = world.enemies[index];
    let kind = &mission.kinds[enemy.kind];
    let points = scoring::kill(world, mission, &enemy);
    world
        .effects
        .points(enemy.pose.position, points.try_into().unwrap_or(u32::MAX));
    if let Some(risk) = &mission.tuning.risk {
        if let Origin::Emplacement(index) = enemy.origin
            && enemy.is_grounded()
        {
            world.bank.note_destroyed(index);
        }
        if kind.hull >= risk.cancelling_hull {
            let reach = kind.radius * risk.cancelling_reach;
            cancel(
                world,
                mission,
                enemy.pose.position,
                reach,
                scoring::supply_of(&enemy),
            );
        }
    }

    fire_last(world, mission, &enemy);
    if let Some(split) = kind.split {
        release_pieces(world, mission, &enemy, split);
    }
    if let Some(bonus) = enemy.drop {
        world.pickups.spawn(Pickup::new(bonus, enemy.pose.position));
    }

    if world.boss == Some(world.enemies.id_at(index)) {
        let left = ticks(BOSS_DEATH_SECONDS);
        world.enemies[index].brain = Brain::Dying { left };
        win(
            world,
            mission,
            ticks(BOSS_DEATH_SECONDS + AFTERGLOW_SECONDS),
        );
    } else {
        world
            .effects
            .explode(&kind.shape, enemy.pose, enemy.velocity, kind.radius);
        world.enemies[index].has_left = true;
    }
}

/// They fly apart in an even ring, turned at random.
fn release_pieces(world: &mut World, mission: &Mission, enemy: &Enemy, split: Split) {
    let radius = mission.kinds[enemy.kind].radius;
    let turn = world.rng.range(0.0..1.0);
    for piece in 0..split.count {
        let angle = (piece as f32 + turn) * TAU / split.count as f32;
        let position = enemy.pose.position + Vec2::from_angle(angle) * radius * PIECE_DISTANCE;
        let arrival = Arrival::new(split.kind, Pose::new(position, angle), enemy.origin);
        release(world, mission, arrival, enemy.velocity);
    }
}
