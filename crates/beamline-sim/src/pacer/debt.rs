//! What becomes of the time that a late frame loses.
//!
//! A late frame is one hitch. Catching up in the next would be a second, so the time is owed
//! instead, and repaid too slowly to see. That cannot go on when frames are often late, since the
//! game would run slow: the debt is then *strained*, and lateness passes straight into the steps.

/// The most that one step is stretched or shrunk by, in seconds and as a share of itself.
const MOST_REPAID: f64 = 40e-6;
const MOST_REPAID_SHARE: f64 = 0.01;
/// A small debt is spread over this many frames, so that a clock's jitter does not reach the steps.
const REPAYMENT_FRAMES: f64 = 128.0;
/// Seconds lost beyond this are dropped.
const MOST_OWED: f64 = 0.05;
/// The share of late frames is a mean over about this many.
const RECENT_FRAMES: f64 = 128.0;
/// Strain begins when this share of frames is late, or at the eighth of several close together.
const STRAINED: f64 = 0.055;
/// It ends below this share.
const RELIEVED: f64 = 0.03;
/// The share is counted no higher, so that strain ends within 110 frames of the last late one.
const HIGHEST_SHARE: f64 = 0.07;

/// The wall time that has passed for one frame, in seconds.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Passed {
    /// What a frame that is on time steps by.
    pub(super) even: f64,
    /// What has been lost to late frames since the last.
    pub(super) late: f64,
    /// The rest, which is never shown at once.
    pub(super) stray: f64,
}

impl Passed {
    pub(super) fn total(&self) -> f64 {
        self.even + self.late + self.stray
    }
}

/// What a frame does with the time that has passed.
pub(super) struct Settled {
    pub(super) step: f64,
    pub(super) dropped: f64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Debt {
    /// Seconds by which the steps are behind the wall clock.
    owed: f64,
    late_share: f64,
    is_strained: bool,
}

impl Debt {
    pub(super) fn is_strained(&self) -> bool {
        self.is_strained
    }

    /// For frames that are already known to last several refreshes each.
    pub(super) fn strain(&mut self) {
        self.late_share = HIGHEST_SHARE;
        self.is_strained = true;
    }

    pub(super) fn owe(&mut self, seconds: f64) {
        self.owed += seconds;
    }

    /// A game that `has_time_to_spare` is not too slow, whatever made a frame late.
    pub(super) fn settle(&mut self, passed: Passed, has_time_to_spare: bool) -> Settled {
        self.count(passed.late > 0.0 && !has_time_to_spare);
        let mut step = passed.even;
        self.owed += passed.stray;
        if self.is_strained {
            step += passed.late;
        } else {
            self.owed += passed.late;
        }

        let most = (passed.even * MOST_REPAID_SHARE).clamp(0.0, MOST_REPAID);
        let repaid = (self.owed / REPAYMENT_FRAMES).clamp(-most, most);
        self.owed -= repaid;
        step += repaid;

        let excess = self.owed - self.owed.clamp(-MOST_OWED, MOST_OWED);
        self.owed -= excess;
        if excess > 0.0 && !self.is_strained {
            return Settled {
                step,
                dropped: excess,
            };
        }
        Settled {
            step: step + excess,
            dropped: 0.0,
        }
    }

    fn count(&mut self, is_late: bool) {
        self.late_share += (f64::from(is_late) - self.late_share) / RECENT_FRAMES;
        self.late_share = self.late_share.min(HIGHEST_SHARE);
        let limit = if self.is_strained { RELIEVED } else { STRAINED };
        self.is_strained = self.late_share > limit;
    }
}
