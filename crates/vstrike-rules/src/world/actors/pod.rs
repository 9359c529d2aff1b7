//! The pod: a companion that cannot be destroyed. It docks at either end of the ship, or is thrown.

use glam::Vec2;
use serde::Serialize;

/// The pod.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Pod {
    /// Where it is.
    pub position: Vec2,
    /// What it is doing.
    pub state: PodState,
    pub(crate) velocity: Vec2,
}

impl Pod {
    /// One that flies to its ship from here.
    pub(crate) fn coming_from(position: Vec2) -> Self {
        Self {
            position,
            state: PodState::Returning,
            velocity: Vec2::ZERO,
        }
    }
}

/// What the pod is doing.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum PodState {
    /// On the ship's nose, for 1, or its tail, for -1.
    Docked(f32),
    /// Thrown, and holding its place.
    Loose,
    /// On its way back, to whichever end it meets.
    Returning,
}
