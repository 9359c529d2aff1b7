//! How loud things are, and on which side.

use std::f32::consts::FRAC_PI_4;

/// The two groups of sound that have a volume each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bus {
    Effects,
    Music,
}

/// The gain of each [`Bus`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Volumes {
    pub(crate) effects: f32,
    pub(crate) music: f32,
}

impl Volumes {
    pub(crate) const FULL: Self = Self {
        effects: 1.0,
        music: 1.0,
    };

    /// Moves each by at most `step`.
    pub(crate) fn glide_to(&mut self, wanted: Self, step: f32) {
        self.effects += (wanted.effects - self.effects).clamp(-step, step);
        self.music += (wanted.music - self.music).clamp(-step, step);
    }
}

/// The left and right gains for a place from -1 to 1. Their power adds up to the same anywhere.
pub(crate) fn pan_gains(pan: f32) -> [f32; 2] {
    let (right, left) = ((within(pan, -1.0, 1.0) + 1.0) * FRAC_PI_4).sin_cos();
    [left, right]
}

/// Clamps, and turns NaN into `low`: one NaN would silence the mixer for good.
pub(crate) fn within(value: f32, low: f32, high: f32) -> f32 {
    value.max(low).min(high)
}
