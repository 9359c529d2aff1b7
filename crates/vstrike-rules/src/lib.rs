//! The level format and the rules of vstrike. There is no window, GPU, clock or sound here: a
//! [`Run`] is a [`Mission`], a [`Setup`], and one [`Actions`](beamline_sim::Actions) for each tick.
//!
//! Positions are in field units. The field is [`FIELD`] in size whatever the window, with y down,
//! and the terrain scrolls through it.
#![forbid(unsafe_code)]

mod autopilot;
pub mod enemy;
pub mod format;
pub mod level;
mod mission;
mod path;
mod run;
mod setup;
pub mod shape;
pub mod terrain;
pub mod tuning;
pub mod world;

pub use autopilot::Autopilot;
pub use format::{Problem, Problems};
pub use mission::{LoadError, Mission};
pub use path::Path;
pub use run::{Outcome, Report, Run, RunError};
pub use setup::{Difficulty, Setup, Special};

use beamline_sim::{Action, DEFAULT_TICK_RATE};
use glam::Vec2;

/// The size of the playing field.
pub const FIELD: Vec2 = Vec2::new(1280.0, 720.0);
/// Ticks per second.
pub const TICK_RATE: u32 = DEFAULT_TICK_RATE.get();
/// The length of a tick in seconds.
pub const DT: f32 = 1.0 / TICK_RATE as f32;
/// The seed of a run that is given none.
pub const DEFAULT_SEED: u64 = 1;

/// What the ship can be told. Replays store these numbers.
pub mod action {
    use super::Action;

    /// Thrust left.
    pub const LEFT: Action = Action::new(0);
    /// Thrust right.
    pub const RIGHT: Action = Action::new(1);
    /// Thrust up.
    pub const UP: Action = Action::new(2);
    /// Thrust down.
    pub const DOWN: Action = Action::new(3);
    /// Fire while held.
    pub const FIRE: Action = Action::new(4);
    /// Charge the beam while held, and fire it when let go.
    pub const CHARGE: Action = Action::new(5);
    /// Throw the pod, or call it back.
    pub const POD: Action = Action::new(6);
    /// Use the shield or the EMP.
    pub const SPECIAL: Action = Action::new(7);
}

/// The whole number of ticks nearest to `seconds`.
pub fn ticks(seconds: f32) -> u32 {
    (seconds * TICK_RATE as f32).round() as u32
}
