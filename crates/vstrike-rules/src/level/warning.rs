//! Signs at the field's edge, for waves that come fast or from an unusual side. They do not affect
//! play.

use super::wave::{Formation, Wave};
use crate::enemy::{Kind, Motion};
use crate::graded::Only;
use crate::units::{FIELD, is_on_field, ticks};
use glam::Vec2;

/// How long one is shown before its wave comes.
pub const WARNING_SECONDS: f32 = 1.4;
/// A wave from the right needs one at this speed.
const FAST: f32 = 480.0;
/// A wave that enters beyond this x counts as coming from the right.
const RIGHT_SIDE: f32 = FIELD.x * 0.8;
/// The path is tried so many times, this far apart, for where it enters.
const PROBES: u32 = 200;
const PROBE_STEP: f32 = 20.0;

/// Where a wave is about to enter the field.
#[derive(Clone, Copy, Debug)]
pub struct Warning {
    /// The tick on which it will.
    pub at: u32,
    /// The point of the edge.
    pub place: Vec2,
    /// The way that it will be going.
    pub direction: Vec2,
    /// How far it reaches to each side.
    pub breadth: f32,
    pub(super) only: Only,
}

impl Warning {
    pub(super) fn of(wave: &Wave, kind: &Kind) -> Option<Self> {
        let mut distances = (0..PROBES).map(|probe| probe as f32 * PROBE_STEP);
        let distance = distances.find(|distance| is_on_field(wave.place(*distance, 0.0).0, 0.0))?;
        let (place, direction) = wave.place(distance, 0.0);
        let is_on_path = kind.motion == Motion::Path && kind.moves.is_empty();
        let seconds = if is_on_path {
            distance / wave.speed
        } else {
            0.0
        };
        let breadth = match wave.formation {
            Formation::Line => 0.0,
            Formation::Wall | Formation::Vee => (wave.count / 2) as f32,
            Formation::Cloud => (wave.count as f32).sqrt() * 0.5,
        };
        let is_sudden = place.x < RIGHT_SIDE || wave.speed >= FAST;
        (is_sudden && wave.depth == 0.0).then(|| Self {
            at: wave.at + ticks(seconds),
            place,
            direction,
            breadth: breadth * wave.spacing,
            only: wave.only,
        })
    }
}
