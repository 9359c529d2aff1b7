//! Enemies firing.

use super::salvos;
use super::spawning::{Arrival, release};
use crate::enemy::{Gun, Shot, Trigger};
use crate::mission::Mission;
use crate::units::is_on_field;
use crate::world::actors::{Bullet, Enemy, MAX_BULLETS, Origin, POINT_BLANK};
use crate::world::effects::Cue;
use crate::world::state::World;
use beamline_sim::Pose;
use glam::Vec2;

/// Advances the clock of each enemy on the field, and fires the guns that are due.
pub(super) fn fire(world: &mut World, mission: &Mission) {
    let has_target = world.ending.is_none() && world.ships.any_alive();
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
    let distance = position.distance(world.ships.target(position));
    if distance < kind.fuse {
        world.enemies[index].hull = 0.0;
    }
    for gun in enemy.guns(kind).filter(|gun| gun.fires_at(enemy.clock)) {
        match gun.shot {
            // A ray follows from its gun's clock alone, so there is nothing to add to the world.
            Shot::Light => {}
            Shot::Beam => world.effects.cue(Cue::EnemyBeam, position),
            Shot::Arc => world.effects.cue(Cue::Arc, position),
            Shot::Orb | Shot::Needle | Shot::Seeker | Shot::Globe => {
                let is_asleep = gun.trigger == Trigger::Alarm && world.alert == 0;
                // A solid counts as on the field when any corner may be.
                let is_hidden = kind.is_solid() && !is_on_field(enemy.on_field(gun.offset), 0.0);
                let id = world.enemies.id_at(index);
                match gun.pattern {
                    _ if is_asleep || is_hidden => {}
                    Some(pattern) => salvos::start(world, &enemy, Some(id), gun, pattern),
                    None if distance < POINT_BLANK => {}
                    None => fire_volley(world, mission, &enemy, gun),
                }
            }
        }
    }
}

/// Fires the guns that go off when an enemy is destroyed.
pub(super) fn fire_last(world: &mut World, mission: &Mission, enemy: &Enemy) {
    for gun in &mission.kinds[enemy.kind].guns {
        if gun.trigger == Trigger::Death && !gun.shot.is_ray() && gun.only.has(enemy.difficulty) {
            match gun.pattern {
                Some(pattern) => salvos::start(world, enemy, None, gun, pattern),
                None => fire_volley(world, mission, enemy, gun),
            }
        }
    }
}

fn fire_volley(world: &mut World, mission: &Mission, enemy: &Enemy, gun: &Gun) {
    let muzzle = enemy.on_field(gun.offset);
    let heading = if gun.is_aimed {
        (world.ships.target(muzzle) - muzzle).to_angle()
    } else {
        enemy.pose.angle
    };
    let speed = gun.speed * world.difficulty(mission).shot_speed;
    let room = MAX_BULLETS.saturating_sub(world.bullets.len());
    for angle in gun.angles(heading, enemy.clock).take(room) {
        if let Some(kind) = gun.launch {
            let arrival = Arrival::new(kind, Pose::new(muzzle, angle), Origin::Launched);
            release(world, mission, arrival, Vec2::ZERO);
        } else {
            let velocity = Vec2::from_angle(angle) * speed;
            world.bullets.spawn(Bullet::new(gun.shot, muzzle, velocity));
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
