//! Particles and camera shake. They have a generator of their own and never affect the game.

use super::Springs;
use crate::DT;
use crate::enemy::Kind;
use crate::level::{Bonus, Scenery};
use crate::shape::Shape;
use beamline_sim::{Particle, Particles, Pose, Rng, Shake};
use glam::{Vec2, vec2};

const MAX_PARTICLES: usize = 6000;
const MAX_CUES: usize = Cue::Cleared as usize + 1;
const FIRE: u32 = 0xffb050;
const EXHAUST: u32 = 0x3c9cff;
/// Kills worth less than this show no number, or swarms would bury the field in them.
const NOTABLE_POINTS: u32 = 300;

/// Something to be heard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Cue {
    Shot,
    Hit,
    Pop,
    Blast,
    BigBlast,
    EnemyShot,
    EnemyBeam,
    Launch,
    Arc,
    Alarm,
    Charging,
    Ready,
    Beam,
    Pod,
    Shield,
    Emp,
    Pickup,
    Hurt,
    ShipLost,
    Checkpoint,
    Boss,
    Cleared,
}

/// What a particle looks like.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sort {
    /// A streak along its motion.
    Spark,
    /// A tumbling piece of outline, `size` long.
    Shard,
    /// A still piece of a trail, `size` long.
    Trail,
    /// A ring that grows to the radius `size`.
    Ring,
    /// A brief ball of light of radius `size`.
    Flash,
    /// Points that were won.
    Points(u32),
    /// The name of what was collected.
    Bonus(Bonus),
}

/// What a particle is drawn from.
#[derive(Clone, Copy, Debug)]
pub struct Speck {
    /// What it looks like.
    pub sort: Sort,
    /// Its colour, as `0xrrggbb`.
    pub color: u32,
    /// Its size, as its sort defines it.
    pub size: f32,
}

fn particle(sort: Sort, at: Vec2, color: u32, size: f32, life: f32) -> Particle<Speck> {
    Particle::new(Speck { sort, color, size }, at, life).slowing(if sort == Sort::Shard {
        1.3
    } else {
        2.8
    })
}

/// All that is only for show.
#[derive(Debug)]
pub struct Effects {
    /// The particles.
    pub particles: Particles<Speck>,
    /// How the camera shakes.
    pub shake: Shake,
    /// How strongly the screen shows that the ship was hit, from 0 to 1.
    pub alarm: f32,
    /// The sounds of the last tick, each once, with where it came from.
    pub cues: Vec<(Cue, Vec2)>,
    /// The sheet behind the field.
    pub springs: Springs,
}

impl Clone for Effects {
    fn clone(&self) -> Self {
        let mut cues = Vec::with_capacity(MAX_CUES);
        cues.clone_from(&self.cues);
        Self {
            particles: self.particles.clone(),
            springs: self.springs.clone(),
            cues,
            ..*self
        }
    }

    fn clone_from(&mut self, source: &Self) {
        let Self {
            particles,
            shake,
            alarm,
            cues,
            springs,
        } = source;
        self.cues.clone_from(cues);
        self.springs.0.clone_from(&springs.0);
        self.particles.clone_from(particles);
        (self.shake, self.alarm) = (*shake, *alarm);
    }
}

impl Effects {
    pub(super) fn new(seed: u64, scenery: Scenery) -> Self {
        let (cues, springs) = (
            Vec::with_capacity(MAX_CUES),
            if scenery == Scenery::Grid {
                Springs::new()
            } else {
                Springs::default()
            },
        );
        let mut particles = Particles::with_limit(MAX_PARTICLES);
        *particles.rng() = Rng::new(!seed);
        Self {
            particles,
            shake: Shake::default(),
            alarm: 0.0,
            cues,
            springs,
        }
    }

    pub(super) fn step(&mut self, scroll: f32) {
        self.cues.clear();
        self.springs.step();
        self.shake.tick(DT);
        self.alarm = (self.alarm - 1.8 * DT).max(0.0);
        self.particles.tick(DT);
        self.particles
            .iter_mut()
            .for_each(|particle| particle.pose.position.x -= scroll * 0.5 * DT);
    }

    fn still(&mut self, sort: Sort, at: Vec2, color: u32, size: f32, life: f32) {
        self.particles.add(particle(sort, at, color, size, life));
    }

    fn spray(&mut self, at: Vec2, drift: Vec2, color: u32, count: u32, speed: f32, life: f32) {
        for _ in 0..count {
            let size = self.particles.rng().range(1.1..2.1);
            self.particles.spray(
                particle(Sort::Spark, at, color, size, life).moving(drift),
                1,
                speed,
            );
        }
    }

    pub(super) fn cue(&mut self, cue: Cue, at: Vec2) {
        if self.cues.iter().all(|heard| heard.0 != cue) {
            self.cues.push((cue, at));
        }
    }

    pub(super) fn exhaust(&mut self, ship: Vec2, velocity: Vec2, facing: f32) {
        if self.particles.rng().below(2) == 0 {
            self.spray(
                ship - vec2(22.0 * facing, 0.0),
                velocity * 0.2 - vec2(330.0 * facing, 0.0),
                EXHAUST,
                1,
                55.0,
                0.3,
            );
        }
    }

    pub(super) fn trail(&mut self, from: Vec2, to: Vec2) {
        let piece = particle(
            Sort::Trail,
            from.midpoint(to),
            0x50ffb0,
            from.distance(to),
            0.24,
        );
        self.particles
            .add(piece.turned((to - from).to_angle(), 0.0));
    }

    pub(super) fn sparks(&mut self, at: Vec2, toward: Vec2, color: u32) {
        self.spray(at, toward * 170.0, color, 3, 260.0, 0.26);
    }

    pub(super) fn fizzle(&mut self, at: Vec2) {
        self.still(Sort::Ring, at, 0xff4080, 14.0, 0.3);
    }

    pub(super) fn shock(&mut self, at: Vec2, color: u32, radius: f32) {
        self.still(Sort::Ring, at, color, radius, 0.8);
        self.springs.push(at, radius.min(400.0), 900.0);
        self.shake.jolt(0.6);
    }

    pub(super) fn points(&mut self, at: Vec2, points: u32) {
        if points >= NOTABLE_POINTS {
            self.particles.add(
                particle(Sort::Points(points), at, 0xffe9a0, 11.0, 0.9).moving(vec2(40.0, -90.0)),
            );
        }
    }

    pub(super) fn collect(&mut self, at: Vec2, bonus: Bonus) {
        self.cue(Cue::Pickup, at);
        self.still(Sort::Ring, at, 0xffffff, 70.0, 0.4);
        self.spray(at, Vec2::ZERO, 0xb0ffe0, 18, 320.0, 0.45);
        self.particles.add(
            particle(Sort::Bonus(bonus), at - Vec2::Y * 24.0, 0xffffff, 14.0, 1.3)
                .moving(vec2(90.0, -110.0)),
        );
    }

    pub(super) fn ship_hit(&mut self, at: Vec2) {
        self.still(Sort::Ring, at, 0xff5040, 130.0, 0.45);
        self.spray(at, Vec2::ZERO, FIRE, 36, 560.0, 0.55);
        self.cue(Cue::Hurt, at);
        self.alarm = 1.0;
        self.shake.jolt(0.75);
    }

    /// Blows a shape into its own edges, with a blast to suit `size`.
    pub(super) fn explode(&mut self, shape: &Shape, pose: Pose, velocity: Vec2, size: f32) {
        let (at, drift, scale) = (pose.position, velocity * 0.3, (size / 16.0).sqrt());
        let transform = pose.transform();
        for (a, b) in shape
            .edges()
            .map(|(a, b)| (transform.transform_point2(a), transform.transform_point2(b)))
        {
            let (middle, rng) = (a.midpoint(b), self.particles.rng());
            let outward = ((middle - at).normalize_or_zero() + rng.direction() * 0.5)
                * rng.range(50.0..170.0)
                * scale;
            let shard = particle(
                Sort::Shard,
                middle,
                shape.color,
                a.distance(b),
                rng.range(0.5..1.0) * scale,
            );
            let shard = shard
                .moving(drift + outward)
                .turned((b - a).to_angle(), rng.range(-9.0..9.0));
            self.particles.add(shard);
        }
        self.still(Sort::Flash, at, shape.color, size * 1.2, 0.16 * scale);
        self.still(Sort::Ring, at, shape.color, size * 3.4, 0.36 * scale);
        if size > 24.0 {
            self.still(Sort::Ring, at, 0xffffff, size * 5.5, 0.3 * scale);
        }
        self.spray(
            at,
            drift,
            shape.color,
            (size * 1.1) as u32,
            420.0 * scale,
            0.6 * scale,
        );
        self.spray(
            at,
            drift,
            FIRE,
            (size * 0.7) as u32,
            260.0 * scale,
            0.8 * scale,
        );
        self.springs.push(at, 70.0 + size * 2.0, 650.0 * scale);
        self.cue(
            [Cue::Pop, Cue::Blast, Cue::BigBlast]
                [usize::from(size > 20.0) + usize::from(size > 55.0)],
            at,
        );
        self.shake.jolt(size / 70.0);
    }

    /// The blasts that walk over a beaten boss, ever faster.
    pub(super) fn break_up(&mut self, at: Vec2, kind: &Kind, ticks_left: u32) {
        if self.particles.rng().below(3 + ticks_left / 22) == 0 {
            let at = at
                + self.particles.rng().direction()
                    * kind.radius
                    * self.particles.rng().range(0.2..2.2);
            self.still(Sort::Flash, at, FIRE, 24.0, 0.2);
            self.still(Sort::Ring, at, kind.shape.color, 90.0, 0.45);
            self.spray(at, Vec2::ZERO, FIRE, 22, 480.0, 0.7);
            self.cue(Cue::Blast, at);
            self.shake.jolt(0.5);
        }
    }
}
