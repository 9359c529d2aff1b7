//! The game, as a scene.

use crate::figures::Outcome;
use beamline::{Canvas, Quality};
use std::sync::Arc;
use vstrike_rules::{Autopilot, Mission, Run, Setup, ticks};
use vstrike_view::{Moment, Style, draw_flight};

/// No level takes the autopilot more seconds than this.
pub(crate) const LONGEST_LEVEL: u32 = 400;
/// The first level, and a time in the thick of it, in seconds.
const BUSY_MOMENT: (&str, f32) = ("perimeter", 73.0);

/// A level, as the autopilot plays it.
pub(crate) struct Flight {
    run: Run,
    autopilot: Autopilot,
}

impl Flight {
    pub(crate) fn new(level: &str, seconds: f32) -> Outcome<Self> {
        let mut flight = Self {
            run: Run::new(Arc::new(Mission::find(level.as_ref())?), Setup::default()),
            autopilot: Autopilot::default(),
        };
        flight.play(seconds);
        Ok(flight)
    }

    pub(crate) fn busy() -> Outcome<Self> {
        let (level, seconds) = BUSY_MOMENT;
        Self::new(level, seconds)
    }

    pub(crate) fn play(&mut self, seconds: f32) {
        for _ in 0..ticks(seconds) {
            self.run.step(self.autopilot.actions(&self.run));
        }
    }

    /// Moves on to the next frame, at 60 a second.
    pub(crate) fn advance(&mut self, _frame: u32) {
        self.play(1.0 / 60.0);
    }

    pub(crate) fn is_over(&self) -> bool {
        self.run.outcome().is_some()
    }

    pub(crate) fn draw(&self, canvas: &mut Canvas, quality: Quality, style: &Style) {
        let moment = Moment::new(&self.run, 0.5, quality, style);
        draw_flight(canvas, &moment);
    }
}
