//! A computer player. It sees only the world and answers only with actions, as a person does.

use crate::enemy::Shot;
use crate::world::{BEAM_RADIUS, Beam, Brain, Flight, World, current, is_on_field};
use crate::{FIELD, Mission, Run, action};
use beamline_sim::{Actions, distance_to_segment};
use glam::{Vec2, vec2};

/// Ticks between decisions: twenty a second.
const REACTION: u32 = 6;
/// Each plan is followed for this many steps of `STEP` seconds.
const STEPS: u32 = 14;
const STEP: f32 = 0.05;
/// A plan holds the stick for one of these numbers of steps, then lets go.
const HOLDS: [u32; 3] = [2, 5, 11];
/// The gap it likes to keep from shots and from terrain.
const COMFORT: f32 = 26.0;
const TERRAIN_COMFORT: f32 = 46.0;
/// When even its best plan costs this much, it uses its shield or EMP.
const CORNERED: f32 = 900.0;
const HOME: Vec2 = vec2(250.0, 360.0);
/// Only so many threats are weighed, the nearest first, so that a crowd costs bounded time.
const MAX_THREATS: usize = 96;

#[derive(Clone, Copy, Debug)]
struct Threat {
    position: Vec2,
    velocity: Vec2,
    radius: f32,
}

/// Plays by trying each way of holding the stick against where everything is heading, and taking
/// the best.
#[derive(Debug)]
pub struct Autopilot {
    stick: Vec2,
    /// What its best plan costs.
    danger: f32,
    threats: Vec<Threat>,
    beams: Vec<Beam>,
}

impl Default for Autopilot {
    fn default() -> Self {
        Self {
            stick: Vec2::ZERO,
            danger: 0.0,
            threats: Vec::with_capacity(4096),
            beams: Vec::with_capacity(64),
        }
    }
}

impl Autopilot {
    /// What it does on the next tick of `run`.
    pub fn actions(&mut self, run: &Run) -> Actions {
        let (world, mission) = (run.world(), &**run.mission());
        if world.tick.is_multiple_of(REACTION) {
            self.look(world, mission);
            (self.danger, self.stick) = self.best_stick(world, mission);
        }
        let wanted = [
            (action::LEFT, self.stick.x < 0.0),
            (action::RIGHT, self.stick.x > 0.0),
            (action::UP, self.stick.y < 0.0),
            (action::DOWN, self.stick.y > 0.0),
            (
                action::FIRE,
                world
                    .enemies
                    .iter()
                    .any(|enemy| enemy.is_active(&mission.kinds)),
            ),
        ];
        let special = if self.danger > CORNERED {
            Actions::default().pressing(action::SPECIAL)
        } else {
            Actions::default()
        };
        wanted
            .into_iter()
            .filter(|wish| wish.1)
            .fold(special, |actions, wish| actions.holding(wish.0))
    }

    fn look(&mut self, world: &World, mission: &Mission) {
        let bullets = world.bullets.iter().map(|bullet| Threat {
            position: bullet.position,
            velocity: bullet.velocity,
            radius: bullet.radius(),
        });
        let enemies = world
            .enemies
            .iter()
            .filter(|enemy| enemy.hull > 0.0)
            .map(|enemy| {
                let velocity = match enemy.brain {
                    Brain::Dash { speed } => {
                        Vec2::from_angle(enemy.pose.angle)
                            * enemy.velocity.length().max(speed * 2.0)
                    }
                    _ => enemy.velocity,
                };
                Threat {
                    position: enemy.pose.position,
                    velocity,
                    radius: mission.kinds[enemy.kind].radius + 6.0,
                }
            });
        let ship = world.ship.pose.position;
        let miss = |threat: &Threat| {
            distance_to_segment(
                ship,
                threat.position,
                threat.position + threat.velocity * STEP * STEPS as f32,
            ) - threat.radius
        };
        self.threats.clear();
        self.threats
            .extend(bullets.chain(enemies).filter(|threat| miss(threat) < 300.0));
        if self.threats.len() > MAX_THREATS {
            self.threats
                .sort_unstable_by(|a, b| miss(a).total_cmp(&miss(b)));
            self.threats.truncate(MAX_THREATS);
        }
        self.beams.clear();
        self.beams
            .extend(world.beams(mission).filter(|beam| beam.shot != Shot::Light));
    }

    fn best_stick(&self, world: &World, mission: &Mission) -> (f32, Vec2) {
        let goal = if mission.level.wrap.is_some() {
            goal_on_ring(world, mission)
        } else {
            goal(world, mission)
        };
        let sticks = (0..9).map(|n| vec2((n % 3 - 1) as f32, (n / 3 - 1) as f32));
        let plans = sticks.flat_map(|stick| HOLDS.map(|hold| (stick, hold)));
        // A small price on changing its mind keeps it from dithering.
        let cost = |(stick, hold)| {
            self.cost(world, mission, goal, stick, hold)
                + if stick == self.stick { 0.0 } else { 4.0 }
        };
        plans
            .map(|plan| (cost(plan), plan.0))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or_default()
    }

    fn cost(&self, world: &World, mission: &Mission, goal: Vec2, stick: Vec2, hold: u32) -> f32 {
        let tuning = &mission.tuning.ship;
        let alarm = |gap: f32, comfort: f32| {
            (1.0 - gap / comfort).max(0.0).powi(2) * 260.0 + if gap < 2.0 { 2500.0 } else { 0.0 }
        };
        let mut state = Flight::of(&world.ship);
        let mut cost = 0.0;
        for step in 0..STEPS {
            let (from, time) = (state.position, step as f32 * STEP);
            state = state.after(STEP, if step < hold { stick } else { Vec2::ZERO }, tuning);
            state.position.y += current(mission, world.clock) * STEP;
            let at = state.position;
            let shots = self.threats.iter().map(|threat| {
                let start = threat.position + threat.velocity * time;
                distance_to_segment(
                    Vec2::ZERO,
                    start - from,
                    start + threat.velocity * STEP - at,
                ) - threat.radius
            });
            let beams = self.beams.iter().map(|beam| {
                // An arc stands on the terrain, and comes with it.
                let at = at
                    + Vec2::X
                        * if beam.shot == Shot::Arc {
                            mission.level.scroll * time
                        } else {
                            0.0
                        };
                distance_to_segment(at, beam.from, beam.to) - BEAM_RADIUS - 16.0
            });
            let ground = world.in_terrain(at) + Vec2::X * mission.level.scroll * (time + STEP);
            let danger = shots
                .chain(beams)
                .map(|gap| alarm(gap - tuning.radius, COMFORT))
                .sum::<f32>()
                + alarm(
                    mission
                        .level
                        .terrain
                        .clearance(ground, TERRAIN_COMFORT + 12.0)
                        - 12.0,
                    TERRAIN_COMFORT,
                );
            cost += danger / (1.0 + time * 5.0) + ((at - goal) * vec2(0.4, 1.0)).length() * 0.06;
        }
        cost
    }
}

/// Where it would like to be: at a pickup, or else level with the most pressing enemy; and clear of
/// what is coming.
fn goal(world: &World, mission: &Mission) -> Vec2 {
    let ship = world.ship.pose.position;
    let pickup = world
        .pickups
        .iter()
        .map(|pickup| pickup.pose.position)
        .find(|at| at.x < 800.0 && is_on_field(*at, 0.0));
    let targets = world
        .enemies
        .iter()
        .filter(|enemy| enemy.is_active(&mission.kinds) && !enemy.is_shielded);
    let aims = targets
        .filter(|enemy| enemy.pose.position.x > ship.x + 60.0)
        .map(|enemy| {
            let flight = (enemy.pose.position.x - ship.x) / mission.tuning.gun.speed;
            let at = enemy.pose.position + enemy.velocity * (flight + 0.1);
            (
                at.x * 0.4 + (at.y - ship.y).abs() - if enemy.drop.is_some() { 600.0 } else { 0.0 },
                at.y,
            )
        });
    let wanted = pickup.unwrap_or_else(|| {
        aims.min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(HOME, |aim| HOME.with_y(aim.1))
    });

    let is_open = |y: &f32| {
        let ahead = (0..6).map(|step| {
            world.in_terrain(vec2(ship.x + step as f32 * mission.level.scroll * 0.35, *y))
        });
        (30.0..FIELD.y - 30.0).contains(y)
            && ahead
                .into_iter()
                .all(|point| mission.level.terrain.clearance(point, 36.0) >= 36.0)
    };
    let mut heights =
        (0..60).map(|n| wanted.y + (n / 2) as f32 * if n % 2 == 0 { 24.0 } else { -24.0 });
    wanted.with_y(heights.find(is_open).unwrap_or(ship.y))
}

/// On a ring it goes after the nearest thing, and faces it from a distance.
fn goal_on_ring(world: &World, mission: &Mission) -> Vec2 {
    let (ship, facing) = (world.ship.pose.position, world.ship.facing);
    let cost = |at: &Vec2| {
        at.distance(ship)
            + if (at.x - ship.x) * facing < 0.0 {
                200.0
            } else {
                0.0
            }
    };
    let nearest = |a: &Vec2, b: &Vec2| cost(a).total_cmp(&cost(b));
    if let Some(pickup) = world
        .pickups
        .iter()
        .map(|pickup| pickup.pose.position)
        .filter(|at| is_on_field(*at, 0.0))
        .min_by(nearest)
    {
        return pickup;
    }
    let targets = world
        .enemies
        .iter()
        .filter(|enemy| !mission.kinds[enemy.kind].is_indestructible);
    targets
        .map(|enemy| enemy.pose.position)
        .min_by(nearest)
        .map_or(ship, |target| {
            let way = (target.x - ship.x).signum();
            let closing = if way == facing {
                ((target.x - ship.x).abs() - 420.0).max(0.0)
            } else {
                90.0
            };
            vec2(ship.x + way * closing, target.y)
        })
}
