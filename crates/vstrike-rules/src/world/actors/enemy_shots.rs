//! What enemies fire.

use crate::enemy::Shot;
use crate::pattern::{Aim, CourseId};
use beamline_sim::Id;
use glam::Vec2;
use serde::Serialize;

/// Shots beyond this are not fired, so that no level can exhaust memory.
pub(crate) const MAX_BULLETS: usize = 500_000;
/// Nothing fires at a ship this close, since it could not be dodged.
pub(crate) const POINT_BLANK: f32 = 110.0;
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
    /// How it changes in flight.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) course: Option<CourseId>,
    /// Whether it has paid for passing near the ship.
    #[serde(skip)]
    pub(crate) is_grazed: bool,
}

impl Bullet {
    /// One that has just been fired, and flies straight on.
    pub fn new(shot: Shot, position: Vec2, velocity: Vec2) -> Self {
        Self {
            position,
            velocity,
            shot,
            age: 0,
            course: None,
            is_grazed: false,
        }
    }

    /// The radius of what hurts.
    pub fn radius(&self) -> f32 {
        match self.shot {
            Shot::Needle => 3.0,
            Shot::Globe => 13.0,
            _ => 5.0,
        }
    }
}

/// A pattern that is being played.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Salvo {
    pub(crate) pattern: usize,
    /// Ticks since it began, and the shots that it has got through.
    pub(crate) age: u32,
    pub(crate) fired: usize,
    /// What it moves and ends with. Without one it stays where it began.
    pub(crate) gunner: Option<Gunner>,
    pub(crate) muzzle: Vec2,
    /// The way that its gunner faces, and the way to the ship when it began.
    pub(crate) ahead: f32,
    pub(crate) first_aim: f32,
    /// What is added to every angle.
    pub(crate) turn: f32,
    pub(crate) is_mirrored: bool,
    /// These three are for the shots that do not say. The speed is that on normal.
    pub(crate) aim: Aim,
    pub(crate) shot: Shot,
    pub(crate) speed: f32,
}

/// The enemy that plays a pattern, in the phase in which it began.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Gunner {
    pub(crate) enemy: Id,
    pub(crate) phase: u32,
    /// Where the gun is on it.
    pub(crate) offset: Vec2,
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
