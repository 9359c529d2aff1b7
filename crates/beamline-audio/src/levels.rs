//! How loud things are, and on which side.

use std::f32::consts::FRAC_PI_4;

/// A left and a right sample.
pub(crate) type Frame = [f32; 2];
/// The frames that are mixed at once, between looks at what the game has asked for.
pub(crate) type Block = [Frame; BLOCK];

pub(crate) const BLOCK: usize = 64;
pub(crate) const SILENCE: Block = [[0.0; 2]; BLOCK];

/// Anything fainter is taken for silence.
const FAINTEST: f32 = 1e-9;

/// The two groups of sound that have a volume and a room each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    Effects,
    Music,
}

/// The gain of each [`Group`].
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
    let (right, left) = ((side(pan) + 1.0) * FRAC_PI_4).sin_cos();
    [left, right]
}

/// A place from -1 to 1. NaN is the middle.
pub(crate) const fn side(pan: f32) -> f32 {
    if pan.is_nan() {
        0.0
    } else {
        within(pan, -1.0, 1.0)
    }
}

/// Clamps, and turns NaN into `low`: one NaN would silence the mixer for good.
pub(crate) const fn within(value: f32, low: f32, high: f32) -> f32 {
    value.max(low).min(high)
}

/// Whatever dies away would end in denormal numbers, which are slow.
pub(crate) fn flushed(sample: f32) -> f32 {
    if sample.abs() < FAINTEST { 0.0 } else { sample }
}
