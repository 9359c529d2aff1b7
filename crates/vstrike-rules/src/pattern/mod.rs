//! Patterns of fire: the `[[pattern.NAME]]` tables.
//!
//! A pattern is a list of steps, each of which fires shots or plays another pattern. When a level
//! is read, each pattern is unrolled into the [`Firing`] of every shot, in order of time, so a tick
//! only has to walk a list.

mod firing;
mod library;
mod step;
mod unroll;

pub(crate) use firing::{Aim, CourseId, Firing};
pub(crate) use library::Patterns;
