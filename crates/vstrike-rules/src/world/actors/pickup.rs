//! Things to collect.

use crate::level::Bonus;
use beamline_sim::Pose;
use glam::Vec2;
use serde::Serialize;

/// A bonus adrift.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Pickup {
    /// What it gives.
    pub bonus: Bonus,
    /// Where it is.
    pub pose: Pose,
    /// Whether it only replaces what a lost ship had, and so earns nothing.
    #[serde(skip)]
    pub(crate) is_spare: bool,
}

impl Pickup {
    pub(crate) fn new(bonus: Bonus, position: Vec2) -> Self {
        Self {
            bonus,
            pose: Pose::new(position, 0.0),
            is_spare: false,
        }
    }
}
