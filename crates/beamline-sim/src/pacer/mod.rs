//! From the noisy times at which frames start to the even times at which they are seen.
//!
//! Under vertical sync, frames are seen whole refreshes apart however unevenly the thread wakes.
//! For each frame the pacer answers two questions.
//!
//! **How far does it step?** By one refresh. Where the display says when it showed frames, `sight`
//! knows the refreshes from that; elsewhere `wakes` finds them in the times at which the renderer
//! is ready. Time that a late frame loses becomes a `debt`.
//!
//! **When does it start?** So as to finish a `margin` before the first free refresh, if it `costs`
//! as much as its forerunners. It is never held back for any later refresh, so waiting cannot lower
//! the rate; and a `queue` that has filled drains, since that refresh is then further off.
//!
//! Times here are seconds of wall time.

mod beat;
mod costs;
mod debt;
mod fit;
mod margin;
mod queue;
mod refreshes;
mod sight;
mod wakes;

pub use refreshes::Precision;

use beat::Beat;
use costs::Costs;
use debt::{Debt, Passed};
use margin::Margin;
use queue::{Queue, Queued};
use sight::{Lesson, Sight};
use std::time::Duration;
use wakes::Wakes;

/// The least margin when starting late.
const SAFETY: f64 = 0.0005;
/// The least otherwise, in refreshes: one and a half for the earliest compositor seen, and the rest
/// to cover a slow frame.
const AMPLE: f64 = 2.75;
/// Frames start at most this many refreshes apart on purpose, so a queue drains over several.
const LONGEST_GAP: f64 = 1.25;
/// With no word from the display, a miss is noticed within this many frames.
const SUSPECTS: usize = 3;
/// A clock contradicts the display once this many of its times in a row have not fitted the beat.
const CONTRADICTIONS: u32 = 96;

/// Says when each frame should start, and how much time it should simulate.
#[derive(Clone, Debug)]
pub struct Pacer {
    may_snap: bool,
    starts_late: bool,
    /// The period that the system claims.
    reported: Option<f64>,
    /// When the last frame became ready.
    last_ready: Option<f64>,
    /// That frame, until it is presented.
    in_hand: Queued,
    queue: Queue,
    sight: Sight,
    /// `None` while `sight` sets the pace.
    wakes: Option<Wakes>,
    /// `None` while there are no refreshes to keep to.
    margin: Option<Margin>,
    costs: Costs,
    debt: Debt,
    /// Whether a frame that was held back has just been seen to miss its refresh.
    has_waited_too_long: bool,
    contradictions: u32,
}

/// What one frame should do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pace {
    /// How long to wait before reading input.
    pub wait: Duration,
    /// The time to simulate.
    pub step: Duration,
    /// Time that late frames lost, and that will not be made up.
    pub dropped: Duration,
}

impl Pacer {
    /// A pacer that snaps to whole refreshes when it can, or never.
    pub fn new(may_snap: bool) -> Self {
        Self {
            may_snap,
            starts_late: false,
            reported: None,
            last_ready: None,
            in_hand: Queued::default(),
            queue: Queue::new(),
            sight: Sight::default(),
            wakes: None,
            margin: None,
            costs: Costs::new(),
            debt: Debt::default(),
            has_waited_too_long: false,
            contradictions: 0,
        }
    }

    /// Has frames start as late as they can, in place of leaving a refresh to spare.
    #[must_use]
    pub fn starting_late(self, starts_late: bool) -> Self {
        Self {
            starts_late,
            ..self
        }
    }

    /// Tells it the refresh period that the system claims, as a hint. A change means another
    /// monitor or mode.
    pub fn set_reported(&mut self, period: Option<Duration>) {
        let period = period.map(|period| period.as_secs_f64());
        if period == self.reported {
            return;
        }
        self.reported = period;
        self.sight = Sight::default();
        self.margin = None;
        self.contradictions = 0;
        if let Some(wakes) = &mut self.wakes {
            wakes.restart(&mut self.debt);
        }
    }

    /// The measured refresh period, while frames fit one.
    pub fn period(&self) -> Option<Duration> {
        let period = self.sight.period().or(self.beat().map(Beat::period));
        period.map(duration)
    }

    /// Whether the times given to [`shown`](Self::shown) have turned out not to be this display's.
    /// They are then ignored until the reported period changes.
    pub fn doubts_clock(&self) -> bool {
        self.contradictions >= CONTRADICTIONS
    }

    /// Paces a frame that became ready at `now`, on any steady clock.
    pub fn frame(&mut self, now: Duration) -> Pace {
        let now = now.as_secs_f64();
        let last = self.in_hand;
        self.in_hand = Queued {
            start: now,
            ..Queued::default()
        };
        let Some(last_ready) = self.last_ready.replace(now) else {
            return Pace::default();
        };
        if !self.may_snap {
            return Pace {
                step: duration(now - last_ready),
                ..Pace::default()
            };
        }
        if self.queue.is_overdue() {
            self.sight = Sight::default();
        }

        let (passed, free_refresh) =
            match self
                .sight
                .forecast(&self.queue, now, self.debt.is_strained())
            {
                Some(forecast) => {
                    self.wakes = None;
                    (forecast.passed, Some(forecast.free_refresh))
                }
                None => {
                    let passed = self.pass_by_wakes(now, last_ready);
                    let until_refresh = self.beat().and_then(Beat::until_refresh);
                    (passed, until_refresh.map(|until| now + until))
                }
            };
        let has_time_to_spare =
            std::mem::take(&mut self.has_waited_too_long) || last.held_for.is_some();
        let settled = self.debt.settle(passed, has_time_to_spare);
        if let Some(refresh) = free_refresh {
            self.hold_back(refresh, passed.even, last.start);
        }
        Pace {
            wait: duration(self.in_hand.start - now),
            step: duration(settled.step),
            dropped: duration(settled.dropped),
        }
    }

    /// Notes that the frame which was just paced got through, under a number that counts up by one.
    /// Its `cost` is from when it was meant to start until the GPU had finished it.
    pub fn presented(&mut self, number: u64, cost: Duration) {
        let cost = cost.as_secs_f64();
        self.costs.push(cost);
        self.queue.push(Queued {
            number,
            finish: self.in_hand.start + cost,
            ..self.in_hand
        });
    }

    /// Notes when the display showed a frame, on the clock of [`frame`](Self::frame).
    pub fn shown(&mut self, number: u64, at: Duration, precision: Precision) {
        if !self.may_snap || self.doubts_clock() {
            return;
        }
        let beat = self.beat().map(Beat::period);
        if beat.is_some() && precision == Precision::Woken {
            self.contradictions += 1;
        }
        let Some(frame) = self.queue.take(number) else {
            return;
        };
        let at = at.as_secs_f64();
        match self.sight.see(&frame, at, precision, [self.reported, beat]) {
            Lesson::Nothing => {}
            Lesson::Found { period, is_slow } => {
                self.contradictions = 0;
                self.margin = Some(self.first_margin(period, at - frame.finish));
                if is_slow {
                    self.debt.strain();
                }
            }
            Lesson::Hit { spare } => {
                if let Some(margin) = &mut self.margin {
                    margin.hit(spare);
                }
            }
            Lesson::Missed { spare } => {
                if let (Some(margin), Some(_)) = (&mut self.margin, frame.held_for) {
                    margin.miss(spare);
                    self.has_waited_too_long = true;
                }
            }
        }
    }

    fn beat(&self) -> Option<&Beat> {
        self.wakes.as_ref()?.beat.as_ref()
    }

    fn first_margin(&self, period: f64, working: f64) -> Margin {
        let least = if self.starts_late {
            SAFETY
        } else {
            period * AMPLE
        };
        Margin::new(period, working, least)
    }

    fn pass_by_wakes(&mut self, now: f64, last_ready: f64) -> Passed {
        let wakes = self.wakes.get_or_insert_with(|| Wakes::new(last_ready));
        let passed = wakes.frame(now, self.reported, &mut self.debt);
        match (self.beat().map(Beat::period), &mut self.margin) {
            (None, _) => self.margin = None,
            (Some(period), None) => self.margin = Some(self.first_margin(period, period)),
            (Some(_), Some(margin)) if passed.late > 0.0 => {
                let suspects = self.queue.frames().rev().take(SUSPECTS);
                let spares = suspects.filter_map(Queued::spare);
                if let Some(least) = spares.min_by(f64::total_cmp) {
                    margin.miss(least);
                }
            }
            (Some(_), Some(margin)) => {
                let cleared = self.queue.frames().nth_back(SUSPECTS);
                if let Some(spare) = cleared.and_then(Queued::spare) {
                    margin.hit(spare);
                }
            }
        }
        passed
    }

    /// Puts off the start of the frame in hand if it would be early for `refresh`.
    fn hold_back(&mut self, refresh: f64, period: f64, last_start: f64) {
        let Some(margin) = &mut self.margin else {
            return;
        };
        margin.next_frame();
        let latest = last_start + period * LONGEST_GAP;
        let start = (refresh - margin.seconds() - self.costs.expected()).min(latest);
        if start > self.in_hand.start && !self.debt.is_strained() {
            self.in_hand.start = start;
            self.in_hand.held_for = Some(refresh);
        }
    }
}

/// Zero for a time that is negative, or no time at all.
fn duration(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or_default()
}
