//! How enemies move: a method of [`Steering`] for each [`Brain`].
//!
//! Enemies move one by one in the order of their pool, so a part sees where its carrier has just
//! gone.

use super::scratch::{MARGIN, Scratch};
use super::turning::turn_step;
use super::{flocking, joints, scripts};
use crate::enemy::{EYE_DEPTH, Kind};
use crate::level::swing;
use crate::mission::Mission;
use crate::units::{DT, FIELD, is_on_field, ticks};
use crate::world::actors::{Brain, Enemy, Leg};
use crate::world::state::World;
use beamline_sim::Sweep;
use glam::{Vec2, vec2};
use std::f32::consts::{PI, TAU};

/// How fast an enemy on a set course turns to face along it, per second.
const COURSE_TURN: f32 = TAU;

/// Each member of a swarm looks around once in this many ticks, in turn.
const GLANCE: u32 = 6;
/// A swarm hunts for this long, and gives up a ship that is this far to its right.
const HUNT_SECONDS: f32 = 9.0;
const OVERSHOOT: f32 = 60.0;

/// How near the field's top and bottom a patrol may go, and how quickly it takes up its height.
const PATROL_INSET: f32 = 40.0;
const PATROL_AGILITY: f32 = 6.0;

/// How long a kamikaze flies in, and how long it takes aim.
const APPROACH_SECONDS: f32 = 0.9;
const AIM_SECONDS: f32 = 0.8;
/// One that has not found the field by now is given up.
const LOST_SECONDS: f32 = 60.0;
/// The share of its speed that it keeps in each tick of aiming.
const AIM_BRAKE: f32 = 0.96;
/// How much speed it then gains in a second, and the most that it reaches, in its usual speeds.
const DASH_THRUST: f32 = 4.5;
const DASH_SPEED: f32 = 3.2;

/// The x at which a hovering enemy settles, how far it sways, and how quickly it follows the sway.
const STATION: f32 = 1010.0;
const SWAY: Vec2 = vec2(55.0, 135.0);
const HOVER_AGILITY: f32 = 1.3;
/// The rate of the sway across against that up and down. It is uneven so as not to repeat soon.
const SWAY_RATIO: f32 = 0.61;

/// How a beaten boss sinks and rolls, per second.
const SINK: Vec2 = vec2(-12.0, 16.0);
const ROLL: f32 = 0.12;

/// Moves every enemy, and leaves their sweeps in `scratch` for the rest of the tick.
pub(super) fn fly(world: &mut World, mission: &Mission, scratch: &mut Scratch) {
    // Flocks look for their mates where the tick found them.
    let enemies = world.enemies.iter();
    scratch.fill(enemies.map(|enemy| Sweep::at(enemy.pose.position, 0.0)));

    for index in 0..world.enemies.len() {
        let mut enemy = world.enemies[index];
        let before = enemy.pose;
        let kind = &mission.kinds[enemy.kind];
        enemy.age = enemy.age.saturating_add(1);
        enemy.since_hit = enemy.since_hit.saturating_add(1);
        enemy.depth -= enemy.depth.clamp(-DT, DT);
        let steering = Steering {
            world,
            mission,
            scratch,
            kind,
            index,
            from: before.position,
        };
        steering.steer(&mut enemy);
        if enemy.has_left && enemy.depth > EYE_DEPTH && steering.has_part_in_sight() {
            enemy.has_left = false;
        }
        if kind.spin != 0.0 && may_spin(enemy.brain) {
            enemy.pose.angle = before.angle + kind.spin * DT;
        }
        enemy.velocity = (enemy.pose.position - before.position) / DT;
        world.enemies[index] = enemy;
    }

    scratch.fill_moved(&world.enemies, &mission.kinds);
}

/// One that flies the way it faces cannot spin.
fn may_spin(brain: Brain) -> bool {
    match brain {
        Brain::Path { .. }
        | Brain::Patrol { .. }
        | Brain::Adrift { .. }
        | Brain::Hover { .. }
        | Brain::Fixed { .. }
        | Brain::Scripted(_)
        | Brain::Part { .. } => true,
        Brain::Swarm { .. }
        | Brain::Approach { .. }
        | Brain::Aim { .. }
        | Brain::Dash { .. }
        | Brain::Dying { .. } => false,
    }
}

fn turn_toward(enemy: &mut Enemy, direction: Vec2, rate: f32) {
    enemy.pose.angle += turn_step(enemy.pose.angle, direction.to_angle(), rate);
}

fn fly_ahead(enemy: &mut Enemy, speed: f32) {
    enemy.pose.position += Vec2::from_angle(enemy.pose.angle) * speed * DT;
}

/// What one enemy goes by as it moves.
struct Steering<'a> {
    world: &'a World,
    mission: &'a Mission,
    scratch: &'a Scratch,
    kind: &'a Kind,
    /// Its place among the world's enemies.
    index: usize,
    /// Where it was at the start of the tick.
    from: Vec2,
}

impl Steering<'_> {
    fn steer(&self, enemy: &mut Enemy) {
        match enemy.brain {
            Brain::Path {
                wave,
                distance,
                aside,
            } => self.follow_path(enemy, wave, distance, aside),
            Brain::Swarm { speed, wish } => self.swarm(enemy, speed, wish),
            Brain::Patrol {
                speed,
                home,
                weave,
                distance,
            } => self.patrol(enemy, speed, home, weave, distance),
            Brain::Adrift { velocity } => self.drift(enemy, velocity),
            Brain::Approach { speed } => self.approach(enemy, speed),
            Brain::Aim { speed, progress } => self.aim(enemy, speed, progress),
            Brain::Dash { speed } => self.dash(enemy, speed),
            Brain::Hover { home } => self.hover(enemy, home),
            Brain::Fixed { x } => self.stand(enemy, x),
            Brain::Part { carrier, index } => {
                joints::ride(self.world, self.mission, enemy, carrier, index)
            }
            Brain::Scripted(leg) => self.follow_script(enemy, leg),
            Brain::Dying { left } => Self::sink(enemy, left),
        }
    }

    fn is_beyond_margin(&self, position: Vec2) -> bool {
        !is_on_field(position, MARGIN + self.kind.reach())
    }

    /// One that sprawls is kept until its last part has gone by.
    fn has_part_in_sight(&self) -> bool {
        let kinds = &self.mission.kinds;
        let mut parts = self.world.parts_of(self.world.enemies.id_at(self.index));
        parts.any(|(_, part)| is_on_field(part.pose.position, MARGIN + kinds[part.kind].reach()))
            && self.kind.sprawl(kinds).is_some()
    }

    /// Whether it is well outside the level. A ring has no outside to the left or right.
    fn is_far(&self) -> bool {
        if self.mission.level.is_ring() {
            self.is_beyond_margin(self.from.with_x(0.0))
        } else {
            self.is_beyond_margin(self.from)
        }
    }

    fn to_ship(&self) -> Vec2 {
        self.world.ships.target(self.from) - self.from
    }

    fn follow_path(&self, enemy: &mut Enemy, index: usize, distance: f32, aside: f32) {
        let wave = &self.mission.level.waves[index];
        let distance = distance + wave.speed * DT;
        enemy.brain = Brain::Path {
            wave: index,
            distance,
            aside,
        };
        let (position, _) = wave.place(distance, aside);
        enemy.pose.position = position;
        turn_toward(enemy, position - self.from, COURSE_TURN);
        enemy.has_left = self.is_far() && distance > wave.path.length();
    }

    fn swarm(&self, enemy: &mut Enemy, speed: f32, mut wish: f32) {
        if (enemy.age + self.index as u32).is_multiple_of(GLANCE) {
            let goal = if self.is_hunting(enemy) {
                self.to_ship().normalize_or_zero()
            } else {
                Vec2::NEG_X
            };
            let pull = flocking::pull(self.world, self.mission, self.scratch, self.index);
            wish = (goal + pull).to_angle();
            enemy.brain = Brain::Swarm { speed, wish };
        }
        fly_ahead(enemy, speed);
        enemy.pose.angle += turn_step(enemy.pose.angle, wish, self.kind.turn);
        enemy.has_left = self.is_far() && enemy.age > ticks(HUNT_SECONDS);
    }

    fn is_hunting(&self, enemy: &Enemy) -> bool {
        if self.mission.level.is_ring() {
            return true;
        }
        let is_fresh = enemy.age < ticks(HUNT_SECONDS);
        let has_a_chance = self.to_ship().x < OVERSHOOT || self.is_far();
        is_fresh && has_a_chance && self.world.ships.any_alive()
    }

    fn patrol(&self, enemy: &mut Enemy, speed: f32, home: f32, weave: f32, distance: f32) {
        let distance = distance + speed.abs() * DT;
        enemy.brain = Brain::Patrol {
            speed,
            home,
            weave,
            distance,
        };
        let height = (home + swing(weave, distance)).clamp(PATROL_INSET, FIELD.y - PATROL_INSET);
        enemy.pose.position += vec2(speed, (height - self.from.y) * PATROL_AGILITY) * DT;
        turn_toward(enemy, enemy.pose.position - self.from, COURSE_TURN);
    }

    fn drift(&self, enemy: &mut Enemy, velocity: Vec2) {
        enemy.pose.position += velocity * DT;
        turn_toward(enemy, velocity, self.kind.turn);
        enemy.has_left = self.is_beyond_margin(self.from);
    }

    fn approach(&self, enemy: &mut Enemy, speed: f32) {
        fly_ahead(enemy, speed);
        if enemy.clock >= ticks(APPROACH_SECONDS) {
            enemy.brain = Brain::Aim {
                speed,
                progress: 0.0,
            };
        }
        enemy.has_left = self.is_far() && enemy.age > ticks(LOST_SECONDS);
    }

    fn aim(&self, enemy: &mut Enemy, speed: f32, progress: f32) {
        enemy.pose.position += enemy.velocity * DT * AIM_BRAKE;
        turn_toward(enemy, self.to_ship(), self.kind.turn);
        let progress = progress + DT / AIM_SECONDS;
        enemy.brain = if progress < 1.0 {
            Brain::Aim { speed, progress }
        } else {
            Brain::Dash { speed }
        };
    }

    fn dash(&self, enemy: &mut Enemy, speed: f32) {
        let faster = enemy.velocity.length() + speed * DASH_THRUST * DT;
        fly_ahead(enemy, faster.min(speed * DASH_SPEED));
        enemy.has_left = self.is_beyond_margin(self.from);
    }

    fn hover(&self, enemy: &mut Enemy, home: f32) {
        let phase = enemy.age as f32 * DT * self.kind.speed / SWAY.y;
        let sway = SWAY * vec2(libm::sinf(phase * SWAY_RATIO), libm::sinf(phase));
        let station = vec2(STATION, home) + sway;
        enemy.pose.position += (station - self.from) * HOVER_AGILITY * DT;
        turn_toward(enemy, Vec2::from_angle(PI), self.kind.turn);
    }

    fn stand(&self, enemy: &mut Enemy, x: f32) {
        // On a ring the camera's own step moves it.
        if !self.mission.level.is_ring() {
            enemy.pose.position.x = x - self.world.camera;
            enemy.has_left = self.is_far() && self.from.x < 0.0;
        }
    }

    fn follow_script(&self, enemy: &mut Enemy, leg: Leg) {
        let World {
            ships,
            camera,
            boss,
            enemies,
            ..
        } = self.world;
        let is_between_moves =
            scripts::follow(enemy, self.kind, leg, ships.target(self.from), *camera);
        let is_done = if enemy.is_grounded() {
            self.from.x < 0.0
        } else {
            is_between_moves && (enemy.clock > 0 || enemy.age > ticks(LOST_SECONDS))
        };
        let is_boss = *boss == Some(enemies.id_at(self.index));
        let is_outside = is_done && self.is_beyond_margin(enemy.pose.position);
        enemy.has_left = !is_boss && (is_outside || enemy.depth <= EYE_DEPTH);
    }

    fn sink(enemy: &mut Enemy, left: u32) {
        enemy.pose.position += SINK * DT;
        enemy.pose.angle -= ROLL * DT;
        enemy.brain = Brain::Dying {
            left: left.saturating_sub(1),
        };
    }
}
