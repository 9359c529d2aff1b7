//! The size of the field and the length of a tick.

use beamline_sim::DEFAULT_TICK_RATE;
use glam::Vec2;

/// The latest time at which anything can happen.
pub const MAX_SECONDS: f32 = 3600.0;
/// How many can play together.
pub const MOST_SHIPS: usize = 2;
/// The size of the playing field.
pub const FIELD: Vec2 = Vec2::new(1280.0, 720.0);
/// Ticks per second.
pub const TICK_RATE: u32 = DEFAULT_TICK_RATE.get();
/// The length of a tick in seconds.
pub const DT: f32 = 1.0 / TICK_RATE as f32;

/// The whole number of ticks nearest to `seconds`.
pub fn ticks(seconds: f32) -> u32 {
    (seconds * TICK_RATE as f32).round() as u32
}

/// Whether a point is within `margin` of the field.
pub fn is_on_field(point: Vec2, margin: f32) -> bool {
    point.cmpge(Vec2::splat(-margin)).all() && point.cmple(FIELD + margin).all()
}
