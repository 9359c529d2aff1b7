//! The figures of a series.

use super::blame::Hitch;
use crate::statistics::{percentile, sorted};
use crate::{Record, Series};
use serde::Serialize;

/// A frame must be this much longer than usual to be a hitch, in proportion and in milliseconds.
const HITCH_RATIO: f32 = 1.5;
const HITCH_EXCESS: f32 = 3.0;
/// Frames after a long one whose earliness shows that the queue covered for it.
const QUEUE: usize = 3;

/// A series in figures. The field names are those of `--json`.
#[derive(Debug, Serialize)]
pub(crate) struct Summary {
    pub(crate) name: String,
    pub(crate) frames: usize,
    pub(crate) seconds: f64,
    pub(crate) mean_fps: f32,
    pub(crate) p50_ms: f32,
    pub(crate) p95_ms: f32,
    pub(crate) p99_ms: f32,
    pub(crate) p99_9_ms: f32,
    pub(crate) max_ms: f32,
    /// The frame rate of the slowest 1% of the frames.
    pub(crate) low_1_percent_fps: f32,
    /// The mean difference between one interval and the next.
    pub(crate) jitter_ms: f32,
    pub(crate) refresh_ms: Option<f32>,
    pub(crate) missed_refreshes: Option<u64>,
    pub(crate) animation_error_p99_ms: Option<f32>,
    pub(crate) clock: Option<&'static str>,
    pub(crate) hitch_ms: f32,
    pub(crate) hitches: Vec<Hitch>,
}

fn total(values: impl Iterator<Item = f32>) -> f64 {
    values.map(f64::from).sum()
}

impl Summary {
    pub(crate) fn of(series: &Series, hitch_ms: Option<f32>, hertz: Option<f32>) -> Self {
        let frames = &series.frames;
        let intervals = sorted(frames.iter().map(|frame| frame.interval));
        let fps = |intervals: &[f32]| {
            (1e3 * intervals.len() as f64 / total(intervals.iter().copied()).max(1e-6)) as f32
        };
        let p50_ms = percentile(&intervals, 50.0);
        let recorded = percentile(&sorted(frames.iter().map(|frame| frame.refresh)), 50.0);
        let refresh_ms = hertz
            .map(|hertz| 1e3 / hertz)
            .or((recorded > 0.0).then_some(recorded));
        let usual_ms = p50_ms.max(refresh_ms.unwrap_or(0.0));
        let hitch_ms = hitch_ms.unwrap_or((usual_ms * HITCH_RATIO).max(usual_ms + HITCH_EXCESS));
        let clock = frames[frames.len() / 2].clock;
        let changes = frames
            .windows(2)
            .map(|pair| (pair[1].interval - pair[0].interval).abs());
        Self {
            name: series.name.clone(),
            frames: frames.len(),
            seconds: total(intervals.iter().copied()) / 1e3,
            mean_fps: fps(&intervals),
            p50_ms,
            p95_ms: percentile(&intervals, 95.0),
            p99_ms: percentile(&intervals, 99.0),
            p99_9_ms: percentile(&intervals, 99.9),
            max_ms: percentile(&intervals, 100.0),
            low_1_percent_fps: fps(&intervals[intervals.len() - intervals.len().div_ceil(100)..]),
            jitter_ms: (total(changes) / (frames.len() - 1).max(1) as f64) as f32,
            refresh_ms,
            missed_refreshes: refresh_ms.map(|refresh| missed_refreshes(frames, refresh)),
            animation_error_p99_ms: clock.map(|_| {
                percentile(
                    &sorted(frames.iter().map(|frame| frame.animation_error.abs())),
                    99.0,
                )
            }),
            clock: clock.map(crate::Clock::name),
            hitch_ms,
            hitches: series.hitches(hitch_ms),
        }
    }
}

/// Counts the refreshes that had no new frame. A long frame that the next few make up for missed
/// none.
fn missed_refreshes(frames: &[Record], refresh: f32) -> u64 {
    let (mut missed, mut owed) = (0, 0.0_f32);
    for (index, frame) in frames.iter().enumerate() {
        // Forgetting a little keeps a slightly wrong refresh rate from adding up to misses.
        owed = (owed + frame.interval / refresh - 1.0).max(-0.5);
        owed -= owed.clamp(-0.02, 0.02);
        let mut ahead = owed;
        let coming = frames[index + 1..].iter().take(QUEUE).map(|next| {
            ahead += next.interval / refresh - 1.0;
            ahead
        });
        let lasting = coming.fold(owed, f32::min).round().max(0.0);
        (missed, owed) = (u64::saturating_add(missed, lasting as u64), owed - lasting);
    }
    missed
}
