//! Judging a run by what the compositor showed. Times are in milliseconds.

use beamline_trace::percentile;

/// A frame that comes more than this share of a refresh after its turn is late, and a step that is
/// this far from a refresh is irregular.
const TOLERANCE: f32 = 0.25;

/// From one frame that was shown to the next.
pub(super) struct Step {
    pub(super) display: f32,
    /// `None` for a client that shows no game.
    pub(super) game: Option<f32>,
    pub(super) latency: Option<f32>,
}

pub(super) struct Verdict {
    pub(super) fps: f32,
    pub(super) late_percent: f32,
    /// Of the frames that were on time.
    pub(super) p99_error: f32,
    /// The same, had the compositor's timer been exact.
    pub(super) p99_error_by_refreshes: Option<f32>,
    /// Frames that were on time, and took an irregular step.
    pub(super) irregular: Option<usize>,
    pub(super) latency: Option<f32>,
}

fn nth_percentile(values: impl Iterator<Item = f32>, percent: f64) -> Option<f32> {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f32::total_cmp);
    (!values.is_empty()).then(|| percentile(&values, percent))
}

/// The compositor's period, if any frame was shown.
pub(super) fn period_of(steps: &[Step]) -> Option<f32> {
    nth_percentile(steps.iter().map(|step| step.display), 50.0)
}

impl Verdict {
    /// `period` is that of a client which keeps up.
    pub(super) fn of(steps: &[Step], period: f32) -> Option<Self> {
        let count = steps.len() as f32;
        let on_time: Vec<_> = steps
            .iter()
            .filter(|step| step.display < period * (1.0 + TOLERANCE))
            .collect();
        let mean = on_time.iter().map(|step| step.display).sum::<f32>() / on_time.len() as f32;
        // A client with no game is given the best steady step, which only hindsight knows.
        let errors = on_time
            .iter()
            .map(|step| (step.game.unwrap_or(mean) - step.display).abs());
        let misfits = || {
            on_time
                .iter()
                .filter_map(|step| Some((step.game? - mean).abs()))
        };
        let p99_error_by_refreshes = nth_percentile(misfits(), 99.0);
        Some(Self {
            fps: 1e3 * count / steps.iter().map(|step| step.display).sum::<f32>(),
            late_percent: 100.0 * (1.0 - on_time.len() as f32 / count),
            p99_error: nth_percentile(errors, 99.0)?,
            p99_error_by_refreshes,
            irregular: p99_error_by_refreshes.map(|_| {
                misfits()
                    .filter(|&misfit| misfit > period * TOLERANCE)
                    .count()
            }),
            latency: nth_percentile(steps.iter().filter_map(|step| step.latency), 50.0),
        })
    }
}
