//! From the noisy times at which frames start to the even times at which they are seen.

use std::time::Duration;

/// Frames over which a steady rate is looked for. Fewer would leave too much jitter in the first
/// estimate.
const WINDOW: usize = 48;
/// The estimate settles to an average over this many frames, and so still follows a clock that
/// drifts.
const MEMORY: f64 = 1500.0;
/// The most frames that a swapchain's queue can hide a late start behind.
const QUEUE: f64 = 3.0;
/// How far a reported rate may be from the true one: 59 for 59.94, and a little more.
const ROUNDING: f64 = 0.025;
/// After a missed refresh, lateness is believed at once for this many frames.
const WARY_FRAMES: u32 = 8;
/// Frames whose cost decides how late the next may start.
const COSTS: usize = 120;
/// Left free before the refresh, in seconds, when starting late.
const SAFETY: f64 = 0.0005;

/// Gives each frame the time to simulate, given when it became ready.
///
/// Under vertical sync, frames are seen whole refreshes apart however unevenly the thread wakes.
/// The pacer finds that period and its phase by a least-squares fit, and steps by whole periods.
/// Its total stays with the wall clock. When the times fit no period, as on a variable-refresh
/// display, it passes them through.
#[derive(Clone, Debug)]
pub struct Pacer {
    may_snap: bool,
    reported: Option<f64>,
    /// The latest times, oldest first, and how many of them are real.
    times: ([f64; WINDOW], usize),
    last: Option<f64>,
    /// The wall time up to which time has been handed out.
    given: f64,
    lock: Option<Lock>,
    costs: [f32; COSTS],
    next_cost: usize,
}

/// A period that the frames fit. Errors are in periods.
#[derive(Clone, Copy, Debug)]
struct Lock {
    period: f64,
    samples: f64,
    /// The last frame's distance from the beat, and running means of that distance and of its size.
    error: f64,
    bias: f64,
    scatter: f64,
    late_frames: u32,
    wary_frames: u32,
    /// How far the beat is ahead of the time handed out.
    offset: f64,
}

impl Pacer {
    /// A pacer that snaps to whole refreshes when it can, or never.
    pub fn new(may_snap: bool) -> Self {
        let times = ([0.0; WINDOW], 0);
        Self {
            may_snap,
            reported: None,
            times,
            last: None,
            given: 0.0,
            lock: None,
            costs: [0.0; COSTS],
            next_cost: 0,
        }
    }

    /// Tells it the refresh period that the system claims, as a hint. A change means another
    /// monitor.
    pub fn set_reported(&mut self, period: Option<Duration>) {
        let period = period.map(|period| period.as_secs_f64());
        if std::mem::replace(&mut self.reported, period) != period {
            (self.lock, self.times.1) = (None, 0);
        }
    }

    /// The measured refresh period, while frames fit one.
    pub fn period(&self) -> Option<Duration> {
        self.lock.map(|lock| Duration::from_secs_f64(lock.period))
    }

    /// The time to simulate for a frame that became ready at `now`, on any steady clock.
    pub fn frame(&mut self, now: Duration) -> Duration {
        let now = now.as_secs_f64();
        let Some(last) = self.last.replace(now) else {
            self.given = now;
            return Duration::ZERO;
        };
        let interval = (now - last).max(0.0);
        let snapped = self
            .lock
            .as_mut()
            .and_then(|lock| lock.step(now - self.given, interval));
        let step = snapped.unwrap_or_else(|| {
            if self.lock.take().is_some() {
                self.times.1 = 0;
            }
            // What snapping left owing is made up too slowly to see.
            interval + (last - self.given).clamp(-0.01 * interval, 0.01 * interval)
        });
        self.given += step;
        if self.lock.is_none() && self.may_snap {
            self.times.0.rotate_left(1);
            self.times.0[WINDOW - 1] = now;
            self.times.1 += 1;
            self.lock = (self.times.1 >= WINDOW).then(|| self.fit()).flatten();
        }
        Duration::from_secs_f64(step.max(0.0))
    }

    /// Fits a line through the latest times.
    fn fit(&self) -> Option<Lock> {
        let (times, count) = (&self.times.0, WINDOW as f64);
        let mean = times.iter().map(|time| time - times[0]).sum::<f64>() / count;
        let points = || {
            times
                .iter()
                .enumerate()
                .map(|(index, time)| (index as f64 - (count - 1.0) / 2.0, time - times[0] - mean))
        };
        let slope =
            points().map(|(x, y)| x * y).sum::<f64>() / points().map(|(x, _)| x * x).sum::<f64>();
        // A game that is too slow may show each frame for several refreshes.
        let refreshes = self
            .reported
            .map_or(1.0, |reported| (slope / reported).round().max(1.0));
        let is_expected = self
            .reported
            .is_none_or(|reported| (slope / refreshes / reported - 1.0).abs() < ROUNDING);
        let period = if is_expected {
            slope / refreshes
        } else {
            slope
        };
        let errors = || points().map(|(x, y)| (y - x * slope) / period);
        let scatter = errors().map(f64::abs).sum::<f64>() / count;
        // Jitter changes from frame to frame. A smooth wander is the frame rate itself changing.
        let roughness = errors()
            .zip(errors().skip(1))
            .map(|(a, b)| (a - b).abs())
            .sum::<f64>()
            / count;
        let fits = period > 1e-3
            && scatter < if is_expected { 0.15 } else { 0.02 }
            && scatter <= roughness + 1e-3;
        fits.then(|| Lock {
            period,
            samples: count,
            error: 0.0,
            bias: 0.0,
            scatter,
            late_frames: 0,
            wary_frames: if period < slope { WARY_FRAMES } else { 0 },
            offset: times[0] + mean + slope * (count - 1.0) / 2.0 - self.given,
        })
    }

    /// Notes how long a frame took, from when it was meant to start until the GPU had finished it.
    pub fn note_cost(&mut self, cost: Duration) {
        self.costs[self.next_cost] = cost.as_secs_f32();
        self.next_cost = (self.next_cost + 1) % COSTS;
    }

    /// How long the frame that was just paced can wait before it reads input, and still make its
    /// refresh.
    pub fn slack(&self) -> Duration {
        let Some(lock) = self
            .lock
            .filter(|lock| lock.late_frames == 0 && lock.wary_frames == 0)
        else {
            return Duration::ZERO;
        };
        let cost = f64::from(self.costs.into_iter().fold(0.0, f32::max));
        // Wake-ups come after the refresh, on average by about twice their scatter.
        let since_refresh = (lock.error + 2.0 * lock.scatter).max(0.0) * lock.period;
        Duration::from_secs_f64((lock.period - since_refresh - cost * 1.1 - SAFETY).max(0.0))
    }
}

impl Lock {
    /// The step for a frame that comes `owed` after the time handed out, or `None` if the frames no
    /// longer fit.
    fn step(&mut self, owed: f64, interval: f64) -> Option<f64> {
        let behind = (owed - self.offset) / self.period - 1.0;
        let late = behind.round();
        self.error = behind - late;
        self.scatter += (self.error.abs() - self.scatter) / 32.0;
        self.bias += (self.error.clamp(-0.3, 0.3) - self.bias) / 32.0;
        if self.scatter > 0.2 || self.bias.abs() > 0.12 || late < -QUEUE {
            return None;
        }

        // A late start need not mean a missed refresh: the queue may cover it, and the next frames
        // come early.
        self.late_frames = if late > 0.0 { self.late_frames + 1 } else { 0 };
        let is_refilling = interval < self.period * 0.5;
        let is_sure = self.wary_frames > 0 || self.late_frames > if is_refilling { 2 } else { 1 };
        let missed = if is_sure { late } else { late - QUEUE }.max(0.0);
        self.wary_frames = self.wary_frames.saturating_sub(1);
        if is_sure && missed > 0.0 {
            (self.late_frames, self.wary_frames) = (0, WARY_FRAMES);
        }

        // These gains make the filter a least-squares line through all its samples.
        self.samples = (self.samples + 1.0).min(MEMORY);
        let share = self.error * self.period / (self.samples * (self.samples + 1.0));
        let repaid = self.offset.clamp(-0.003 * self.period, 0.003 * self.period);
        let step = self.period * (1.0 + missed) + share * (4.0 * self.samples - 2.0) + repaid;
        self.offset -= repaid;
        self.period += share * 6.0;
        Some(step)
    }
}
