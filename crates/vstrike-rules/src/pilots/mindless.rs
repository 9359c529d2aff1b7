//! Ways of moving that take no notice of the field. No level should be cleared by any.

use crate::units::{FIELD, ticks};
use crate::world::World;
use beamline_sim::Rng;
use glam::{Vec2, vec2};

/// The places that a still ship sits in are a grid over the whole field, with its corners and
/// edges.
const COLUMNS: u64 = 4;
const ROWS: u64 = 5;
/// It has arrived when it would coast to within this of its place.
const NEAR: f32 = 12.0;
const COASTING_SECONDS: f32 = 0.1;
/// How near the top and the bottom a sweep may turn.
const SWEEP_INSETS: std::ops::Range<f32> = 40.0..220.0;
const SWEEP_COLUMNS: std::ops::Range<f32> = 40.0..500.0;
/// For how long a wanderer keeps one way.
const WHIM_SECONDS: std::ops::Range<f32> = 0.15..0.9;

#[derive(Debug)]
pub(super) enum Mindless {
    Still { place: Vec2 },
    Sweep { place: Vec2 },
    Wander { rng: Rng, stick: Vec2, until: u32 },
}

impl Mindless {
    /// Any twenty seeds in a row have every place.
    pub(super) fn still(seed: u64) -> Self {
        let cell = vec2((seed / ROWS % COLUMNS) as f32, (seed % ROWS) as f32);
        let place = FIELD * cell / vec2((COLUMNS - 1) as f32, (ROWS - 1) as f32);
        Self::Still { place }
    }

    pub(super) fn sweep(mut rng: Rng) -> Self {
        let place = vec2(rng.range(SWEEP_COLUMNS), rng.range(SWEEP_INSETS));
        Self::Sweep { place }
    }

    pub(super) fn wander(rng: Rng) -> Self {
        Self::Wander {
            rng,
            stick: Vec2::ZERO,
            until: 0,
        }
    }

    pub(super) fn stick(&mut self, world: &World) -> Vec2 {
        let coasted = world.ship().pose.position + world.ship().velocity * COASTING_SECONDS;
        let toward =
            |place: Vec2| (place - coasted).map(|gap| if gap.abs() > NEAR { gap } else { 0.0 });
        match self {
            Self::Still { place } => toward(*place),
            Self::Sweep { place } => {
                if toward(*place).y == 0.0 {
                    place.y = FIELD.y - place.y;
                }
                toward(*place)
            }
            Self::Wander { rng, stick, until } => {
                if world.tick >= *until {
                    *stick = vec2(rng.whole(-1..=1) as f32, rng.whole(-1..=1) as f32);
                    *until = world.tick + ticks(rng.range(WHIM_SECONDS));
                }
                *stick
            }
        }
    }
}
