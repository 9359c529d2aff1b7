//! Pacing with no word from the display, by the times at which the renderer is ready.
//!
//! Times pass through as measured while `fit` looks for a steady beat in the latest. On a
//! variable-refresh display there is none. Once there is, each frame steps by whole periods of the
//! `beat`, until the frames no longer fit it.

use super::beat::Beat;
use super::debt::{Debt, Passed};
use super::fit::History;

/// With no beat, a frame is late if it comes after this many usual intervals.
const LATE: f64 = 1.75;
/// The usual interval is a mean over about this many frames.
const RECENT_FRAMES: f64 = 4.0;

/// Times are seconds.
#[derive(Clone, Debug)]
pub(super) struct Wakes {
    last: f64,
    /// The time up to which steps have been given.
    given: f64,
    usual_interval: Option<f64>,
    /// The frames since the search began.
    history: History,
    pub(super) beat: Option<Beat>,
}

impl Wakes {
    /// Starts a search, after a frame that was ready at `last`.
    pub(super) fn new(last: f64) -> Self {
        Self {
            last,
            given: last,
            usual_interval: None,
            history: History::new(),
            beat: None,
        }
    }

    /// Starts again, with what was not yet given left owing.
    pub(super) fn restart(&mut self, debt: &mut Debt) {
        debt.owe(self.last - self.given);
        *self = Self::new(self.last);
    }

    /// What has passed for a frame that is ready `now`. `reported` is the period that the system
    /// claims.
    pub(super) fn frame(&mut self, now: f64, reported: Option<f64>, debt: &mut Debt) -> Passed {
        let interval = (now - self.last).max(0.0);
        if let Some(beat) = &mut self.beat {
            if let Some(passed) = beat.step(now - self.given, interval) {
                self.last = now;
                self.given += passed.total();
                return passed;
            }
            self.restart(debt);
        }
        self.last = now;
        self.given = now;
        self.search(reported, debt);
        self.as_measured(interval, reported)
    }

    fn search(&mut self, reported: Option<f64>, debt: &mut Debt) {
        self.history.push(self.last);
        let Some(fit) = self.history.fit(reported) else {
            return;
        };
        debt.owe(fit.last_beat - self.given);
        if fit.is_slow {
            debt.strain();
        }
        self.given = fit.last_beat;
        self.beat = Some(Beat::new(&fit));
    }

    fn as_measured(&mut self, interval: f64, reported: Option<f64>) -> Passed {
        // Frames that fill an empty queue come faster than any can be shown.
        let usual = self
            .usual_interval
            .unwrap_or(interval)
            .max(reported.unwrap_or(0.0));
        let is_late = usual > 0.0 && interval > usual * LATE;
        let counted = if is_late { usual * LATE } else { interval };
        self.usual_interval = Some(usual + (counted - usual) / RECENT_FRAMES);
        let even = if is_late { usual } else { interval };
        Passed {
            even,
            late: interval - even,
            stray: 0.0,
        }
    }
}
