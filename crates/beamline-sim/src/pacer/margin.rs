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
/// A lone miss with more time to spare than other frames have needed is noise. Its pad fades over
/// about this many frames, and so does the memory of what they needed.
const FADING_FRAMES: f64 = 120.0;
/// This many repeats are no longer noise: the deadline has moved.
const NOISY_REPEATS: u32 = 3;
/// No margin is wider than this many refreshes, which is more than any queue holds.
const WIDEST: f64 = 5.0;

#[derive(Clone, Debug)]
pub(super) struct Margin {
    period: f64,
    least: f64,
    learned: f64,
    /// What noise has added for a while.
    caution: f64,
    /// The least that a recent frame had to spare, and was on time.
    enough: f64,
    /// How many misses have come close behind another.
    repeats: u32,
    frames_since_miss: u32,
    /// Frames until the next probe, and how many there were at first.
    hold: u32,
    last_hold: u32,
    /// Where the deadline was last found.
    found: Option<f64>,
}

impl Margin {
    /// One that starts at `working`, and never goes under `least`.
    pub(super) fn new(period: f64, working: f64, least: f64) -> Self {
        Self {
            period,
            least,
            learned: working.min(period * WIDEST).max(least),
            caution: 0.0,
            enough: working,
            repeats: 0,
            frames_since_miss: u32::MAX,
            hold: 0,
            last_hold: FIRST_HOLD,
            found: None,
        }
    }

    pub(super) fn seconds(&self) -> f64 {
        self.learned + self.caution
    }

    pub(super) fn next_frame(&mut self) {
        self.frames_since_miss = self.frames_since_miss.saturating_add(1);
        self.caution -= self.caution / FADING_FRAMES;
        self.enough += self.pad() / FADING_FRAMES;
        if self.hold > 0 {
            self.hold -= 1;
            return;
        }
        let step = if self.found.is_some() {
            PROBE_STEP
        } else {
            FIRST_PROBE_STEP
        };
        self.learned = (self.learned - self.period * step).max(self.least);
    }

    fn pad(&self) -> f64 {
        (self.period * PAD_SHARE).clamp(LEAST_PAD, MOST_PAD)
    }

    /// A frame finished `spare` before its refresh, and was shown at it.
    pub(super) fn hit(&mut self, spare: f64) {
        self.enough = self.enough.min(spare);
    }

    /// A frame that was held back missed its refresh, though it finished `spare` before it.
    pub(super) fn miss(&mut self, spare: f64) {
        let pad = self.pad();
        if spare + pad < self.learned {
            // It cost more than expected, which says nothing of the deadline.
            return;
        }
        let is_repeat = self.frames_since_miss < REPEAT_FRAMES;
        self.repeats = if is_repeat { self.repeats + 1 } else { 0 };
        self.frames_since_miss = 0;
        if spare > self.enough + pad && self.repeats < NOISY_REPEATS {
            self.caution = (self.caution + pad).min(self.period);
            return;
        }

        let stride = (pad * f64::from(self.repeats + 1)).min(self.period);
        self.learned = (self.learned.max(spare) + stride).min(self.period * WIDEST);
        self.enough = self.learned;
        let is_same = |found: f64| (found - spare).abs() < pad * SAME_PLACE;
        if !self.found.is_some_and(is_same) {
            self.found = Some(spare);
            self.last_hold = FIRST_HOLD;
        } else if self.hold == 0 {
            self.last_hold = (self.last_hold * 2).min(LONGEST_HOLD);
        }
        self.hold = self.last_hold;
    }
}
