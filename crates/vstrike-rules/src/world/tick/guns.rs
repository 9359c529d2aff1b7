//! Enemies firing.

use super::spawning::release;
use crate::enemy::{Gun, Shot, Trigger};
use crate::mission::Mission;
use crate::world::actors::{Bullet, Enemy};
use crate::world::effects::Cue;
use crate::world::state::World;
use glam::Vec2;

/// Shots beyond this are not fired, so that no level can exhaust memory.
const MAX_BULLETS: usize = 500_000;
/// Nothing fires at a ship this close, since it could not be dodged.
const POINT_BLANK: f32 = 110.0;

/// Advances the clock of each enemy on the field, and fires the guns that are due.
pub(super) fn fire(world: &mut World, mission: &Mission) {
    let has_target = world.ending.is_none() && world.ship.is_alive();
    for index in 0..world.enemies.len() {
        let enemy = &mut world.enemies[index];
        if !enemy.is_active(&mission.kinds) {
            continue;
        }
        enemy.clock += 1;
        if has_target && !mission.kinds[enemy.kind].guns.is_empty() {
            attack(world, mission, index);
        }
    }
}

fn attack(world: &mut World, mission: &Mission, index: usize) {
    let enemy = world.enemies[index];
    let kind = &mission.kinds[enemy.kind];
    let position = enemy.pose.position;
    let distance = position.distance(world.ship.pose.position);
    if distance < kind.fuse {
        world.enemies[index].hull = 0.0;
    }
    for gun in enemy.guns(kind).filter(|gun| gun.fires_at(enemy.clock)) {
        match gun.shot {
            // A ray follows from its gun's clock alone, so there is nothing to add to the world.
            Shot::Light => {}
            Shot::Beam => world.effects.cue(Cue::EnemyBeam, position),
            Shot::Arc => world.effects.cue(Cue::Arc, position),
            Shot::Orb | Shot::Needle | Shot::Seeker => {
                let is_asleep = gun.trigger == Trigger::Alarm && world.alert == 0;
                let holds_fire = is_asleep || distance < POINT_BLANK;
                if !holds_fire {
                    fire_volley(world, mission, &enemy, gun);
                }
            }
        }
    }
}

pub(super) fn fire_volley(world: &mut World, mission: &Mission, enemy: &Enemy, gun: &Gun) {
    let muzzle = enemy.pose.transform().transform_point2(gun.offset);
    let heading = if gun.is_aimed {
        (world.ship.pose.position - muzzle).to_angle()
    } else {
        enemy.pose.angle
    };
    let speed = gun.speed * world.difficulty(mission).shot_speed;
    let room = MAX_BULLETS.saturating_sub(world.bullets.len());
    for angle in gun.angles(heading, enemy.clock).take(room) {
        if let Some(kind) = gun.launch {
            release(world, mission, kind, muzzle, angle, Vec2::ZERO);
        } else {
            world.bullets.spawn(Bullet {
                position: muzzle,
                velocity: Vec2::from_angle(angle) * speed,
                shot: gun.shot,
                age: 0,
            });
        }
    }
    let is_launch = gun.launch.is_some() || gun.shot == Shot::Seeker;
    let cue = if is_launch {
        Cue::Launch
    } else {
        Cue::EnemyShot
    };
    world.effects.cue(cue, muzzle);
}
