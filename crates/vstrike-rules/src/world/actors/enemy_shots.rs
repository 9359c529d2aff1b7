//! What enemies fire.

use crate::enemy::Shot;
use glam::Vec2;
use serde::Serialize;

/// Half the width of a burning beam.
pub const BEAM_RADIUS: f32 = 11.0;
/// Half the angle of a searchlight's cone, as a slope.
pub const LIGHT_SPREAD: f32 = 0.11;

/// An enemy's shot.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Bullet {
    /// Where it is.
    pub position: Vec2,
    /// Units per second.
    pub velocity: Vec2,
    /// What it is.
    pub shot: Shot,
    /// Ticks since it was fired.
    pub age: u32,
}

impl Bullet {
    /// The radius of what hurts.
    pub fn radius(&self) -> f32 {
        if self.shot == Shot::Needle { 3.0 } else { 5.0 }
    }
}

/// A beam that is burning, or about to.
#[derive(Clone, Copy, Debug)]
pub struct Beam {
    /// Where it starts.
    pub from: Vec2,
    /// Where it ends, unless terrain is in the way.
    pub to: Vec2,
    /// A beam, an arc or a light.
    pub shot: Shot,
    /// Below 1 it only warns; from 1 to 2 it burns.
    pub progress: f32,
}
