//! Bringing things on when the level says so.

use crate::enemy::Motion;
use crate::level::{Formation, Wave};
use crate::world::state::Script;
use crate::world::{Brain, Cue, Pickup, Ship, World};
use crate::{FIELD, Mission, Outcome, ticks};
use beamline_sim::Pose;
use glam::{Vec2, vec2};
use std::f32::consts::PI;

/// How far beyond the field an emplacement is brought to life.
const LOOK_AHEAD: f32 = 120.0;

impl World {
    pub(super) fn follow_script(&mut self, mission: &Mission) {
        let level = &mission.level;
        if self
            .ending
            .is_some_and(|(outcome, _)| outcome == Outcome::Cleared)
        {
            return;
        }
        while let Some(wave) = level
            .waves
            .get(self.script.waves)
            .filter(|wave| wave.at <= self.clock)
        {
            self.launch(mission, wave, self.script.waves);
            self.script.waves += 1;
        }
        let passed = level
            .checkpoints
            .iter()
            .rfind(|&&at| at <= self.clock && at > self.script.checkpoint);
        if let Some(&at) = passed.filter(|_| self.ship.is_alive()) {
            self.script.checkpoint = at;
            self.effects.cue(Cue::Checkpoint, FIELD * 0.5);
        }
        let horizon = if level.wrap.is_some() {
            f32::INFINITY
        } else {
            self.camera + FIELD.x + LOOK_AHEAD
        };
        while let Some(fixed) = level
            .emplacements
            .get(self.script.emplacements)
            .filter(|fixed| fixed.position.x <= horizon)
        {
            let pose = Pose::new(fixed.position - Vec2::X * self.camera, fixed.angle);
            super::spawning::spawn(
                self,
                mission,
                fixed.kind,
                pose,
                Brain::Fixed {
                    x: fixed.position.x,
                },
                fixed.drop,
            );
            self.script.emplacements += 1;
        }
        while let Some(gift) = level
            .pickups
            .get(self.script.pickups)
            .filter(|gift| gift.at <= self.clock)
        {
            self.pickups
                .spawn(Pickup::new(gift.bonus, vec2(FIELD.x + 40.0, gift.y)));
            self.script.pickups += 1;
        }
        match &level.boss {
            _ if self.clock < level.length || self.boss.is_some() => {}
            Some(boss) => {
                let pose = Pose::new(vec2(FIELD.x + 300.0, FIELD.y * 0.5), PI);
                self.boss = super::spawning::spawn(
                    self,
                    mission,
                    boss.kind,
                    pose,
                    Brain::Hover {
                        home: FIELD.y * 0.5,
                    },
                    None,
                );
                self.effects.cue(Cue::Boss, FIELD * 0.5);
            }
            // Nothing leaves a ring, so it has to be cleared.
            None if level.wrap.is_some()
                && self
                    .enemies
                    .iter()
                    .any(|enemy| !mission.kinds[enemy.kind].is_indestructible) => {}
            None => self.win(mission, ticks(1.0)),
        }
    }

    /// Once a lost ship's wreck has burnt out, the next starts from the last checkpoint, with a
    /// weaker gun.
    pub(super) fn restart_if_lost(&mut self, mission: &Mission) {
        if self.ship.is_alive() || self.ship.grace > 0 || self.lives <= 1 {
            return;
        }
        let (level, lost, checkpoint) = (&mission.level, self.ship, self.script.checkpoint);
        (self.lives, self.clock, self.boss, self.alert) = (self.lives - 1, checkpoint, None, 0);
        let camera = if level.wrap.is_some() {
            f32::MIN
        } else {
            checkpoint as f32 * crate::DT * level.scroll
        };
        self.ship = Ship::new(mission.tuning.at(self.setup.difficulty).hull);
        (self.ship.power, self.ship.special, self.ship.grace) = (
            (lost.power - 1).max(1),
            lost.special,
            mission.tuning.ship.grace,
        );
        self.place_ship(mission, camera);
        self.script = Script {
            waves: level.waves.partition_point(|wave| wave.at < checkpoint),
            emplacements: level
                .emplacements
                .partition_point(|fixed| fixed.position.x < camera + FIELD.x * 0.6),
            pickups: level.pickups.partition_point(|gift| gift.at < checkpoint),
            checkpoint,
        };
        self.enemies.retain(|_| false);
        self.bullets.retain(|_| false);
        self.pickups.retain(|_| false);
        self.effects.particles.clear();
        if lost.pod.is_some() {
            self.pickups.spawn(Pickup::new(
                crate::level::Bonus::Pod,
                self.ship.pose.position + Vec2::X * 420.0,
            ));
        }
    }

    /// Turns a ghost into a real ship, with the upgrades that have come by, as a player who got
    /// here might have.
    pub fn board(&mut self, mission: &Mission) {
        let passed = mission.level.waves[..self.script.waves]
            .iter()
            .map(|wave| wave.drop);
        let gifts = mission.level.pickups[..self.script.pickups]
            .iter()
            .map(|gift| Some(gift.bonus));
        let power = passed
            .chain(gifts)
            .filter(|bonus| *bonus == Some(crate::level::Bonus::Power))
            .count() as u32;
        (self.is_ghost, self.ship.grace, self.ship.power) = (
            false,
            mission.tuning.ship.grace,
            power.clamp(1, mission.tuning.gun_levels()),
        );
        self.place_ship(mission, self.camera);
    }

    /// Puts the ship at the open height nearest to where it is.
    fn place_ship(&mut self, mission: &Mission, camera: f32) {
        let level = &mission.level;
        let start = self.ship.pose.position;
        let mut places = (0..30)
            .map(|n| start + Vec2::Y * (n / 2) as f32 * if n % 2 == 0 { 22.0 } else { -22.0 });
        let is_open = |at: &Vec2| {
            (0..4).all(|step| {
                level
                    .terrain
                    .clearance(*at + Vec2::X * (camera + step as f32 * 50.0), 40.0)
                    >= 40.0
            })
        };
        self.ship
            .pose
            .teleport(places.find(is_open).unwrap_or(start));
    }

    fn launch(&mut self, mission: &Mission, wave: &Wave, index: usize) {
        for member in 0..wave.count {
            let rank = member.div_ceil(2) as f32;
            let side = if member % 2 == 0 { 1.0 } else { -1.0 };
            // Behind the leader along the path, and to its side.
            let (behind, aside) = match wave.formation {
                Formation::Line => (member as f32, 0.0),
                Formation::Vee => (rank * 0.9, rank * side * 0.7),
                Formation::Wall => (0.0, rank * side),
                Formation::Cloud => {
                    let radius = (wave.count as f32).sqrt() * 0.5;
                    (self.rng.direction() * self.rng.unit().sqrt() * radius + Vec2::X * radius)
                        .into()
                }
            };
            let (distance, aside) = (-behind * wave.spacing, aside * wave.spacing);
            let (position, direction) = wave.place(distance, aside);
            let kind = wave.leader.filter(|_| member == 0).unwrap_or(wave.kind);
            let brain = match mission.kinds[kind].motion {
                Motion::Path if mission.level.wrap.is_some() => Brain::Patrol {
                    speed: wave.speed * direction.x.signum(),
                    home: position.y,
                    weave: wave.weave,
                    distance,
                },
                Motion::Path => Brain::Path {
                    wave: index,
                    distance,
                    aside,
                },
                Motion::Swarm => Brain::Swarm {
                    speed: wave.speed,
                    wish: direction.to_angle(),
                },
                Motion::Kamikaze => Brain::Approach { speed: wave.speed },
                Motion::Hover => Brain::Hover { home: position.y },
            };
            super::spawning::spawn(
                self,
                mission,
                kind,
                Pose::new(position, direction.to_angle()),
                brain,
                wave.drop.filter(|_| member == 0),
            );
        }
    }
}
