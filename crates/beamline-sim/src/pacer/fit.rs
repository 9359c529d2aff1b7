//! Looking for a steady beat in the latest frames, by a least-squares line through their times.

/// Frames over which a steady rate is looked for. Fewer would leave too much jitter in the first
/// estimate.
pub(super) const WINDOW: usize = 48;
/// How far a reported rate may be from the true one: 59 for 59.94, and a little more.
pub(super) const ROUNDING: f64 = 0.025;
/// No display refreshes faster than this, in seconds.
pub(super) const SHORTEST_PERIOD: f64 = 1e-3;
/// The most scatter about a beat at the reported rate. 2 ms of jitter at 240 Hz gives 0.12.
const SCATTER_AT_REPORTED_RATE: f64 = 0.15;
/// The same at any other rate, which may be no more than a game whose frames cost much the same.
const SCATTER_AT_OTHER_RATE: f64 = 0.02;
/// Scatter this small is rounding, however smoothly it wanders.
const NEGLIGIBLE_SCATTER: f64 = 1e-3;

/// The times of the latest frames.
#[derive(Clone, Debug)]
pub(super) struct History {
    /// Oldest first. Only the last `count` are real.
    times: [f64; WINDOW],
    count: usize,
}

/// A beat that the latest frames fit.
pub(super) struct Fit {
    /// The refresh period.
    pub(super) period: f64,
    /// Whether each frame lasts several refreshes.
    pub(super) is_slow: bool,
    /// The mean distance of the frames from the beat, in periods.
    pub(super) scatter: f64,
    /// The time of the beat that the last frame belongs to.
    pub(super) last_beat: f64,
}

/// A straight line through times, against the frames' numbers.
struct Line {
    /// The time half way through the window.
    middle: f64,
    /// The time from one frame to the next.
    slope: f64,
}

/// How many frames this one comes after the middle of the window.
fn from_middle(index: usize) -> f64 {
    index as f64 - (WINDOW - 1) as f64 / 2.0
}

impl Line {
    fn through(times: &[f64; WINDOW]) -> Self {
        let middle = times.iter().sum::<f64>() / WINDOW as f64;
        let mut covariance = 0.0;
        let mut variance = 0.0;
        for (index, time) in times.iter().enumerate() {
            covariance += from_middle(index) * (time - middle);
            variance += from_middle(index).powi(2);
        }
        Self {
            middle,
            slope: covariance / variance,
        }
    }

    fn at(&self, index: usize) -> f64 {
        self.middle + self.slope * from_middle(index)
    }
}

impl History {
    pub(super) fn new() -> Self {
        Self {
            times: [0.0; WINDOW],
            count: 0,
        }
    }

    pub(super) fn push(&mut self, time: f64) {
        self.times.rotate_left(1);
        self.times[WINDOW - 1] = time;
        self.count = (self.count + 1).min(WINDOW);
    }

    /// The beat of these frames, if they have one. `reported` is the period that the system claims.
    pub(super) fn fit(&self, reported: Option<f64>) -> Option<Fit> {
        if self.count < WINDOW {
            return None;
        }
        // Counted from the first, they keep their precision however long the run.
        let start = self.times[0];
        let times = self.times.map(|time| time - start);
        let line = Line::through(&times);
        let (period, most_scatter) = match expected_period(line.slope, reported) {
            Some(period) => (period, SCATTER_AT_REPORTED_RATE),
            None => (line.slope, SCATTER_AT_OTHER_RATE),
        };

        let errors: [f64; WINDOW] =
            std::array::from_fn(|index| (times[index] - line.at(index)) / period);
        let scatter = errors.iter().map(|error| error.abs()).sum::<f64>() / WINDOW as f64;
        // Jitter changes from frame to frame. A smooth wander is the frame rate itself changing.
        let changes = errors
            .array_windows()
            .map(|[before, after]| (after - before).abs());
        let roughness = changes.sum::<f64>() / WINDOW as f64;
        let is_jitter = scatter <= roughness + NEGLIGIBLE_SCATTER;

        let fits = period > SHORTEST_PERIOD && scatter < most_scatter && is_jitter;
        fits.then(|| Fit {
            period,
            is_slow: period < line.slope,
            scatter,
            last_beat: start + line.at(WINDOW - 1),
        })
    }
}

/// The refresh period behind frames that come `interval` apart, unless the reported one rules it
/// out.
fn expected_period(interval: f64, reported: Option<f64>) -> Option<f64> {
    let Some(reported) = reported else {
        return Some(interval);
    };
    // A game that is too slow may show each frame for several refreshes.
    let refreshes = (interval / reported).round().max(1.0);
    let period = interval / refreshes;
    ((period / reported - 1.0).abs() < ROUNDING).then_some(period)
}
