//! Enemies, and how they move.

use super::scratch::MARGIN;
use crate::enemy::Motion;
use crate::level::{Bonus, Wave};
use crate::world::{Brain, Enemy, Scratch, World, is_on_field};
use crate::{DT, FIELD, Mission, ticks};
use beamline_sim::{Id, Pose, Sweep, angle_between};
use glam::{Vec2, vec2};
use std::f32::consts::{PI, TAU};

/// Spawns beyond this are passed over, so that no level can exhaust memory.
const MAX_ENEMIES: usize = 50_000;
const WEAVE_LENGTH: f32 = 520.0;

/// A flock: how far its members see and keep apart, how many others each heeds, and how long it
/// hunts.
const SIGHT: f32 = 56.0;
const ELBOW_ROOM: f32 = 30.0;
const FLOCKMATES: usize = 7;
/// Each member looks around once in this many ticks, in turn.
const GLANCE: u32 = 6;
const HUNT_SECONDS: f32 = 9.0;

/// A kamikaze: how long it flies in and takes aim, and how hard it then accelerates, in speeds per
/// second.
const APPROACH_SECONDS: f32 = 0.9;
const AIM_SECONDS: f32 = 0.8;
const DASH_THRUST: f32 = 4.5;
const DASH_SPEED: f32 = 3.2;

/// Where a hovering enemy settles, and how far it sways.
const STATION: f32 = 1010.0;
const SWAY: Vec2 = vec2(55.0, 135.0);

impl Enemy {
    fn turn_toward(&mut self, direction: Vec2, rate: f32) {
        self.pose.angle +=
            angle_between(self.pose.angle, direction.to_angle()).clamp(-rate * DT, rate * DT);
    }
}

impl Wave {
    /// The position and direction of a member so far along the path and to its side.
    pub(super) fn place(&self, distance: f32, aside: f32) -> (Vec2, Vec2) {
        let (point, direction) = self.path.at(distance);
        // A chord turns more smoothly than the path's pieces, which would make the wings of a
        // formation jerk.
        let across = (self.path.at(distance + 40.0).0 - self.path.at(distance - 40.0).0)
            .normalize_or(direction)
            .perp();
        (
            point + across * (aside + self.weave * libm::sinf(distance * TAU / WEAVE_LENGTH)),
            direction,
        )
    }
}

impl World {
    /// Adds an enemy that another has launched or broken into.
    pub(super) fn release(
        &mut self,
        mission: &Mission,
        kind: usize,
        position: Vec2,
        angle: f32,
        inherited: Vec2,
    ) {
        let speed = mission.kinds[kind].speed;
        let brain = match mission.kinds[kind].motion {
            Motion::Swarm => Brain::Swarm { speed, wish: angle },
            Motion::Kamikaze => Brain::Approach { speed },
            // A little to the left at least, so that nothing hangs about for ever.
            Motion::Path | Motion::Hover => Brain::Adrift {
                velocity: Vec2::from_angle(angle) * speed * 0.6 + inherited * 0.5
                    - Vec2::X * speed * 0.7,
            },
        };
        self.spawn(mission, kind, Pose::new(position, angle), brain, None);
    }

    /// Adds an enemy and its parts.
    pub(super) fn spawn(
        &mut self,
        mission: &Mission,
        kind: usize,
        pose: Pose,
        brain: Brain,
        drop: Option<Bonus>,
    ) -> Option<Id> {
        if self.enemies.len() >= MAX_ENEMIES {
            return None;
        }
        let toughness = mission.tuning.at(self.setup.difficulty).toughness;
        let new = |kind: usize, pose, brain, drop| Enemy {
            kind,
            pose,
            velocity: Vec2::ZERO,
            hull: mission.kinds[kind].hull * toughness,
            brain,
            drop,
            is_shielded: mission.kinds[kind].is_indestructible
                || mission.kinds[kind].parts.iter().any(|part| part.shields),
            phase: 1,
            since_hit: u32::MAX,
            age: 0,
            clock: 0,
            has_left: false,
        };
        let carrier = self.enemies.spawn(new(kind, pose, brain, drop));
        for (index, part) in mission.kinds[kind].parts.iter().enumerate() {
            let pose = Pose::new(pose.transform().transform_point2(part.offset), pose.angle);
            self.enemies
                .spawn(new(part.kind, pose, Brain::Part { carrier, index }, None));
        }
        Some(carrier)
    }

    pub(super) fn move_enemies(&mut self, mission: &Mission, scratch: &mut Scratch) {
        let corner = Vec2::splat(-MARGIN);
        scratch.enemies.rebuild(
            corner,
            self.enemies
                .iter()
                .map(|enemy| Sweep::at(enemy.pose.position, 0.0)),
        );
        for index in 0..self.enemies.len() {
            let mut enemy = self.enemies[index];
            let kind = &mission.kinds[enemy.kind];
            let (from, angle) = (enemy.pose.position, enemy.pose.angle);
            enemy.age = enemy.age.saturating_add(1);
            enemy.since_hit = enemy.since_hit.saturating_add(1);
            self.steer(mission, scratch, index, &mut enemy);
            if kind.spin != 0.0
                && matches!(
                    enemy.brain,
                    Brain::Path { .. }
                        | Brain::Patrol { .. }
                        | Brain::Adrift { .. }
                        | Brain::Hover { .. }
                        | Brain::Fixed { .. }
                        | Brain::Part { .. }
                )
            {
                enemy.pose.angle = angle + kind.spin * DT;
            }
            enemy.velocity = (enemy.pose.position - from) / DT;
            self.enemies[index] = enemy;
        }
        scratch.enemies.rebuild(
            corner,
            self.enemies.iter().map(|enemy| enemy.sweep(&mission.kinds)),
        );
    }

    fn steer(&self, mission: &Mission, scratch: &Scratch, index: usize, enemy: &mut Enemy) {
        let kind = &mission.kinds[enemy.kind];
        let position = enemy.pose.position;
        let is_ring = mission.level.wrap.is_some();
        let is_far = !is_on_field(
            if is_ring {
                position.with_x(0.0)
            } else {
                position
            },
            MARGIN + kind.radius,
        );
        let to_ship = self.ship.pose.position - position;
        let ahead = Vec2::from_angle(enemy.pose.angle);
        match enemy.brain {
            Brain::Path {
                wave: number,
                distance,
                aside,
            } => {
                let wave = &mission.level.waves[number];
                let distance = distance + wave.speed * DT;
                enemy.brain = Brain::Path {
                    wave: number,
                    distance,
                    aside,
                };
                enemy.pose.position = wave.place(distance, aside).0;
                enemy.turn_toward(enemy.pose.position - position, TAU);
                enemy.has_left = is_far && distance > wave.path.length();
            }
            Brain::Swarm { speed, mut wish } => {
                if (enemy.age + index as u32).is_multiple_of(GLANCE) {
                    let is_hunting = is_ring
                        || (enemy.age < ticks(HUNT_SECONDS)
                            && self.ship.is_alive()
                            && (to_ship.x < 60.0 || is_far));
                    let goal = if is_hunting {
                        to_ship.normalize_or_zero()
                    } else {
                        Vec2::NEG_X
                    };
                    wish = (goal + self.flocking(mission, scratch, index, enemy)).to_angle();
                    enemy.brain = Brain::Swarm { speed, wish };
                }
                enemy.pose.angle +=
                    angle_between(enemy.pose.angle, wish).clamp(-kind.turn * DT, kind.turn * DT);
                enemy.pose.position += ahead * speed * DT;
                enemy.has_left = is_far && enemy.age > ticks(HUNT_SECONDS);
            }
            Brain::Patrol {
                speed,
                home,
                weave,
                distance,
            } => {
                let distance = distance + speed.abs() * DT;
                enemy.brain = Brain::Patrol {
                    speed,
                    home,
                    weave,
                    distance,
                };
                let height = (home + weave * libm::sinf(distance * TAU / WEAVE_LENGTH))
                    .clamp(40.0, FIELD.y - 40.0);
                enemy.pose.position += vec2(speed, (height - position.y) * 6.0) * DT;
                enemy.turn_toward(enemy.pose.position - position, TAU);
            }
            Brain::Adrift { velocity } => {
                enemy.pose.position += velocity * DT;
                enemy.turn_toward(velocity, kind.turn);
                enemy.has_left = !is_on_field(position, MARGIN + kind.radius);
            }
            Brain::Approach { speed } => {
                enemy.pose.position += ahead * speed * DT;
                if enemy.clock >= ticks(APPROACH_SECONDS) {
                    enemy.brain = Brain::Aim {
                        speed,
                        progress: 0.0,
                    };
                }
                enemy.has_left = is_far && enemy.age > ticks(60.0);
            }
            Brain::Aim { speed, progress } => {
                enemy.pose.position += enemy.velocity * DT * 0.96;
                enemy.turn_toward(to_ship, kind.turn);
                let progress = progress + DT / AIM_SECONDS;
                enemy.brain = if progress < 1.0 {
                    Brain::Aim { speed, progress }
                } else {
                    Brain::Dash { speed }
                };
            }
            Brain::Dash { speed } => {
                let faster =
                    (enemy.velocity.length() + speed * DASH_THRUST * DT).min(speed * DASH_SPEED);
                enemy.pose.position += ahead * faster * DT;
                enemy.has_left = !is_on_field(position, MARGIN + kind.radius);
            }
            Brain::Hover { home } => {
                let time = enemy.age as f32 * DT * kind.speed / SWAY.y;
                let station =
                    vec2(STATION, home) + SWAY * vec2(libm::sinf(time * 0.61), libm::sinf(time));
                enemy.pose.position += (station - position) * 1.3 * DT;
                enemy.turn_toward(Vec2::from_angle(PI), kind.turn);
            }
            Brain::Fixed { .. } if is_ring => {}
            Brain::Fixed { x } => {
                enemy.pose.position.x = x - self.camera;
                enemy.has_left = is_far && position.x < 0.0;
            }
            Brain::Part { carrier, index } => match self.enemies.get(carrier) {
                Some(carrier) => {
                    let part = &mission.kinds[carrier.kind].parts[index];
                    let turned = carrier.pose.angle + part.orbit * enemy.age as f32 * DT;
                    enemy.pose.position =
                        carrier.pose.position + Vec2::from_angle(turned).rotate(part.offset);
                    enemy.pose.angle = if part.orbit == 0.0 {
                        turned
                    } else {
                        turned + part.offset.to_angle()
                    };
                }
                None => enemy.has_left = true,
            },
            Brain::Dying { left } => {
                enemy.pose.position += vec2(-12.0, 16.0) * DT;
                enemy.pose.angle -= 0.12 * DT;
                enemy.brain = Brain::Dying {
                    left: left.saturating_sub(1),
                };
            }
        }
    }

    /// The pull of a flock: apart when close, otherwise together and the same way; and clear of the
    /// terrain.
    fn flocking(&self, mission: &Mission, scratch: &Scratch, index: usize, enemy: &Enemy) -> Vec2 {
        let position = enemy.pose.position;
        let near = scratch
            .enemies
            .hits(Sweep::at(position, SIGHT))
            .filter(|(other, _)| *other != index);
        let mut pull = Vec2::ZERO;
        for other in near
            .map(|(other, _)| &self.enemies[other])
            .filter(|other| other.kind == enemy.kind)
            .take(FLOCKMATES)
        {
            let (toward, distance) = (other.pose.position - position).normalize_and_length();
            pull += toward * (0.12 - 3.5 * (1.0 - distance / ELBOW_ROOM).max(0.0))
                + other.velocity.normalize_or_zero() * 0.25;
        }
        let ground = mission
            .level
            .terrain
            .nearest(self.in_terrain(position), 80.0);
        let edge = (position.y.clamp(60.0, FIELD.y - 60.0) - position.y) / 30.0;
        pull + ground.map_or(Vec2::ZERO, |surface| surface.outward * 4.0)
            + Vec2::Y * edge.clamp(-2.0, 2.0)
    }
}
