//! The deterministic half of beamline: everything a game's rules need, with no window, GPU or wall
//! clock.
//!
//! A [`FixedStep`] turns frame times into whole ticks. Each tick gets one [`Input`] and advances
//! the state inside [`Snapshots`], which keeps the state before it so that drawing can
//! [`Interpolate`]. Given the same seed and inputs the state is the same to the bit, which
//! [`state_hash`] checks and a [`Replay`] relies on.
//!
//! ```
//! use beamline_sim::{FixedStep, Snapshots, Speed};
//! use std::time::Duration;
//!
//! let mut clock = FixedStep::default();
//! let mut x = Snapshots::new(0.0_f32);
//! let elapsed = Duration::from_micros(12_500); // a tick and a half
//! let step = clock.advance(Speed::NORMAL.game_time(elapsed));
//! for _ in 0..step.ticks {
//!     x.advance(|x| *x += 10.0);
//! }
//! assert_eq!(x.at(step.alpha).value(), 5.0);
//! ```
#![forbid(unsafe_code)]

mod clock;
mod collider;
mod curve;
mod emitter;
mod grid;
mod hash;
mod input;
mod interpolate;
mod pacer;
mod particles;
mod pool;
mod replay;
mod rng;
mod save;
mod shake;
mod snapshots;
mod spline;
mod sweep;
mod terrain;
mod time;
mod timer;
mod tween;

pub use clock::{DEFAULT_TICK_RATE, FixedStep, Step};
pub use collider::{Collider, Contact, Hit};
pub use curve::Curve;
pub use emitter::Emitter;
pub use grid::Grid;
pub use hash::state_hash;
pub use input::{Action, Actions, Input, InputLatch, MAX_PLAYERS};
pub use interpolate::{Interpolate, Pose, angle_between};
pub use pacer::{Pace, Pacer, Precision};
pub use particles::{Particle, Particles};
pub use pool::{Id, Pool};
pub use replay::{Playback, Replay, ReplayError};
pub use rng::Rng;
pub use save::{check_writable, write_atomically};
pub use shake::Shake;
pub use snapshots::{Between, Snapshots};
pub use spline::Spline;
pub use sweep::{Sweep, distance_to_segment};
pub use terrain::{Body, Piece, Terrain};
pub use time::{GameTime, Speed};
pub use timer::Timer;
pub use tween::{Ease, Tween, approach};
