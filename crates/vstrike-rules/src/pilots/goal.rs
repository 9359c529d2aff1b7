//! Where a pilot would like to be, danger aside.

use super::threats::Wall;
use crate::mission::Mission;
use crate::units::{FIELD, is_on_field};
use crate::world::{Enemy, World};
use glam::{Vec2, vec2};

/// Where it waits with nothing to do.
const HOME: Vec2 = vec2(250.0, 360.0);
/// It goes for a pickup once that has come to this x.
const PICKUP_RANGE: f32 = 800.0;
/// An enemy must be this far ahead to be worth lining up with.
const LEAST_RANGE: f32 = 60.0;
/// The seconds that it allows itself for lining up, on top of its shot's flight.
const AIM_LAG: f32 = 0.1;
/// It closes to this share of its gun's range, unless the enemy will come that near within so
/// many seconds.
const RANGE_USED: f32 = 0.85;
const PATIENCE: f32 = 1.5;
/// In choosing a target: the weight of its x against its height from the ship, and how much nearer
/// one that carries a bonus seems.
const RANGE_WEIGHT: f32 = 0.4;
const BONUS_APPEAL: f32 = 600.0;

/// How many heights are tried for a way through the terrain, and the step between them.
const HEIGHTS: u32 = 60;
const HEIGHT_STEP: f32 = 24.0;
/// A height is open if so many points ahead, so many seconds apart, are this clear of terrain.
const PROBES: u32 = 6;
const PROBE_SECONDS: f32 = 0.35;
const CLEARANCE: f32 = 36.0;
/// How near the field's top and bottom it is willing to fly.
const EDGE_CLEARANCE: f32 = 30.0;

/// On a ring: how much further something behind it seems, the distance that it fights from, and
/// how far it heads the other way in order to turn round.
const BEHIND_PENALTY: f32 = 200.0;
const FIGHTING_DISTANCE: f32 = 420.0;
const TURNING_DISTANCE: f32 = 90.0;

pub(super) fn choose(world: &World, mission: &Mission) -> Vec2 {
    if mission.level.is_ring() {
        on_ring(world, mission)
    } else {
        while_scrolling(world, mission)
    }
}

fn pickups_on_field(world: &World) -> impl Iterator<Item = Vec2> {
    let positions = world.pickups.iter().map(|pickup| pickup.pose.position);
    positions.filter(|position| is_on_field(*position, 0.0))
}

/// At a pickup, or else level with the most pressing enemy; and clear of what is coming.
fn while_scrolling(world: &World, mission: &Mission) -> Vec2 {
    let pickup = pickups_on_field(world).find(|pickup| pickup.x < PICKUP_RANGE);
    let wanted = pickup
        .or_else(|| firing_place(world, mission))
        .unwrap_or(HOME);
    let mut heights = (0..HEIGHTS).map(|attempt| {
        let side = if attempt % 2 == 0 { 1.0 } else { -1.0 };
        wanted.y + (attempt / 2) as f32 * side * HEIGHT_STEP
    });
    let open = heights.find(|y| is_open(world, mission, *y));
    wanted.with_y(open.unwrap_or(world.ship().pose.position.y))
}

/// A place from which a shot would meet the most pressing enemy.
fn firing_place(world: &World, mission: &Mission) -> Option<Vec2> {
    let ship = world.ship().pose.position;
    let meeting = |enemy: &Enemy| {
        let flight = (enemy.pose.position.x - ship.x) / mission.tuning.gun.speed;
        enemy.pose.position + enemy.velocity * (flight + AIM_LAG)
    };
    let remoteness = |enemy: &Enemy| {
        let at = meeting(enemy);
        let appeal = enemy.drop.map_or(0.0, |_| BONUS_APPEAL);
        at.x * RANGE_WEIGHT + (at.y - ship.y).abs() - appeal
    };
    let target = world
        .enemies
        .iter()
        .filter(|enemy| enemy.is_active(&mission.kinds) && !enemy.is_shielded)
        .filter(|enemy| enemy.pose.position.x > ship.x + LEAST_RANGE)
        .min_by(|a, b| remoteness(a).total_cmp(&remoteness(b)))?;
    let place = meeting(target);
    let in_range =
        place.x + target.velocity.x.min(0.0) * PATIENCE - mission.tuning.gun_range() * RANGE_USED;
    Some(place.with_x(in_range.max(HOME.x)))
}

fn is_open(world: &World, mission: &Mission, y: f32) -> bool {
    let level = &mission.level;
    let is_clear = |probe: u32| {
        let x = world.ship().pose.position.x
            + probe as f32 * level.speed_at(world.clock) * PROBE_SECONDS;
        let ahead = world.in_terrain(vec2(x, y));
        // What can be shot away is no reason to look elsewhere.
        let lasting = world.enemies.iter().filter(|enemy| enemy.is_shielded);
        let mut walls =
            lasting.filter_map(|enemy| Wall::of(enemy, mission, probe as f32 * PROBE_SECONDS));
        let here = world.ship().pose.position.with_y(y);
        level.terrain.clearance(ahead, CLEARANCE) >= CLEARANCE
            && walls.all(|wall| wall.clearance(mission, here, 0.0, CLEARANCE) >= CLEARANCE)
    };
    (EDGE_CLEARANCE..FIELD.y - EDGE_CLEARANCE).contains(&y) && (0..PROBES).all(is_clear)
}

/// At the nearest pickup, or else facing the nearest enemy from a distance.
fn on_ring(world: &World, mission: &Mission) -> Vec2 {
    let ship = world.ship().pose.position;
    let facing = world.ship().facing;
    let remoteness = |at: &Vec2| {
        let is_behind = (at.x - ship.x) * facing < 0.0;
        at.distance(ship) + if is_behind { BEHIND_PENALTY } else { 0.0 }
    };
    let by_remoteness = |a: &Vec2, b: &Vec2| remoteness(a).total_cmp(&remoteness(b));
    if let Some(pickup) = pickups_on_field(world).min_by(by_remoteness) {
        return pickup;
    }
    let targets = world
        .enemies
        .iter()
        .filter(|enemy| !mission.kinds[enemy.kind].is_indestructible)
        .map(|enemy| enemy.pose.position);
    let Some(target) = targets.min_by(by_remoteness) else {
        return ship;
    };
    let way = (target.x - ship.x).signum();
    let distance = if way == facing {
        ((target.x - ship.x).abs() - FIGHTING_DISTANCE).max(0.0)
    } else {
        TURNING_DISTANCE
    };
    vec2(ship.x + way * distance, target.y)
}
