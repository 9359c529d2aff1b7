//! What the ship fires.

use beamline_sim::{Id, Pose};
use glam::Vec2;
use serde::Serialize;

/// A shot of the ship's gun.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Bolt {
    /// Where its tip is.
    pub position: Vec2,
    /// Units per second.
    pub velocity: Vec2,
    /// How far it has flown.
    pub flown: f32,
    /// The radius of what hurts.
    pub radius: f32,
    /// Whether it goes on through what it destroys, as the charge beam does.
    pub pierces: bool,
    /// What it can still deal.
    pub(crate) damage: f32,
}

/// One of the ship's homing missiles.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Missile {
    /// Where it is.
    pub pose: Pose,
    pub(crate) speed: f32,
    pub(crate) age: u32,
    pub(crate) target: Option<Id>,
}
