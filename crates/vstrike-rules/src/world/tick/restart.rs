//! Putting a ship into a level that is under way: after a loss, or from the editor.

use super::director;
use crate::level::{Bonus, Level};
use crate::mission::Mission;
use crate::units::{DT, FIELD};
use crate::world::actors::{MOST_SHIPS, Pickup, Ship};
use crate::world::state::{Script, World};
use glam::Vec2;

/// After a restart, emplacements left of this x stay away, since they would be on top of the ship.
const SAFE_ZONE: f32 = FIELD.x * 0.6;
/// How far ahead of the new ship a lost pod is offered again.
const POD_DISTANCE: f32 = 420.0;

/// How many heights are tried for a new ship, and the step between them.
const HEIGHTS: u32 = 30;
const HEIGHT_STEP: f32 = 22.0;
/// A height is open if so many points ahead, so far apart, are this clear of terrain.
const PROBES: u32 = 4;
const PROBE_STEP: f32 = 50.0;
const CLEARANCE: f32 = 40.0;

/// Once a lost ship's wreck has burnt out, the next comes with a weaker gun: beside its partner if
/// that still flies, and else from the last checkpoint.
pub(super) fn replace_lost_ships(world: &mut World, mission: &Mission) {
    let is_due = |ship: &Ship| !ship.is_alive() && ship.grace == 0;
    if world.lives <= 1 {
        if world.ships.any_alive() {
            for ship in world.ships.iter_mut().filter(|ship| is_due(ship)) {
                ship.pod = None;
            }
        }
    } else if world.ships.iter().all(is_due) {
        go_back(world, mission);
    } else if let Some(seat) = world.ships.iter().position(is_due)
        && world.ships.any_alive()
    {
        world.lives -= 1;
        let had_pod = renew(world, mission, seat);
        move_into_the_open(&mut world.ships[seat], &mission.level, world.camera);
        if had_pod {
            offer_pod(world, mission, seat);
        }
    }
}

fn go_back(world: &mut World, mission: &Mission) {
    world.lives -= 1;
    world.restarts += 1;
    if mission.tuning.risk.is_some() {
        world.score = world.bank.go_back();
    }
    world.boss = None;
    world.alert = 0;
    world.enemies.clear();
    world.bullets.clear();
    world.salvos.clear();
    world.pickups.clear();
    world.effects.particles.clear();

    let mut had_pod = [false; MOST_SHIPS];
    for seat in world.ships.seats() {
        had_pod[seat] = renew(world, mission, seat);
    }
    world.go_to(mission, world.script.checkpoint);
    for seat in world.ships.seats().filter(|seat| had_pod[*seat]) {
        offer_pod(world, mission, seat);
    }
}

/// Puts a new ship in a seat, and tells whether the lost one had the pod.
fn renew(world: &mut World, mission: &Mission, seat: usize) -> bool {
    let lost = world.ships[seat];
    world.ships[seat] = Ship {
        power: (lost.power - 1).max(1),
        special: lost.special,
        grace: mission.tuning.ship.grace,
        ..Ship::new(seat, world.difficulty(mission).hull)
    };
    lost.pod.is_some()
}

fn offer_pod(world: &mut World, mission: &Mission, seat: usize) {
    let position = world.ships[seat].pose.position + Vec2::X * POD_DISTANCE;
    world.pickups.spawn(Pickup {
        is_spare: mission.tuning.risk.is_some(),
        ..Pickup::new(Bonus::Pod, position)
    });
}

fn script_from(level: &Level, checkpoint: u32, camera: f32) -> Script {
    let Level {
        waves,
        emplacements,
        pickups,
        ..
    } = level;
    Script {
        waves: waves.partition_point(|wave| wave.at < checkpoint),
        emplacements: emplacements.partition_point(|it| it.front < camera + SAFE_ZONE),
        pickups: pickups.partition_point(|gift| gift.at < checkpoint),
        checkpoint,
    }
}

/// Puts the ship at the open height nearest to where it is.
fn move_into_the_open(ship: &mut Ship, level: &Level, camera: f32) {
    let is_open = |place: &Vec2| {
        (0..PROBES).all(|probe| {
            let ahead = *place + Vec2::X * (camera + probe as f32 * PROBE_STEP);
            level.terrain.clearance(ahead, CLEARANCE) >= CLEARANCE
        })
    };
    let start = ship.pose.position;
    let mut places = (0..HEIGHTS).map(|attempt| {
        let side = if attempt % 2 == 0 { 1.0 } else { -1.0 };
        start + Vec2::Y * (attempt / 2) as f32 * (side * HEIGHT_STEP)
    });
    ship.pose.teleport(places.find(is_open).unwrap_or(start));
}

impl World {
    /// Takes the ships of an empty field to a time in the level.
    pub(crate) fn go_to(&mut self, mission: &Mission, checkpoint: u32) {
        let level = &mission.level;
        // On a ring, no emplacement is left behind.
        let camera = if level.is_ring() {
            f32::MIN
        } else {
            level.scroll.distance_at(checkpoint as f32 * DT)
        };
        self.clock = checkpoint;
        self.script = script_from(level, checkpoint, camera);
        if !level.is_ring() {
            self.camera = camera;
            director::bring_back_walls(self, mission);
        }
        for ship in self.ships.iter_mut() {
            move_into_the_open(ship, level, camera);
        }
    }

    /// Turns a ghost into a real ship, with the upgrades that have come by, as a player who got
    /// here might have.
    pub fn board(&mut self, mission: &Mission) {
        let waves = &mission.level.waves[..self.script.waves];
        let gifts = &mission.level.pickups[..self.script.pickups];
        let drops = waves.iter().filter_map(|wave| wave.drop);
        let bonuses = drops.chain(gifts.iter().map(|gift| gift.bonus));
        let power = bonuses.filter(|bonus| *bonus == Bonus::Power).count() as u32;
        self.is_ghost = false;
        for ship in self.ships.iter_mut() {
            ship.grace = mission.tuning.ship.grace;
            ship.power = power.clamp(1, mission.tuning.gun_levels());
            move_into_the_open(ship, &mission.level, self.camera);
        }
    }
}
