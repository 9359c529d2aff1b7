//! Keeping numbers in range.

/// Clamps, and turns NaN into `low`: one NaN would silence the mixer for good.
pub(crate) fn within(value: f32, low: f32, high: f32) -> f32 {
    value.max(low).min(high)
}
