//! When a window's frames start, and how much time each simulates.
//!
//! A frame is *ready* once the renderer has done its waiting. The [`Limiter`] may put that moment
//! off, the [`Pacer`] turns it into an even step of time, and with `--low-latency` the frame then
//! sleeps through whatever part of the refresh it will not need.

use super::governor::Cost;
use super::limiter::Limiter;
use crate::render::{Display, Shown};
use crate::{Flags, PresentMode};
use beamline_sim::Pacer;
use std::time::{Duration, Instant};

/// For a display that does not report its rate.
const ASSUMED_PERIOD: Duration = Duration::from_nanos(1_000_000_000 / 60);
/// Windows reports 59 Hz for 59.94. A limiter that is faster by this percentage gives way once
/// presenting blocks again.
const LIMITER_LEAD: u32 = if cfg!(windows) { 2 } else { 0 };

pub(crate) struct Pacing {
    pacer: Pacer,
    /// Only for FIFO. The other modes are chosen to run free.
    limiter: Option<Limiter>,
    starts_late: bool,
    /// The refresh period, as the system has it.
    reported: Duration,
    /// What the pacer's times count from.
    epoch: Instant,
    /// When the frame in hand was ready.
    ready_at: Instant,
    /// When it was meant to start.
    start_at: Instant,
    display: Display,
}

impl Pacing {
    pub(crate) fn new(flags: &Flags, mode: PresentMode) -> Self {
        let is_fifo = mode == PresentMode::Fifo;
        let now = Instant::now();
        Self {
            pacer: Pacer::new(is_fifo && !flags.no_snap),
            limiter: is_fifo.then(|| Limiter::new(ASSUMED_PERIOD)),
            starts_late: flags.low_latency,
            reported: ASSUMED_PERIOD,
            epoch: now,
            ready_at: now,
            start_at: now,
            display: Display::default(),
        }
    }

    /// Takes the refresh period of the display that the window is now on.
    pub(crate) fn follow(&mut self, reported: Option<Duration>) {
        self.pacer.set_reported(reported);
        self.reported = reported.unwrap_or(ASSUMED_PERIOD);
        if let Some(limiter) = &mut self.limiter {
            limiter.follow(self.reported * (100 - LIMITER_LEAD) / 100);
        }
    }

    /// The time that a frame has if the display's rate is to be held.
    pub(crate) fn budget(&self) -> Duration {
        self.reported
    }

    /// Sleeps until the frame should start, and gives the time that it has to simulate.
    pub(crate) fn start_frame(&mut self) -> Duration {
        puffin::profile_scope!("pacing");
        let now = Instant::now();
        // Under the limiter, its deadlines are the beat.
        let ready_at = match &mut self.limiter {
            Some(limiter) => now + limiter.delay(now),
            None => now,
        };
        let elapsed = self.pacer.frame(ready_at.duration_since(self.epoch));
        self.start_at = ready_at;
        if self.starts_late {
            self.start_at += self.pacer.slack();
        }
        self.display = Display {
            refresh: self.pacer.period().unwrap_or(self.reported),
            step: ready_at.duration_since(self.ready_at),
            slept: self.start_at.duration_since(now),
        };
        self.ready_at = ready_at;
        std::thread::sleep(self.display.slept);
        elapsed
    }

    /// Adds the display's side to a frame, and gives what the frame cost.
    pub(crate) fn end_frame(&mut self, shown: &mut Shown) -> Cost {
        // Present is left out: it may be waiting for the display, or for this same GPU work.
        // MoltenVK waits in submit.
        let waits = shown.stats.present + shown.stats.submit;
        let cpu = shown
            .ended
            .duration_since(self.start_at)
            .saturating_sub(waits);
        let gpu = shown.gpu_time();
        self.pacer.note_cost(cpu + gpu);
        shown.display = Some(self.display);
        Cost { cpu, gpu }
    }
}
