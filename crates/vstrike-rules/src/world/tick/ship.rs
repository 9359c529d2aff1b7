//! Flying the ship, and what running into things does to it.

use super::scratch::Scratch;
use crate::action;
use crate::mission::Mission;
use crate::outcome::Outcome;
use crate::terrain::SurfacePoint;
use crate::units::{DT, FIELD, ticks};
use crate::world::actors::{Enemy, Flight, Ship, current, within_bounds};
use crate::world::effects::Cue;
use crate::world::state::World;
use beamline_sim::Actions;
use glam::{Vec2, vec2};

/// How far the stick must be pushed to turn the ship round on a ring.
const TURNING_STICK: f32 = 0.3;
/// How far the ship keeps from terrain: more than its radius, so that its wings do not seem to cut
/// in.
const SKID: f32 = 10.0;
/// How much further it is pushed, so that it does not touch again on the next tick.
const SKID_SLACK: f32 = 0.1;
/// The most that terrain moves it in a tick, so that even a ship caught by a wall slides rather
/// than jumps.
const MAX_PUSH: f32 = 12.0;
/// The speed at which it bounces off terrain.
const REBOUND: f32 = 260.0;
/// The time from losing a ship to the next one, or to the end.
const WRECK_SECONDS: f32 = 2.2;
const EXPLOSION_SIZE: f32 = 60.0;

pub(super) fn fly(world: &mut World, mission: &Mission, seat: usize, actions: Actions) {
    let ship = &mut world.ships[seat];
    ship.from = ship.pose.position;
    ship.grace = ship.grace.saturating_sub(1);
    ship.shield = ship.shield.saturating_sub(1);
    if !ship.is_alive() || world.is_ghost {
        return;
    }
    let mut stick = vec2(
        actions.axis(action::LEFT, action::RIGHT),
        actions.axis(action::UP, action::DOWN),
    );
    ship.is_focused = actions.held(action::FOCUS);
    if ship.is_focused {
        stick = stick.clamp_length_max(1.0) * mission.tuning.ship.focus;
    } else if mission.level.is_ring() && stick.x.abs() > TURNING_STICK {
        ship.facing = stick.x.signum();
    }
    let mut flight = Flight::of(ship).after(DT, stick, &mission.tuning.ship);
    flight.position.y += current(mission, world.clock) * DT;
    ship.pose.position = within_bounds(flight.position);
    ship.velocity = flight.velocity;
    world
        .effects
        .exhaust(ship.pose.position, ship.velocity, ship.facing);
    touch_terrain(world, mission, seat);
}

fn touch_terrain(world: &mut World, mission: &Mission, seat: usize) {
    let terrain = &mission.level.terrain;
    let at = world.in_terrain(world.ships[seat].pose.position);
    let is_inside = terrain.is_solid(at);
    let reach = if is_inside { FIELD.y } else { SKID };
    let Some(surface) = terrain.nearest(at, reach) else {
        if is_inside {
            hurt(world, mission, seat);
        }
        return;
    };
    let scrape = surface.position - Vec2::X * world.camera;
    let out = skid(&mut world.ships[seat], at, surface, is_inside);
    world
        .effects
        .sparks(scrape, out, mission.level.palette.terrain);
    hurt(world, mission, seat);
}

/// Pushes a ship that is `at` a surface off it, and gives the way that it went.
fn skid(ship: &mut Ship, at: Vec2, surface: SurfacePoint, is_inside: bool) -> Vec2 {
    let out = if is_inside {
        surface.outward
    } else {
        (at - surface.position).normalize_or(surface.outward)
    };
    let clear = surface.position + out * (SKID + SKID_SLACK);
    let push = (clear - at).clamp_length_max(MAX_PUSH);
    ship.pose.position = within_bounds(ship.pose.position + push);
    ship.velocity = ship.velocity.reject_from_normalized(out) + out * REBOUND;
    out
}

/// A solid enemy is as terrain to the ship.
pub(super) fn touch_solids(world: &mut World, mission: &Mission, seat: usize, scratch: &Scratch) {
    for &index in scratch.solids() {
        let enemy = world.enemies[index];
        let (pose, kind) = (enemy.pose, &mission.kinds[enemy.kind]);
        let is_in_play = enemy.is_tangible() && world.ships[seat].is_alive() && !world.is_ghost;
        let Some(solid) = kind.solid.as_ref().filter(|_| is_in_play) else {
            continue;
        };
        let at = world.ships[seat].pose.position;
        let is_inside = solid.contains(pose, at);
        if enemy.depth != 0.0 {
            // It is only passing through, and pushes nothing aside.
            if is_inside {
                hurt(world, mission, seat);
            }
        } else if let Some(surface) =
            solid.nearest(pose, at, if is_inside { solid.reach } else { SKID })
        {
            let scrape = surface.position;
            let out = skid(&mut world.ships[seat], at, surface, is_inside);
            world.effects.sparks(scrape, out, kind.shape.color);
            hurt(world, mission, seat);
        }
    }
}

/// Ramming an enemy hurts both.
pub(super) fn touch_enemies(world: &mut World, mission: &Mission, seat: usize, scratch: &Scratch) {
    if !world.ships[seat].is_alive() || world.ships[seat].grace > 0 || world.is_ghost {
        return;
    }
    let sweep = world.ships[seat].sweep(&mission.tuning);
    if let Some((index, _)) =
        scratch.first_hit(&world.enemies, &mission.kinds, sweep, Enemy::is_tangible)
    {
        world.enemies[index].hurt(mission.tuning.ship.ram_damage);
        hurt(world, mission, seat);
    }
}

/// Takes a point of hull, unless the ship is safe just now.
pub(super) fn hurt(world: &mut World, mission: &Mission, seat: usize) {
    let ship = &mut world.ships[seat];
    let is_safe = ship.grace > 0 || ship.shield > 0 || world.is_ghost || world.ending.is_some();
    if is_safe || !ship.is_alive() {
        return;
    }
    ship.hull -= 1;
    ship.grace = mission.tuning.ship.grace;
    world.hits += 1;
    world.score.chain_left = 0;
    world.effects.ship_hit(ship.pose.position);
    if !ship.is_alive() {
        wreck(world, mission, seat);
    }
}

fn wreck(world: &mut World, mission: &Mission, seat: usize) {
    let World { ships, effects, .. } = world;
    let ship = &mut ships[seat];
    let shape = &mission.tuning.ship.shape;
    effects.explode(shape, ship.pose, ship.velocity, EXPLOSION_SIZE);
    effects.cue(Cue::ShipLost, ship.pose.position);
    ship.grace = ticks(WRECK_SECONDS);
    ship.charge = 0.0;
    if world.lives <= 1 && !ships.any_alive() {
        world.ending = Some((Outcome::Died, world.tick + ticks(WRECK_SECONDS)));
    }
}
