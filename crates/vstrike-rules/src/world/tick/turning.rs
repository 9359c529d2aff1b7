//! Turning at a limited rate.

use crate::units::DT;
use beamline_sim::angle_between;

/// How far something at the angle `from` turns toward `to` in a tick, at `rate` radians a second.
#[inline]
pub(super) fn turn_step(from: f32, to: f32, rate: f32) -> f32 {
    angle_between(from, to).clamp(-rate * DT, rate * DT)
}
