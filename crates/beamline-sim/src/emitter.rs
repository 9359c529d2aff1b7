//! A steady source of particles.

use crate::{Interpolate, Particle, Particles, Pose};
use glam::Vec2;
use std::f32::consts::{PI, TAU};

/// Throws particles like a model, at a steady rate or in bursts. Keep it beside its
/// [`Particles`]; like them, it adds nothing to a state hash.
///
/// ```
/// # use beamline_sim::*;
/// # use glam::vec2;
/// # use std::f32::consts::PI;
/// // From 20 behind the ship, backward, within a fifth of a radian.
/// let model = Particle::new("smoke", vec2(-20.0, 0.0), 0.8).slowing(2.0);
/// let mut exhaust = Emitter::new(model, 90.0).cone(PI, 0.2).speed(150.0, 250.0);
///
/// let mut smoke = Particles::default();
/// exhaust.tick(&mut smoke, Pose::at(vec2(640.0, 360.0)), 0.5);
/// assert_eq!(smoke.len(), 45);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Emitter<L> {
    /// What each particle starts from. Its position and angle are relative to the emitter's pose,
    /// and its velocity is not: set that to have them carry on with what they leave.
    pub model: Particle<L>,
    /// Particles a second. At 0 it is off.
    pub rate: f32,
    angle: f32,
    spread: f32,
    speeds: [f32; 2],
    life_spread: f32,
    radius: f32,
    tumble: Option<f32>,
    /// The share of a particle that is left over from the last tick.
    owed: f32,
    last_pose: Option<Pose>,
}

impl<L: Clone> Emitter<L> {
    /// An emitter of `rate` particles a second, from one point and with no speed of their own.
    pub fn new(model: Particle<L>, rate: f32) -> Self {
        Self {
            model,
            rate,
            angle: 0.0,
            spread: PI,
            speeds: [0.0; 2],
            life_spread: 0.0,
            radius: 0.0,
            tumble: None,
            owed: 0.0,
            last_pose: None,
        }
    }

    /// Throws them within `spread` radians either side of `angle`, which is from the way that it
    /// faces. By default they go every way.
    #[must_use]
    pub fn cone(self, angle: f32, spread: f32) -> Self {
        Self {
            angle,
            spread,
            ..self
        }
    }

    /// Throws each at a speed between these.
    #[must_use]
    pub fn speed(self, least: f32, most: f32) -> Self {
        Self {
            speeds: [least, most],
            ..self
        }
    }

    /// Makes each one's life longer or shorter than the model's by up to this share of it.
    #[must_use]
    pub fn life_spread(self, life_spread: f32) -> Self {
        Self {
            life_spread,
            ..self
        }
    }

    /// Starts them anywhere within a circle.
    #[must_use]
    pub fn radius(self, radius: f32) -> Self {
        Self { radius, ..self }
    }

    /// Starts each at any angle, and spinning by up to this many radians a second either way.
    #[must_use]
    pub fn tumbling(self, spin: f32) -> Self {
        Self {
            tumble: Some(spin),
            ..self
        }
    }

    /// Adds the particles of `dt` seconds, in which it has come to `pose`. They are spread along
    /// its way, so a fast one leaves no gaps. Call it in every tick, after the particles' own.
    pub fn tick(&mut self, particles: &mut Particles<L>, pose: Pose, dt: f32) {
        let last_pose = self.last_pose.replace(pose).unwrap_or(pose);
        let due = self.rate * dt;
        if !(due > 0.0 && due.is_finite()) {
            return;
        }
        let owed_before = self.owed;
        self.owed = (owed_before + due).fract();
        for number in 1..=particles.room().min((owed_before + due) as usize) {
            let when = (number as f32 - owed_before) / due;
            let mut particle = self.throw(particles, last_pose.interpolate(&pose, when));
            particle.pose.position += particle.velocity * (1.0 - when) * dt;
            particles.add(particle);
        }
    }

    /// Adds `count` at once.
    pub fn burst(&self, particles: &mut Particles<L>, pose: Pose, count: u32) {
        for _ in 0..particles.room().min(count as usize) {
            let particle = self.throw(particles, pose);
            particles.add(particle);
        }
    }

    fn throw(&self, particles: &mut Particles<L>, pose: Pose) -> Particle<L> {
        let rng = particles.rng();
        let mut particle = self.model.clone();
        let scatter = rng.direction() * self.radius * rng.unit().sqrt();
        let position = pose.transform().transform_point2(particle.pose.position);
        particle.pose = Pose::new(position + scatter, particle.pose.angle + pose.angle);
        let heading = pose.angle + self.angle + rng.range(-self.spread..self.spread);
        particle.velocity += Vec2::from_angle(heading) * rng.range(self.speeds[0]..self.speeds[1]);
        particle.life *= 1.0 + rng.range(-self.life_spread..self.life_spread);
        if let Some(spin) = self.tumble {
            particle.pose.angle = rng.range(0.0..TAU);
            particle.spin += rng.range(-spin..spin);
        }
        particle
    }
}

impl<L> serde::Serialize for Emitter<L> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::vec2;

    const DT: f32 = 1.0 / 120.0;

    #[test]
    fn a_rate_under_one_a_tick_is_kept_and_any_other_does_no_harm() {
        for (rate, expected) in [(7.25, 72), (0.0, 0), (-1.0, 0), (f32::NAN, 0), (1e30, 4000)] {
            let mut particles = Particles::default();
            let mut emitter = Emitter::new(Particle::new((), Vec2::ZERO, 1.0), rate);
            for _ in 0..1200 {
                emitter.tick(&mut particles, Pose::default(), DT);
            }
            assert_eq!(particles.len(), expected, "{rate}");
        }
    }

    #[test]
    fn a_cone_turns_with_its_pose_and_is_filled() {
        let model = Particle::new((), vec2(-20.0, 0.0), 2.0).moving(vec2(5.0, 0.0));
        let emitter = Emitter::new(model, 0.0).cone(PI, 0.3).speed(100.0, 200.0);
        let mut particles = Particles::default();
        let facing_down = Pose::new(vec2(50.0, 50.0), PI / 2.0);
        emitter
            .life_spread(0.5)
            .radius(3.0)
            .burst(&mut particles, facing_down, 2000);
        let mut assert_spans = |measure: fn(&Particle<()>) -> f32, least: f32, most: f32| {
            let mut values: Vec<_> = particles.iter_mut().map(|one| measure(one)).collect();
            values.sort_by(f32::total_cmp);
            let error = (values[0] - least).abs().max((values[1999] - most).abs());
            assert!(
                error < (most - least) * 0.04,
                "{} to {}",
                values[0],
                values[1999]
            );
        };
        assert_spans(
            |one| Vec2::NEG_Y.angle_to(one.velocity - Vec2::X * 5.0),
            -0.3,
            0.3,
        );
        assert_spans(|one| (one.velocity - Vec2::X * 5.0).length(), 100.0, 200.0);
        assert_spans(|one| one.life, 1.0, 3.0);
        assert_spans(|one| one.pose.position.y, 27.0, 33.0);
    }

    #[test]
    fn a_fast_emitter_leaves_an_even_trail_and_none_across_a_teleport() {
        let mut particles = Particles::default();
        let mut emitter = Emitter::new(Particle::new((), Vec2::ZERO, 1.0), 0.0);
        let mut pose = Pose::default();
        emitter.tick(&mut particles, pose, 1.0);
        emitter.rate = 2.5;
        for x in [100.0, 200.0] {
            pose.position.x = x;
            emitter.tick(&mut particles, pose, 1.0);
        }
        pose.teleport(vec2(900.0, 0.0));
        emitter.tick(&mut particles, pose, 1.0);
        let places = particles.iter_mut().map(|one| one.pose.position.x.round());
        assert!(places.eq([40.0, 80.0, 120.0, 160.0, 200.0, 900.0, 900.0]));
    }
}
