//! What particles look like.

use crate::level::Bonus;
use beamline_sim::Particle;
use glam::Vec2;

/// How quickly particles slow down. A shard is heavier than the rest.
const DRAG: f32 = 2.8;
const SHARD_DRAG: f32 = 1.3;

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
    /// A four-pointed star of radius `size`.
    Gleam,
    /// Points that were won.
    Points(u32),
    /// The name of what was collected.
    Bonus(Bonus),
    /// Word of an extra ship.
    ExtraShip,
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

impl Sort {
    /// A particle of this sort, at rest, that lasts `life` seconds.
    pub(super) fn particle(self, at: Vec2, color: u32, size: f32, life: f32) -> Particle<Speck> {
        let drag = if self == Self::Shard {
            SHARD_DRAG
        } else {
            DRAG
        };
        let speck = Speck {
            sort: self,
            color,
            size,
        };
        Particle::new(speck, at, life).slowing(drag)
    }
}
