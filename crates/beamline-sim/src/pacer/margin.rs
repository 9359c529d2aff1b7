//! Finding the compositor's deadline: how long before its refresh a frame has to be finished.
//!
//! No system says what that is. So the margin starts at a value that works, and *probes*: it
//! shrinks a little with each frame, until it is the least allowed or a frame misses. It then steps
//! back and *holds*. Each probe that ends in the same place doubles the time to the next. Times are
//! seconds.

/// The first probe shrinks the margin by this share of a refresh in each frame, and later ones by
/// that.
const FIRST_PROBE_STEP: f64 = 1.0 / 64.0;
const PROBE_STEP: f64 = 1.0 / 256.0;
/// After a miss it steps back by a pad: this share of a refresh, within these bounds.
const PAD_SHARE: f64 = 0.1;
const LEAST_PAD: f64 = 0.000_25;
const MOST_PAD: f64 = 0.002;
/// A miss within this many frames of the last means that the step back was too small.
const REPEAT_FRAMES: u32 = 24;
/// The first hold and the longest, in frames.
const FIRST_HOLD: u32 = 240;
const LONGEST_HOLD: u32 = 60_000;
/// Two probes that end within this many pads have found the same deadline.
const SAME_PLACE: f64 = 2.0;
/// During a hold, a lone miss with time to spare is more likely noise. This share of its pad is
/// kept, and the rest fades over about this many frames.
const KEPT_SHARE: f64 = 0.25;
const FADING_FRAMES: f64 = 120.0;
/// No margin is wider than this many refreshes, which is more than any queue holds.
const WIDEST: f64 = 5.0;

#[derive(Clone, Debug)]
pub(super) struct Margin {
    period: f64,
    learned: f64,
    /// What lone misses have added for a while.
    caution: f64,
    /// How far the last miss made it step back.
    stride: f64,
    frames_since_miss: u32,
    /// Frames until the next probe, and how many there were at first.
    hold: u32,
    last_hold: u32,
    /// Where the last probe ended.
    found: Option<f64>,
}

impl Margin {
    /// One that starts at `working`.
    pub(super) fn new(period: f64, working: f64) -> Self {
        Self {
            period,
            learned: working.min(period * WIDEST),
            caution: 0.0,
            stride: 0.0,
            frames_since_miss: u32::MAX,
            hold: 0,
            last_hold: FIRST_HOLD,
            found: None,
        }
    }

    pub(super) fn seconds(&self) -> f64 {
        self.learned + self.caution
    }

    /// Moves on by a frame, and not under `least`.
    pub(super) fn next_frame(&mut self, least: f64) {
        self.frames_since_miss = self.frames_since_miss.saturating_add(1);
        self.caution -= self.caution / FADING_FRAMES;
        if self.hold > 0 {
            self.hold -= 1;
            return;
        }
        let step = if self.found.is_some() {
            PROBE_STEP
        } else {
            FIRST_PROBE_STEP
        };
        self.learned = (self.learned - self.period * step).max(least);
    }

    /// A frame that was held back missed its refresh, though it finished `spare` before it.
    pub(super) fn miss(&mut self, spare: f64) {
        let pad = (self.period * PAD_SHARE).clamp(LEAST_PAD, MOST_PAD);
        if spare + pad < self.learned {
            // It cost more than expected, which says nothing of the deadline.
            return;
        }
        let is_repeat = self.frames_since_miss < REPEAT_FRAMES;
        let widest = self.period * WIDEST;
        self.stride = if is_repeat {
            (self.stride * 2.0).min(self.period)
        } else {
            pad
        };
        self.frames_since_miss = 0;

        let was_close = spare < self.learned + pad;
        if self.hold > 0 && !is_repeat && !was_close {
            self.learned = (self.learned + pad * KEPT_SHARE).min(widest);
            self.caution = (self.caution + pad).min(self.period);
            return;
        }
        if self.hold == 0 {
            let is_same = |found: f64| (found - spare).abs() < pad * SAME_PLACE;
            self.last_hold = match self.found.replace(spare) {
                Some(found) if is_same(found) => (self.last_hold * 2).min(LONGEST_HOLD),
                _ => FIRST_HOLD,
            };
        }
        self.hold = self.last_hold;
        self.learned = (self.learned.max(spare) + self.stride).min(widest);
    }
}
