//! How the members of a swarm keep together.

use super::scratch::Scratch;
use crate::mission::Mission;
use crate::units::FIELD;
use crate::world::actors::Enemy;
use crate::world::state::World;
use beamline_sim::Sweep;
use glam::Vec2;

/// How far a member sees, and how many others it heeds.
const SIGHT: f32 = 56.0;
const FLOCKMATES: usize = 7;
/// The distance within which it shies from another.
const ELBOW_ROOM: f32 = 30.0;
/// One whose kind gives its elbow room sees no further than that, and heeds enough others that
/// the nearest is among them.
const NEIGHBOURS: usize = 24;
/// The distances within which it shies from terrain, and from the field's top and bottom.
const GROUND_CLEARANCE: f32 = 80.0;
const EDGE_CLEARANCE: f32 = 60.0;
/// The pull from the top or bottom grows by 1 in this distance.
const EDGE_RAMP: f32 = 30.0;

/// The strength of each pull, where that toward the swarm's goal is 1.
const COHESION: f32 = 0.12;
const SEPARATION: f32 = 3.5;
const ALIGNMENT: f32 = 0.25;
const GROUND_PULL: f32 = 4.0;
const MAX_EDGE_PULL: f32 = 2.0;

/// The pull of a flock on its member at `index`: apart when close, otherwise together and the same
/// way; and clear of the terrain.
pub(super) fn pull(world: &World, mission: &Mission, scratch: &Scratch, index: usize) -> Vec2 {
    let member = &world.enemies[index];
    let position = member.pose.position;
    let (sight, room, heeded) = match mission.kinds[member.kind].elbow_room {
        Some(room) => (room, room, NEIGHBOURS),
        None => (SIGHT, ELBOW_ROOM, FLOCKMATES),
    };
    let in_sight = scratch.enemies.hits(Sweep::at(position, sight));
    let mates = in_sight
        .filter(|(other, _)| *other != index)
        .map(|(other, _)| &world.enemies[other])
        .filter(|other| other.kind == member.kind);
    let mut from_mates = Vec2::ZERO;
    for mate in mates.take(heeded) {
        from_mates += pull_of_mate(position, mate, room);
    }

    let terrain = &mission.level.terrain;
    let ground = terrain.nearest(world.in_terrain(position), GROUND_CLEARANCE);
    let from_ground = ground.map_or(Vec2::ZERO, |surface| surface.outward * GROUND_PULL);

    let safe_height = position.y.clamp(EDGE_CLEARANCE, FIELD.y - EDGE_CLEARANCE);
    let from_edge = ((safe_height - position.y) / EDGE_RAMP).clamp(-MAX_EDGE_PULL, MAX_EDGE_PULL);
    from_mates + from_ground + Vec2::Y * from_edge
}

fn pull_of_mate(position: Vec2, mate: &Enemy, room: f32) -> Vec2 {
    let (toward, distance) = (mate.pose.position - position).normalize_and_length();
    let crowding = (1.0 - distance / room).max(0.0);
    toward * (COHESION - SEPARATION * crowding) + mate.velocity.normalize_or_zero() * ALIGNMENT
}
