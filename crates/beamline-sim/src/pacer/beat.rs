//! Following a beat once it is found, and telling a late start from a missed refresh.

use super::debt::Passed;
use super::fit::{Fit, WINDOW};

/// The estimate settles to an average over this many frames, and so still follows a clock that
/// drifts.
const MEMORY: f64 = 1500.0;
/// The running means of scatter and bias cover about this many frames.
const RECENT_FRAMES: f64 = 32.0;
/// Frames with no beat at all have a scatter of 0.25, so beyond this the beat is lost.
const LOST_SCATTER: f64 = 0.2;
/// It is also lost when frames keep to one side of it by this much, as they do when the rate
/// changes.
const LOST_BIAS: f64 = 0.12;
/// One frame counts towards the bias by at most this, so that a stall alone cannot lose the beat.
const LARGEST_BIAS: f64 = 0.3;
/// The most frames that a swapchain's queue can hide a late start behind.
const QUEUE: f64 = 3.0;
/// A frame that comes sooner than this after the last is refilling that queue.
const REFILLING: f64 = 0.5;
/// After a missed refresh, lateness is believed at once for this many frames.
const WARY_FRAMES: u32 = 8;

/// A period that the frames fit. Errors, like the constants above, are in periods.
#[derive(Clone, Copy, Debug)]
pub(super) struct Beat {
    period: f64,
    /// How many frames the estimate rests on.
    samples: f64,
    /// The last frame's distance from the beat.
    error: f64,
    /// The running mean of that distance.
    bias: f64,
    /// The running mean of its size.
    scatter: f64,
    /// Frames in a row that have started a refresh or more late.
    late_frames: u32,
    /// Frames for which lateness will still be believed at once.
    wary_frames: u32,
}

impl Beat {
    pub(super) fn new(fit: &Fit) -> Self {
        Self {
            period: fit.period,
            samples: WINDOW as f64,
            error: 0.0,
            bias: 0.0,
            scatter: fit.scatter,
            late_frames: 0,
            wary_frames: if fit.is_slow { WARY_FRAMES } else { 0 },
        }
    }

    pub(super) fn period(&self) -> f64 {
        self.period
    }

    /// The seconds from the last frame's start to the next refresh, unless frames have been late.
    pub(super) fn until_refresh(&self) -> Option<f64> {
        if self.late_frames > 0 || self.wary_frames > 0 {
            return None;
        }
        // Wake-ups come after the refresh, on average by about twice their scatter.
        let since_refresh = (self.error + 2.0 * self.scatter).max(0.0) * self.period;
        Some(self.period - since_refresh)
    }

    /// What has passed for a frame that comes `since_beat` after the last beat and `interval` after
    /// the last frame, or `None` if the frames no longer fit.
    pub(super) fn step(&mut self, since_beat: f64, interval: f64) -> Option<Passed> {
        let behind = since_beat / self.period - 1.0;
        let refreshes_late = behind.round();
        self.note_error(behind - refreshes_late);
        let is_lost = self.scatter > LOST_SCATTER || self.bias.abs() > LOST_BIAS;
        if is_lost || refreshes_late < -QUEUE {
            return None;
        }

        let missed = self.missed_refreshes(refreshes_late, interval);
        let period = self.period;
        Some(Passed {
            even: period,
            late: missed * period,
            stray: self.refine(),
        })
    }

    fn note_error(&mut self, error: f64) {
        self.error = error;
        self.scatter += (error.abs() - self.scatter) / RECENT_FRAMES;
        self.bias += (error.clamp(-LARGEST_BIAS, LARGEST_BIAS) - self.bias) / RECENT_FRAMES;
    }

    /// A late start need not mean a missed refresh: the queue may cover it, and then the next
    /// frames come early. So lateness is believed only once it has lasted, or is more than a queue
    /// can hide.
    fn missed_refreshes(&mut self, refreshes_late: f64, interval: f64) -> f64 {
        let is_late = refreshes_late > 0.0;
        self.late_frames = if is_late { self.late_frames + 1 } else { 0 };
        let is_refilling = interval < self.period * REFILLING;
        let frames_of_doubt = if is_refilling { 2 } else { 1 };
        let is_believed = self.wary_frames > 0 || self.late_frames > frames_of_doubt;
        self.wary_frames = self.wary_frames.saturating_sub(1);

        if is_late && is_believed {
            self.late_frames = 0;
            self.wary_frames = WARY_FRAMES;
            return refreshes_late;
        }
        (refreshes_late - QUEUE).max(0.0)
    }

    /// Moves the period towards the last frame, and gives the seconds by which the phase moves too.
    fn refine(&mut self) -> f64 {
        // With n samples, the gains (4n - 2) / n(n + 1) and 6 / n(n + 1) make this filter a
        // least-squares line through them all.
        self.samples = (self.samples + 1.0).min(MEMORY);
        let share = self.error * self.period / (self.samples * (self.samples + 1.0));
        self.period += share * 6.0;
        share * (4.0 * self.samples - 2.0)
    }
}
