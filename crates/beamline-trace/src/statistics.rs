//! Percentiles.

/// The least of the `sorted` values that `percent` of them do not exceed (the nearest rank); 0 if
/// there are none.
pub fn percentile(sorted: &[f32], percent: f64) -> f32 {
    // The small allowance keeps 99.9% of 1000 at 999, despite rounding.
    let rank = (sorted.len() as f64 * percent / 100.0 - 1e-6).ceil() as usize;
    sorted
        .get(rank.min(sorted.len()).saturating_sub(1))
        .copied()
        .unwrap_or(0.0)
}

#[cfg(feature = "report")]
pub(crate) fn sorted(values: impl Iterator<Item = f32>) -> Vec<f32> {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable_by(f32::total_cmp);
    values
}

#[cfg(feature = "report")]
pub(crate) fn median(values: impl Iterator<Item = f32>) -> f32 {
    percentile(&sorted(values), 50.0)
}
