//! Bringing things on when the level says so.

use super::{Brain, Pickup, World};
use crate::enemy::Motion;
use crate::level::{Formation, Wave};
use crate::{FIELD, Mission, Outcome, ticks};
use beamline_sim::Pose;
use glam::{Vec2, vec2};
use serde::Serialize;
use std::f32::consts::PI;

/// How far beyond the field an emplacement is brought to life.
const LOOK_AHEAD: f32 = 120.0;

/// How many of each of the level's lists have been used.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(super) struct Script {
    waves: usize,
    emplacements: usize,
    pickups: usize,
}

impl World {
    pub(super) fn follow_script(&mut self, mission: &Mission) {
        let level = &mission.level;
        if self.ending.is_some_and(|(outcome, _)| outcome == Outcome::Cleared) {
            return;
        }
        while let Some(wave) = level.waves.get(self.script.waves).filter(|wave| wave.at <= self.tick) {
            self.launch(mission, wave, self.script.waves);
            self.script.waves += 1;
        }
        let horizon = self.camera + FIELD.x + LOOK_AHEAD;
        while let Some(fixed) =
            level.emplacements.get(self.script.emplacements).filter(|fixed| fixed.position.x <= horizon)
        {
            let pose = Pose::new(fixed.position - Vec2::X * self.camera, fixed.angle);
            self.spawn(mission, fixed.kind, pose, Brain::Fixed { x: fixed.position.x }, fixed.drop);
            self.script.emplacements += 1;
        }
        while let Some(gift) = level.pickups.get(self.script.pickups).filter(|gift| gift.at <= self.tick) {
            self.pickups.spawn(Pickup::new(gift.bonus, vec2(FIELD.x + 40.0, gift.y)));
            self.script.pickups += 1;
        }
        match &level.boss {
            _ if self.tick < level.length || self.boss.is_some() => {}
            Some(boss) => {
                let pose = Pose::new(vec2(FIELD.x + 300.0, FIELD.y * 0.5), PI);
                self.boss = self.spawn(mission, boss.kind, pose, Brain::Hover { home: FIELD.y * 0.5 }, None);
            }
            None => self.win(mission, ticks(1.0)),
        }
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
                    (self.rng.direction() * self.rng.unit().sqrt() * radius + Vec2::X * radius).into()
                }
            };
            let (distance, aside) = (-behind * wave.spacing, aside * wave.spacing);
            let (position, direction) = wave.place(distance, aside);
            let brain = match mission.kinds[wave.kind].motion {
                Motion::Path => Brain::Path { wave: index, distance, aside },
                Motion::Swarm => Brain::Swarm { speed: wave.speed },
                Motion::Kamikaze => Brain::Approach { speed: wave.speed },
                Motion::Hover => Brain::Hover { home: position.y },
            };
            self.spawn(
                mission,
                wave.kind,
                Pose::new(position, direction.to_angle()),
                brain,
                wave.drop.filter(|_| member == 0),
            );
        }
    }
}
