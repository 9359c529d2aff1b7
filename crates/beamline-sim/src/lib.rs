//! The deterministic half of beamline: everything a game's rules need, with no window, GPU or wall clock.
//!
//! A [`FixedStep`] turns frame times into whole ticks. Each tick gets one [`Input`] and advances the state inside
//! [`Snapshots`], which keeps the state before it so that drawing can [`Interpolate`]. Given the same seed and inputs
//! the state is the same to the bit, which [`state_hash`] checks and a [`Replay`] relies on.
//!
//! ```
//! use beamline_sim::{FixedStep, Interpolate, Snapshots};
//! use std::time::Duration;
//!
//! let mut clock = FixedStep::default();
//! let mut x = Snapshots::new(0.0_f32);
//! let step = clock.advance(Duration::from_micros(12_500)); // a tick and a half
//! for _ in 0..step.ticks {
//!     x.advance(|x| *x += 10.0);
//! }
//! assert_eq!(x.previous().interpolate(x.current(), step.alpha), 5.0);
//! ```
#![forbid(unsafe_code)]

mod clock;
mod grid;
mod hash;
mod input;
mod interpolate;
mod pacer;
mod pool;
mod replay;
mod rng;
mod save;
mod snapshots;
mod sweep;

pub use clock::{DEFAULT_TICK_RATE, FixedStep, Step};
pub use grid::Grid;
pub use hash::state_hash;
pub use input::{Action, Actions, Input, InputLatch, MAX_PLAYERS};
pub use interpolate::{Interpolate, Pose, angle_between};
pub use pacer::Pacer;
pub use pool::{Id, Pool};
pub use replay::{Playback, Replay, ReplayError};
pub use rng::Rng;
pub use save::{check_writable, write_atomically};
pub use snapshots::Snapshots;
pub use sweep::{Sweep, distance_to_segment};
