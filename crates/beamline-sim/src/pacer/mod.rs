//! From the noisy times at which frames start to the even times at which they are seen.
//!
//! Under vertical sync, frames are seen whole refreshes apart however unevenly the thread wakes. So
//! the pacer is always in one of two states:
//!
//! - **Searching.** Times pass through as measured, while `fit` looks for a steady beat in the
//!   latest. On a variable-refresh display there is none, and it stays here.
//! - **Locked.** Each frame steps by whole periods of the `beat`, which keeps refining its period
//!   and phase, and lets go when the frames no longer fit it.
//!
//! Either way the time handed out keeps up with the wall clock: what is owed is repaid too slowly
//! to see. Times here are seconds of wall time.

mod beat;
mod fit;

use beat::Beat;
use fit::History;
use std::time::Duration;

/// While searching, the most by which a step is stretched or shrunk to repay what snapping left
/// owing.
const REPAYMENT: f64 = 0.01;
/// Frames whose cost decides how late the next may start.
const COSTS: usize = 120;
/// The next frame is expected to cost up to this multiple of the dearest of those.
const COST_MARGIN: f64 = 1.1;
/// Left free before the refresh when starting late.
const SAFETY: f64 = 0.0005;

/// Gives each frame the time to simulate, given when it became ready.
#[derive(Clone, Debug)]
pub struct Pacer {
    may_snap: bool,
    /// The period that the system claims.
    reported: Option<f64>,
    /// When the last frame became ready.
    last: Option<f64>,
    /// The wall time up to which time has been handed out.
    given: f64,
    /// The frames since the search began.
    history: History,
    /// `None` while searching.
    beat: Option<Beat>,
    /// A ring of what the latest frames cost.
    costs: [f32; COSTS],
    next_cost: usize,
}

impl Pacer {
    /// A pacer that snaps to whole refreshes when it can, or never.
    pub fn new(may_snap: bool) -> Self {
        Self {
            may_snap,
            reported: None,
            last: None,
            given: 0.0,
            history: History::new(),
            beat: None,
            costs: [0.0; COSTS],
            next_cost: 0,
        }
    }

    /// Tells it the refresh period that the system claims, as a hint. A change means another
    /// monitor.
    pub fn set_reported(&mut self, period: Option<Duration>) {
        let period = period.map(|period| period.as_secs_f64());
        if period != self.reported {
            self.reported = period;
            self.search_again();
        }
    }

    /// The measured refresh period, while frames fit one.
    pub fn period(&self) -> Option<Duration> {
        self.beat.map(|beat| duration(beat.period()))
    }

    /// The time to simulate for a frame that became ready at `now`, on any steady clock.
    pub fn frame(&mut self, now: Duration) -> Duration {
        let now = now.as_secs_f64();
        let Some(last) = self.last.replace(now) else {
            self.given = now;
            return Duration::ZERO;
        };
        let interval = (now - last).max(0.0);
        let step = self.snapped_step(now, interval).unwrap_or_else(|| {
            let most = REPAYMENT * interval;
            interval + (last - self.given).clamp(-most, most)
        });
        self.given += step;
        if self.beat.is_none() && self.may_snap {
            self.history.push(now);
            let fit = self.history.fit(self.reported);
            self.beat = fit.map(|fit| Beat::new(&fit, self.given));
        }
        duration(step)
    }

    /// A step of whole periods, unless there is no beat or this frame has lost it.
    fn snapped_step(&mut self, now: f64, interval: f64) -> Option<f64> {
        let step = self.beat.as_mut()?.step(now - self.given, interval);
        if step.is_none() {
            self.search_again();
        }
        step
    }

    fn search_again(&mut self) {
        self.beat = None;
        self.history.clear();
    }

    /// Notes how long a frame took, from when it was meant to start until the GPU had finished it.
    pub fn note_cost(&mut self, cost: Duration) {
        self.costs[self.next_cost] = cost.as_secs_f32();
        self.next_cost = (self.next_cost + 1) % COSTS;
    }

    /// How long the frame that was just paced can wait before it reads input, and still make its
    /// refresh.
    pub fn slack(&self) -> Duration {
        let Some(until_refresh) = self.beat.as_ref().and_then(Beat::until_refresh) else {
            return Duration::ZERO;
        };
        let dearest = f64::from(self.costs.into_iter().fold(0.0, f32::max));
        duration(until_refresh - dearest * COST_MARGIN - SAFETY)
    }
}

/// Zero for a time that is negative, or no time at all.
fn duration(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or_default()
}
