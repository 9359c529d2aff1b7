//! Short-lived specks that are only for show.

use crate::{Between, Interpolate, Pool, Pose, Rng};
use glam::Vec2;
use std::ops::Range;

const DEFAULT_LIMIT: usize = 4000;
/// Room is made in advance for no more than this many, so that a limit may be huge.
const MAX_RESERVED: usize = 1 << 20;
/// The shares of a spray's speed, and of its model's life, that each particle may get.
const SPRAY_SPEED: Range<f32> = 0.15..1.0;
const SPRAY_LIFE: Range<f32> = 0.5..1.2;

/// One speck. `L` is whatever a game draws it from, such as a colour.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Particle<L> {
    /// What it looks like.
    pub look: L,
    /// Where it is.
    pub pose: Pose,
    /// Units a second.
    pub velocity: Vec2,
    /// Units a second, each second; gravity, for one.
    pub acceleration: Vec2,
    /// Radians a second.
    pub spin: f32,
    /// How fast it slows: at 2 it keeps a seventh of its speed after a second.
    pub drag: f32,
    /// The seconds that it lasts.
    pub life: f32,
    /// Rises from 0 to 1 over its life.
    pub progress: f32,
}

impl<L> Particle<L> {
    /// A particle that stands at `position` for `life` seconds.
    pub fn new(look: L, position: Vec2, life: f32) -> Self {
        Self {
            look,
            pose: Pose::at(position),
            velocity: Vec2::ZERO,
            acceleration: Vec2::ZERO,
            spin: 0.0,
            drag: 0.0,
            life,
            progress: 0.0,
        }
    }

    /// Sets its velocity.
    #[must_use]
    pub fn moving(self, velocity: Vec2) -> Self {
        Self { velocity, ..self }
    }

    /// Sets its acceleration.
    #[must_use]
    pub fn pulled(self, acceleration: Vec2) -> Self {
        Self {
            acceleration,
            ..self
        }
    }

    /// Sets its drag.
    #[must_use]
    pub fn slowing(self, drag: f32) -> Self {
        Self { drag, ..self }
    }

    /// Sets its angle and its spin.
    #[must_use]
    pub fn turned(self, angle: f32, spin: f32) -> Self {
        Self {
            pose: Pose::new(self.pose.position, angle),
            spin,
            ..self
        }
    }
}

/// A crowd of particles. Keep it in the game's [`Snapshots`](crate::Snapshots).
///
/// It has random numbers of its own and adds nothing to a [state hash](crate::state_hash), so
/// changing an effect breaks no replay.
///
/// ```
/// # use beamline_sim::*;
/// # use glam::vec2;
/// let mut sparks = Particles::default();
/// sparks.spray(Particle::new("red", vec2(100.0, 100.0), 0.5).slowing(2.0), 40, 300.0);
/// sparks.tick(0.01);
/// assert_eq!(sparks.len(), 40);
/// ```
#[derive(Debug)]
pub struct Particles<L> {
    pool: Pool<Particle<L>>,
    limit: usize,
    rng: Rng,
}

impl<L> Particles<L> {
    /// Holds up to `limit` particles, and leaves out any more. The default is 4,000.
    pub fn with_limit(limit: usize) -> Self {
        Self {
            pool: Pool::with_capacity(limit.min(MAX_RESERVED)),
            limit,
            rng: Rng::new(0),
        }
    }

    /// Adds one particle.
    pub fn add(&mut self, particle: Particle<L>) {
        if self.pool.len() < self.limit {
            self.pool.spawn(particle);
        }
    }

    /// Adds `count` like `model`, each thrown in some direction at up to `speed` more, and with a
    /// life near its own.
    pub fn spray(&mut self, model: Particle<L>, count: u32, speed: f32)
    where
        L: Clone,
    {
        for _ in 0..self.room().min(count as usize) {
            let throw = self.rng.direction() * speed * self.rng.range(SPRAY_SPEED);
            let velocity = model.velocity + throw;
            let life = model.life * self.rng.range(SPRAY_LIFE);
            self.add(Particle {
                velocity,
                life,
                ..model.clone()
            });
        }
    }

    /// How many more it has room for.
    pub(crate) fn room(&self) -> usize {
        self.limit.saturating_sub(self.pool.len())
    }

    /// Lets `dt` seconds pass.
    pub fn tick(&mut self, dt: f32) {
        self.pool.retain(|particle| {
            particle.velocity =
                (particle.velocity + particle.acceleration * dt) / (1.0 + particle.drag * dt);
            particle.pose.position += particle.velocity * dt;
            particle.pose.angle += particle.spin * dt;
            particle.progress += dt / particle.life;
            (0.0..1.0).contains(&particle.progress)
        });
    }

    /// Random numbers for effects, which leave the game's own alone.
    pub fn rng(&mut self) -> &mut Rng {
        &mut self.rng
    }

    /// The particles, for changing.
    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Particle<L>> {
        self.pool.iter_mut()
    }

    /// Removes them all.
    pub fn clear(&mut self) {
        self.pool.clear();
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.pool.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.pool.is_empty()
    }
}

impl<'a, L: Clone> Between<'a, Particles<L>> {
    /// Each particle as it is at this instant, for drawing.
    pub fn particles(self) -> impl Iterator<Item = Particle<L>> + use<'a, L> {
        self.each(|particles| &particles.pool).map(Between::value)
    }
}

impl<L: Clone> Interpolate for Particle<L> {
    fn interpolate(&self, next: &Self, alpha: f32) -> Self {
        Self {
            pose: self.pose.interpolate(&next.pose, alpha),
            velocity: self.velocity.interpolate(&next.velocity, alpha),
            progress: self.progress.interpolate(&next.progress, alpha),
            ..next.clone()
        }
    }
}

impl<L> Default for Particles<L> {
    fn default() -> Self {
        Self::with_limit(DEFAULT_LIMIT)
    }
}

impl<L: Clone> Clone for Particles<L> {
    fn clone(&self) -> Self {
        Self {
            pool: self.pool.clone(),
            limit: self.limit,
            rng: self.rng.clone(),
        }
    }

    fn clone_from(&mut self, source: &Self) {
        self.pool.clone_from(&source.pool);
        self.limit = source.limit;
        self.rng = source.rng.clone();
    }
}

impl<L> serde::Serialize for Particles<L> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }
}

/// Nothing of it is stored, so it comes back as new.
impl<'de, L> serde::Deserialize<'de> for Particles<L> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <()>::deserialize(deserializer).map(|()| Self::default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Snapshots, state_hash};

    #[test]
    fn they_move_smoothly_keep_to_the_limit_and_all_die() {
        let mut crowd = Snapshots::new(Particles::with_limit(50));
        let empty = state_hash(crowd.current());
        crowd.advance(|crowd| {
            crowd.add(Particle::new((), Vec2::ZERO, 1.0).moving(Vec2::X * 8.0));
            for life in [0.0, -1.0, f32::NAN] {
                crowd.add(Particle::new((), Vec2::ZERO, life));
            }
            crowd.spray(Particle::new((), Vec2::ONE, 1.0), u32::MAX, 9.0);
        });
        assert_eq!(
            (crowd.current().len(), state_hash(crowd.current())),
            (50, empty)
        );
        crowd.advance(|crowd| crowd.tick(0.25));
        let first = crowd.at(0.5).particles().next().unwrap();
        assert_eq!(
            (first.pose.position.x, first.progress, crowd.current().len()),
            (1.0, 0.125, 47)
        );
        for _ in 0..4 {
            crowd.advance(|crowd| crowd.tick(0.25));
        }
        assert!(crowd.current().is_empty());
    }
}
