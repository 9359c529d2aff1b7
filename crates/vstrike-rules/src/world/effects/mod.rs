//! Particles, sounds and camera shake. They have a generator of their own and never affect the
//! game, so the figures here are art, and can change without breaking a replay.

mod cue;
mod speck;
mod springs;

pub use cue::Cue;
pub use speck::{Sort, Speck};
pub use springs::{KNOT_SPACING, KNOTS, Springs};

use crate::enemy::Kind;
use crate::level::{Bonus, Scenery};
use crate::shape::Shape;
use crate::units::DT;
use beamline_sim::{Particles, Pose, Rng, Shake};
use glam::{Vec2, vec2};

const MAX_PARTICLES: usize = 6000;
const WHITE: u32 = 0xffffff;
const GOLD: u32 = 0xffe9a0;
const FIRE: u32 = 0xffb050;
const EXHAUST: u32 = 0x3c9cff;
/// Kills worth less than this show no number, or swarms would bury the field in them.
const NOTABLE_POINTS: u32 = 300;
/// How much of the alarm fades in a second.
const ALARM_FADE: f32 = 1.8;
/// The share of the terrain's speed at which particles are left behind.
const PARTICLE_SCROLL: f32 = 0.5;

/// Sizes of explosion: the one that the figures for speed and life are given for, and those above
/// which it sounds like a blast, gets a second ring, and sounds like a big blast.
const USUAL_SIZE: f32 = 16.0;
const BLAST_SIZE: f32 = 20.0;
const SECOND_RING_SIZE: f32 = 24.0;
const BIG_BLAST_SIZE: f32 = 55.0;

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
        let mut cues = Vec::with_capacity(Cue::COUNT);
        cues.clone_from(&self.cues);
        Self {
            particles: self.particles.clone(),
            springs: self.springs.clone(),
            cues,
            ..*self
        }
    }

    /// Reuses the memory, since this runs on every tick.
    fn clone_from(&mut self, source: &Self) {
        let Self {
            particles,
            shake,
            alarm,
            cues,
            springs,
        } = source;
        self.cues.clone_from(cues);
        self.springs.clone_from(springs);
        self.particles.clone_from(particles);
        self.shake = *shake;
        self.alarm = *alarm;
    }
}

impl Effects {
    pub(crate) fn new(seed: u64, scenery: Scenery) -> Self {
        let mut particles = Particles::with_limit(MAX_PARTICLES);
        *particles.rng() = Rng::new(!seed);
        let springs = match scenery {
            Scenery::Grid => Springs::new(),
            _ => Springs::default(),
        };
        Self {
            particles,
            shake: Shake::default(),
            alarm: 0.0,
            cues: Vec::with_capacity(Cue::COUNT),
            springs,
        }
    }

    /// For a world that nobody watches, which then ticks faster.
    pub(crate) fn unseen() -> Self {
        Self {
            particles: Particles::with_limit(0),
            ..Self::new(0, Scenery::default())
        }
    }

    pub(crate) fn step(&mut self, scroll: f32) {
        self.cues.clear();
        self.springs.step();
        self.shake.tick(DT);
        self.alarm = (self.alarm - ALARM_FADE * DT).max(0.0);
        self.particles.tick(DT);
        for particle in self.particles.iter_mut() {
            particle.pose.position.x -= scroll * PARTICLE_SCROLL * DT;
        }
    }

    /// Adds a particle that stays where it is.
    fn still(&mut self, sort: Sort, at: Vec2, color: u32, size: f32, life: f32) {
        self.particles.add(sort.particle(at, color, size, life));
    }

    /// Throws sparks in all directions, at up to `speed` on top of `drift`.
    fn spray(&mut self, at: Vec2, drift: Vec2, color: u32, count: u32, speed: f32, life: f32) {
        for _ in 0..count {
            let size = self.particles.rng().range(1.1..2.1);
            let spark = Sort::Spark.particle(at, color, size, life);
            self.particles.spray(spark.moving(drift), 1, speed);
        }
    }

    pub(crate) fn cue(&mut self, cue: Cue, at: Vec2) {
        if self.cues.iter().all(|(heard, _)| *heard != cue) {
            self.cues.push((cue, at));
        }
    }

    pub(crate) fn exhaust(&mut self, ship: Vec2, velocity: Vec2, facing: f32) {
        if self.particles.rng().below(2) == 0 {
            let nozzle = ship - vec2(22.0 * facing, 0.0);
            let drift = velocity * 0.2 - vec2(330.0 * facing, 0.0);
            self.spray(nozzle, drift, EXHAUST, 1, 55.0, 0.3);
        }
    }

    /// A piece of a missile's trail.
    pub(crate) fn trail(&mut self, from: Vec2, to: Vec2) {
        let piece = Sort::Trail.particle(from.midpoint(to), 0x50ffb0, from.distance(to), 0.24);
        let angle = (to - from).to_angle();
        self.particles.add(piece.turned(angle, 0.0));
    }

    pub(crate) fn sparks(&mut self, at: Vec2, toward: Vec2, color: u32) {
        self.spray(at, toward * 170.0, color, 3, 260.0, 0.26);
    }

    /// The end of an enemy's shot.
    pub(crate) fn fizzle(&mut self, at: Vec2) {
        self.still(Sort::Ring, at, 0xff4080, 14.0, 0.3);
    }

    /// A shot that has been turned into points.
    pub(crate) fn cancelled(&mut self, at: Vec2) {
        let gleam = Sort::Gleam.particle(at, GOLD, 9.0, 0.7);
        self.particles.add(gleam.moving(vec2(120.0, -160.0)));
    }

    pub(crate) fn graze(&mut self, ship: Vec2, shot: Vec2) {
        self.sparks(
            ship.midpoint(shot),
            (shot - ship).normalize_or_zero(),
            0xfff2c0,
        );
        self.cue(Cue::Graze, ship);
    }

    pub(crate) fn shock(&mut self, at: Vec2, color: u32, radius: f32) {
        self.still(Sort::Ring, at, color, radius, 0.8);
        self.springs.push(at, radius.min(400.0), 900.0);
        self.shake.jolt(0.6);
    }

    pub(crate) fn points(&mut self, at: Vec2, points: u32) {
        if points >= NOTABLE_POINTS {
            let label = Sort::Points(points).particle(at, GOLD, 11.0, 0.9);
            self.particles.add(label.moving(vec2(40.0, -90.0)));
        }
    }

    pub(crate) fn collect(&mut self, at: Vec2, bonus: Bonus) {
        self.cue(Cue::Pickup, at);
        self.still(Sort::Ring, at, WHITE, 70.0, 0.4);
        self.spray(at, Vec2::ZERO, 0xb0ffe0, 18, 320.0, 0.45);
        let label = Sort::Bonus(bonus).particle(at - Vec2::Y * 24.0, WHITE, 14.0, 1.3);
        self.particles.add(label.moving(vec2(90.0, -110.0)));
    }

    pub(crate) fn extra_ship(&mut self, at: Vec2) {
        self.cue(Cue::ExtraShip, at);
        self.still(Sort::Ring, at, WHITE, 160.0, 0.7);
        let label = Sort::ExtraShip.particle(at - Vec2::Y * 40.0, WHITE, 18.0, 2.4);
        self.particles.add(label.moving(vec2(120.0, -90.0)));
    }

    pub(crate) fn ship_hit(&mut self, at: Vec2) {
        self.still(Sort::Ring, at, 0xff5040, 130.0, 0.45);
        self.spray(at, Vec2::ZERO, FIRE, 36, 560.0, 0.55);
        self.cue(Cue::Hurt, at);
        self.alarm = 1.0;
        self.shake.jolt(0.75);
    }

    /// Blows a shape into its own edges, with a blast to suit `size`.
    pub(crate) fn explode(&mut self, shape: &Shape, pose: Pose, velocity: Vec2, size: f32) {
        let at = pose.position;
        let color = shape.color;
        let drift = velocity * 0.3;
        let scale = (size / USUAL_SIZE).sqrt();
        self.shatter(shape, pose, drift, scale);
        self.still(Sort::Flash, at, color, size * 1.2, 0.16 * scale);
        self.still(Sort::Ring, at, color, size * 3.4, 0.36 * scale);
        if size > SECOND_RING_SIZE {
            self.still(Sort::Ring, at, WHITE, size * 5.5, 0.3 * scale);
        }
        let sparks = (size * 1.1) as u32;
        let embers = (size * 0.7) as u32;
        self.spray(at, drift, color, sparks, 420.0 * scale, 0.6 * scale);
        self.spray(at, drift, FIRE, embers, 260.0 * scale, 0.8 * scale);
        self.springs.push(at, 70.0 + size * 2.0, 650.0 * scale);
        self.cue(sound_of_explosion(size), at);
        self.shake.jolt(size / 70.0);
    }

    /// Throws each line of a shape outward as a shard.
    fn shatter(&mut self, shape: &Shape, pose: Pose, drift: Vec2, scale: f32) {
        let transform = pose.transform();
        let details = shape
            .lines
            .iter()
            .flat_map(|line| line.iter().copied().zip(line.iter().copied().skip(1)));
        for (from, to) in shape.edges().chain(details) {
            let from = transform.transform_point2(from);
            let to = transform.transform_point2(to);
            let middle = from.midpoint(to);
            let outward = (middle - pose.position).normalize_or_zero();

            let rng = self.particles.rng();
            let throw = (outward + rng.direction() * 0.5) * rng.range(50.0..170.0) * scale;
            let life = rng.range(0.5..1.0) * scale;
            let spin = rng.range(-9.0..9.0);
            let shard = Sort::Shard
                .particle(middle, shape.color, from.distance(to), life)
                .moving(drift + throw)
                .turned((to - from).to_angle(), spin);
            self.particles.add(shard);
        }
    }

    /// The blasts that walk over a beaten boss, ever faster.
    pub(crate) fn break_up(&mut self, center: Vec2, kind: &Kind, ticks_left: u32) {
        let rng = self.particles.rng();
        let ticks_between_blasts = 3 + ticks_left / 22;
        if rng.below(ticks_between_blasts) == 0 {
            let at = center + rng.direction() * kind.radius * rng.range(0.2..2.2);
            self.still(Sort::Flash, at, FIRE, 24.0, 0.2);
            self.still(Sort::Ring, at, kind.shape.color, 90.0, 0.45);
            self.spray(at, Vec2::ZERO, FIRE, 22, 480.0, 0.7);
            self.cue(Cue::Blast, at);
            self.shake.jolt(0.5);
        }
    }
}

fn sound_of_explosion(size: f32) -> Cue {
    if size > BIG_BLAST_SIZE {
        Cue::BigBlast
    } else if size > BLAST_SIZE {
        Cue::Blast
    } else {
        Cue::Pop
    }
}
