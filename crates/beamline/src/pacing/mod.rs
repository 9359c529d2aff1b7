//! When a window's frames start, how much time each simulates, and what quality they can afford.

mod governor;
mod limiter;
mod schedule;

pub(crate) use governor::Governor;
pub(crate) use schedule::Pacing;
