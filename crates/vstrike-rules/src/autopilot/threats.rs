//! What the autopilot has to dodge.

use crate::enemy::Shot;
use crate::mission::Mission;
use crate::world::{Beam, Brain, Bullet, Enemy, World};
use beamline_sim::distance_to_segment;
use glam::Vec2;

/// It looks ahead by this many steps of `STEP` seconds.
pub(super) const STEPS: u32 = 14;
pub(super) const STEP: f32 = 0.05;
/// What will miss the ship by more than this is ignored.
const NOTICE_DISTANCE: f32 = 300.0;
/// Only so many bodies are weighed, the nearest first, so that a crowd costs bounded time.
const MAX_BODIES: usize = 96;
/// What is added to an enemy's radius, since it does not fly straight as a bullet does.
const ENEMY_MARGIN: f32 = 6.0;
/// A kamikaze that is gathering speed is taken to fly at least this many times its usual one.
const DASH_GUESS: f32 = 2.0;

#[derive(Debug)]
pub(super) struct Threats {
    pub(super) bodies: Vec<Body>,
    pub(super) beams: Vec<Beam>,
}

/// A bullet or an enemy, taken to fly straight on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Body {
    pub(super) position: Vec2,
    pub(super) velocity: Vec2,
    pub(super) radius: f32,
}

impl Default for Threats {
    /// With room enough that steady play allocates nothing.
    fn default() -> Self {
        Self {
            bodies: Vec::with_capacity(4096),
            beams: Vec::with_capacity(64),
        }
    }
}

impl Threats {
    pub(super) fn gather(&mut self, world: &World, mission: &Mission) {
        let miss = |body: &Body| body.miss(world.ship.pose.position);
        let bullets = world.bullets.iter().map(Body::of_bullet);
        let living = world.enemies.iter().filter(|enemy| enemy.hull > 0.0);
        let bodies = bullets.chain(living.map(|enemy| Body::of_enemy(enemy, mission)));
        self.bodies.clear();
        self.bodies
            .extend(bodies.filter(|body| miss(body) < NOTICE_DISTANCE));
        if self.bodies.len() > MAX_BODIES {
            self.bodies
                .sort_unstable_by(|a, b| miss(a).total_cmp(&miss(b)));
            self.bodies.truncate(MAX_BODIES);
        }

        let harmful = world.beams(mission).filter(|beam| beam.shot != Shot::Light);
        self.beams.clear();
        self.beams.extend(harmful);
    }
}

impl Body {
    fn of_bullet(bullet: &Bullet) -> Self {
        Self {
            position: bullet.position,
            velocity: bullet.velocity,
            radius: bullet.radius(),
        }
    }

    fn of_enemy(enemy: &Enemy, mission: &Mission) -> Self {
        let velocity = match enemy.brain {
            Brain::Dash { speed } => {
                let speed = enemy.velocity.length().max(speed * DASH_GUESS);
                Vec2::from_angle(enemy.pose.angle) * speed
            }
            _ => enemy.velocity,
        };
        Self {
            position: enemy.pose.position,
            velocity,
            radius: mission.kinds[enemy.kind].radius + ENEMY_MARGIN,
        }
    }

    /// How far it passes from a point, as far ahead as the autopilot looks.
    fn miss(&self, point: Vec2) -> f32 {
        let end = self.position + self.velocity * STEP * STEPS as f32;
        distance_to_segment(point, self.position, end) - self.radius
    }
}
