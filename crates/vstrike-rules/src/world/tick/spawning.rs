//! Adding enemies to the world.

use crate::enemy::Motion;
use crate::level::Bonus;
use crate::mission::Mission;
use crate::world::actors::{Brain, Enemy, Leg, Origin};
use crate::world::state::World;
use beamline_sim::{Id, Pose};
use glam::Vec2;

/// Spawns beyond this are passed over, so that no level can exhaust memory.
const MAX_ENEMIES: usize = 50_000;

/// The velocity of a released enemy that has no path: shares of its own speed the way that it was
/// thrown and to the left, and a share of its parent's velocity. The leftward share is the greater,
/// so that nothing hangs about for ever.
const THROWN_SHARE: f32 = 0.6;
const LEFTWARD_SHARE: f32 = 0.7;
const INHERITED_SHARE: f32 = 0.5;

/// An enemy that is to be added.
#[derive(Clone, Copy)]
pub(super) struct Arrival {
    pub(super) kind: usize,
    pub(super) pose: Pose,
    pub(super) drop: Option<Bonus>,
    pub(super) origin: Origin,
    pub(super) depth: f32,
    pub(super) is_mirrored: bool,
}

impl Arrival {
    /// One that drops nothing.
    pub(super) fn new(kind: usize, pose: Pose, origin: Origin) -> Self {
        Self {
            kind,
            pose,
            drop: None,
            origin,
            depth: 0.0,
            is_mirrored: false,
        }
    }
}

/// Adds an enemy and its parts.
pub(super) fn spawn(
    world: &mut World,
    mission: &Mission,
    arrival: Arrival,
    brain: Brain,
) -> Option<Id> {
    let Arrival {
        kind,
        pose,
        drop,
        origin,
        depth,
        is_mirrored,
    } = arrival;
    if world.enemies.len() >= MAX_ENEMIES {
        return None;
    }
    let toughness = world.toughness(mission);
    let difficulty = world.setup.difficulty;
    let new = |index: usize, pose, brain, drop| {
        let kind = &mission.kinds[index];
        Enemy {
            kind: index,
            pose,
            velocity: Vec2::ZERO,
            hull: kind.hull * toughness,
            brain,
            drop,
            is_shielded: kind.is_indestructible || kind.has_shielding_parts(),
            phase: 1,
            since_hit: u32::MAX,
            age: 0,
            clock: 0,
            has_left: false,
            difficulty,
            origin,
            depth,
            is_mirrored,
            is_burnt: false,
        }
    };
    let brain = match brain {
        _ if mission.kinds[kind].moves.is_empty() => brain,
        Brain::Fixed { .. } if mission.level.is_ring() => brain,
        Brain::Fixed { .. } => Brain::Scripted(Leg {
            camera: Some(world.camera),
            ..Leg::default()
        }),
        _ => Brain::Scripted(Leg::default()),
    };
    let carrier = world.enemies.spawn(new(kind, pose, brain, drop));
    let first_part = world.enemies.len();
    for (index, part) in mission.kinds[kind].parts.iter().enumerate() {
        let base = part
            .base
            .map_or(pose, |base| world.enemies[first_part + base].pose);
        // Stored replays hold the rounding of the first way.
        let (position, angle) = if part.is_plain() {
            (base.transform().transform_point2(part.offset), base.angle)
        } else {
            part.held(base, 0)
        };
        let pose = Pose::new(position, angle);
        let brain = Brain::Part { carrier, index };
        world.enemies.spawn(new(part.kind, pose, brain, None));
    }
    Some(carrier)
}

/// Adds an enemy that another has launched or broken into.
pub(super) fn release(world: &mut World, mission: &Mission, arrival: Arrival, inherited: Vec2) {
    let (kind, angle) = (arrival.kind, arrival.pose.angle);
    let speed = mission.kinds[kind].speed;
    let brain = match mission.kinds[kind].motion {
        Motion::Swarm => Brain::Swarm { speed, wish: angle },
        Motion::Kamikaze => Brain::Approach { speed },
        Motion::Path | Motion::Hover => {
            let thrown = Vec2::from_angle(angle) * speed * THROWN_SHARE;
            let leftward = -(Vec2::X * speed * LEFTWARD_SHARE);
            Brain::Adrift {
                velocity: thrown + inherited * INHERITED_SHARE + leftward,
            }
        }
    };
    spawn(world, mission, arrival, brain);
}
