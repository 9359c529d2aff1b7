//! The level format and the rules of vstrike. There is no window, GPU, clock or sound here: a
//! [`Run`] is a [`Mission`], a [`Setup`], and one [`Actions`](beamline_sim::Actions) for each tick.
//!
//! Positions are in field units. The field is [`FIELD`] in size whatever the window, with y down,
//! and the terrain scrolls through it.
//!
//! From the bottom up: [`mod@format`] reads TOML; [`level`], [`enemy`] and [`tuning`] are what the
//! files describe, and a [`Mission`] holds all three; [`world`] is the state of a game and the tick
//! that changes it; a [`Run`] records that; and the [`Autopilot`] plays a run.
#![forbid(unsafe_code)]

pub mod action;
mod autopilot;
mod choice;
pub mod enemy;
pub mod format;
pub mod level;
mod mission;
mod outcome;
mod path;
mod run;
mod setup;
pub mod shape;
pub mod terrain;
pub mod tuning;
mod units;
pub mod world;

pub use autopilot::Autopilot;
pub use format::{Problem, Problems};
pub use mission::{LoadError, Mission};
pub use outcome::Outcome;
pub use path::Path;
pub use run::{Report, Run, RunError};
pub use setup::{DEFAULT_SEED, Difficulty, Setup, Special};
pub use units::{DT, FIELD, TICK_RATE, ticks};
