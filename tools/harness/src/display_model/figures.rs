//! A run of the model in figures.

use super::run::Shown;

/// An animation error above this many seconds is an irregular step.
const EVEN: f64 = 0.0001;

/// Times are in seconds.
#[derive(Clone, Copy, Debug)]
pub struct Figures {
    /// The share of the frames that were late.
    pub late: f64,
    /// The 99th percentile of the animation error of the others.
    pub p99_error: f64,
    /// How many of those took an irregular step.
    pub irregular: usize,
    /// The mean time from input to display.
    pub latency: f64,
}

impl Figures {
    /// Of at least one frame.
    pub fn of(frames: &[Shown]) -> Self {
        let count = frames.len() as f64;
        let errors = || {
            frames
                .iter()
                .filter(|frame| !frame.is_late)
                .map(|frame| frame.error)
        };
        Self {
            late: 1.0 - errors().count() as f64 / count,
            p99_error: p99_size(errors()),
            irregular: errors().filter(|error| error.abs() > EVEN).count(),
            latency: frames.iter().map(|frame| frame.latency).sum::<f64>() / count,
        }
    }
}

pub(super) fn p99_size(values: impl Iterator<Item = f64>) -> f64 {
    let mut sizes: Vec<_> = values.map(f64::abs).collect();
    sizes.sort_by(f64::total_cmp);
    sizes.get(sizes.len() * 99 / 100).copied().unwrap_or(0.0)
}
