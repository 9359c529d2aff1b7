//! What a pilot has to dodge.

use super::skill::Skill;
use crate::enemy::{FORESHADOWED_DEPTH, Shot, THICKNESS};
use crate::mission::Mission;
use crate::units::{DT, is_on_field};
use crate::world::{Beam, Brain, Bullet, Enemy, World};
use beamline_sim::{Pose, Rng, distance_to_segment};
use glam::Vec2;

/// It looks ahead in steps of this many seconds.
pub(super) const STEP: f32 = 0.05;
/// What will miss the ship by more than this is ignored.
const NOTICE_DISTANCE: f32 = 300.0;
/// What is added to an enemy's radius, since it does not fly straight as a bullet does.
const ENEMY_MARGIN: f32 = 6.0;
/// A kamikaze that is gathering speed is taken to fly at least this many times its usual one.
const DASH_GUESS: f32 = 2.0;

#[derive(Debug)]
pub(super) struct Threats {
    pub(super) bodies: Vec<Body>,
    pub(super) beams: Vec<Beam>,
    pub(super) walls: Vec<Wall>,
}

/// A solid enemy, taken to keep its velocity and its angle. It is too large to be overlooked or
/// misjudged.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wall {
    kind: usize,
    pose: Pose,
    velocity: Vec2,
}

/// Whether it is in the field, or shows where it will arrive.
fn is_imminent(enemy: &Enemy) -> bool {
    enemy.hull > 0.0 && (-THICKNESS..FORESHADOWED_DEPTH).contains(&enemy.depth)
}

impl Wall {
    /// If it is solid: as it will be after so many seconds.
    pub(super) fn of(enemy: &Enemy, mission: &Mission, seconds: f32) -> Option<Self> {
        let Enemy {
            kind,
            pose,
            velocity,
            depth,
            ..
        } = *enemy;
        // One that is behind the field stands in the way as it will arrive.
        let turned = mission.kinds[kind].spin * seconds.max(depth);
        let pose = Pose::new(pose.position + velocity * seconds, pose.angle + turned);
        (is_imminent(enemy) && mission.kinds[kind].is_solid()).then_some(Self {
            kind,
            pose,
            velocity,
        })
    }

    /// How far it will be from a point after so many seconds more, up to `reach`.
    pub(super) fn clearance(
        &self,
        mission: &Mission,
        point: Vec2,
        seconds: f32,
        reach: f32,
    ) -> f32 {
        let solid = mission.kinds[self.kind].solid.as_ref();
        solid.map_or(reach, |solid| {
            solid.clearance(self.pose, point - self.velocity * seconds, reach)
        })
    }
}

/// A bullet or an enemy, taken to fly straight on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Body {
    pub(super) position: Vec2,
    pub(super) velocity: Vec2,
    pub(super) radius: f32,
    /// Whether the pod would stop it.
    pub(super) is_shot: bool,
}

impl Default for Threats {
    /// With room enough that steady play allocates nothing.
    fn default() -> Self {
        Self {
            bodies: Vec::with_capacity(4096),
            beams: Vec::with_capacity(64),
            walls: Vec::with_capacity(256),
        }
    }
}

impl Threats {
    /// Notes what it sees now, as it expects that to be by the time it can act.
    pub(super) fn gather(
        &mut self,
        world: &World,
        mission: &Mission,
        skill: &Skill,
        rng: &mut Rng,
    ) {
        let delay = skill.reaction as f32 * DT;
        let horizon = delay + skill.foresight as f32 * STEP;
        let miss = |body: &Body| body.miss(world.ship().pose.position, horizon);
        let bullets = world.bullets.iter().map(Body::of_bullet);
        let living = world
            .enemies
            .iter()
            .filter(|enemy| is_imminent(enemy) && !mission.kinds[enemy.kind].is_solid());
        let bodies = bullets.chain(living.map(|enemy| Body::of_enemy(enemy, mission)));
        // Only a pilot with no reaction time also sees beyond the field.
        let is_seen = |body: &Body| skill.reaction == 0 || is_on_field(body.position, body.radius);
        self.bodies.clear();
        self.bodies
            .extend(bodies.filter(|body| is_seen(body) && miss(body) < NOTICE_DISTANCE));
        if self.bodies.len() > skill.attention {
            self.bodies
                .sort_unstable_by(|a, b| miss(a).total_cmp(&miss(b)));
            self.bodies.truncate(skill.attention);
        }
        for body in &mut self.bodies {
            let mut error = |most: f32| rng.direction() * rng.unit() * most;
            body.velocity += error(body.velocity.length() * skill.velocity_error);
            body.position += error(skill.position_error) + body.velocity * delay;
        }

        let harmful = world.beams(mission).filter(|beam| beam.shot != Shot::Light);
        self.beams.clear();
        self.beams.extend(harmful);
        self.walls.clear();
        self.walls.extend(
            world
                .enemies
                .iter()
                .filter_map(|enemy| Wall::of(enemy, mission, delay)),
        );
    }
}

impl Body {
    fn of_bullet(bullet: &Bullet) -> Self {
        Self {
            position: bullet.position,
            velocity: bullet.velocity,
            radius: bullet.radius(),
            is_shot: true,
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
            is_shot: false,
        }
    }

    /// How far it passes from a point, within so many seconds.
    fn miss(&self, point: Vec2, seconds: f32) -> f32 {
        let end = self.position + self.velocity * seconds;
        distance_to_segment(point, self.position, end) - self.radius
    }
}
