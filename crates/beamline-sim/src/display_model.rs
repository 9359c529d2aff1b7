//! A deterministic model of a display, its FIFO queue and a scheduler, which drives the engine's
//! real clock and pacer.

use crate::{FixedStep, Pacer, Rng, Speed};
use std::time::Duration;

/// A machine, a game's costs and the engine's settings. Times are in seconds.
#[derive(Clone, Copy, Debug)]
pub struct Display {
    /// The true refresh rate; for variable refresh, the highest.
    pub hertz: f64,
    /// What the system says that it is.
    pub reported: Option<f64>,
    /// Whether a frame is shown as soon as it is ready.
    pub is_variable: bool,
    /// Swapchain images.
    pub images: usize,
    /// Frames in flight.
    pub in_flight: usize,
    /// Whether the driver can wait for a present.
    pub present_wait: bool,
    /// Whether frames start as late as they can.
    pub low_latency: bool,
    /// Whether the pacer is used, as opposed to a plain accumulator.
    pub paced: bool,
    /// The most by which a thread wakes late.
    pub jitter: f64,
    /// The CPU's time for the frame of this number.
    pub cpu: fn(usize) -> f64,
    /// The GPU's time for every frame.
    pub gpu: f64,
}

/// One frame as it was seen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shown {
    /// The step in drawn game time minus the step in display time.
    pub error: f64,
    /// From reading input to the frame's refresh.
    pub latency: f64,
    /// When it appeared.
    pub at: f64,
    /// The game time that it drew, plus all time that was dropped.
    pub game_time: f64,
    /// The pacer's estimate of the refresh period, while it snaps.
    pub period: Option<f64>,
    drawn: f64,
    finished: f64,
}

impl Display {
    /// A display whose rate is reported rounded down, with 3 images, 2 ms of jitter and a light
    /// game.
    pub fn at(hertz: f64) -> Self {
        Self {
            hertz,
            reported: Some(hertz.floor()),
            is_variable: false,
            images: 3,
            in_flight: 1,
            present_wait: false,
            low_latency: false,
            paced: true,
            jitter: 0.002,
            cpu: |_| 0.0006,
            gpu: 0.0009,
        }
    }

    /// Plays for so many seconds.
    pub fn run(&self, seconds: f64) -> Vec<Shown> {
        let (mut rng, mut pacer, mut clock) =
            (Rng::new(1), Pacer::new(self.paced), FixedStep::default());
        pacer.set_reported(
            self.reported
                .map(|hertz| Duration::from_secs_f64(1.0 / hertz)),
        );
        let (period, mut frames) = (1.0 / self.hertz, Vec::<Shown>::new());
        let (mut now, mut ticks, mut dropped) = (0.0_f64, 0_u64, 0.0);
        let mut sleep = |now: f64, until: f64| {
            if until > now {
                until + f64::from(rng.unit()) * self.jitter
            } else {
                now
            }
        };
        while now < seconds {
            let ago = |count: usize| {
                frames
                    .len()
                    .checked_sub(count)
                    .map_or(Shown::default(), |index| frames[index])
            };
            // An image is free once the frame after the one that used it is on show.
            let queued = if self.present_wait {
                self.images.min(if self.low_latency { 2 } else { 3 })
            } else {
                self.images
            } - 1;
            now = sleep(now, ago(self.in_flight).finished.max(ago(queued).at));
            let elapsed = pacer.frame(Duration::from_secs_f64(now));
            let step = clock.advance(Speed::NORMAL.game_time(elapsed));
            let meant = now
                + if self.low_latency {
                    pacer.slack().as_secs_f64()
                } else {
                    0.0
                };
            let input = sleep(now, meant);
            now = input + (self.cpu)(frames.len());
            pacer.note_cost(Duration::from_secs_f64(now - meant + self.gpu));

            let last = ago(1);
            let finished = now.max(last.finished) + self.gpu;
            let at = match self.is_variable {
                true => finished.max(last.at + period),
                false => {
                    (finished / period)
                        .ceil()
                        .max((last.at / period).round() + 1.0)
                        * period
                }
            };
            ticks += u64::from(step.ticks);
            dropped += step.dropped.as_secs_f64();
            let drawn = (ticks as f64 + f64::from(step.alpha)) / 120.0;
            let (error, period) = (
                (drawn - last.drawn) - (at - last.at),
                pacer.period().map(|period| period.as_secs_f64()),
            );
            frames.push(Shown {
                error,
                latency: at - input,
                at,
                game_time: drawn + dropped,
                period,
                drawn,
                finished,
            });
        }
        frames
    }
}

/// The 99th percentile of the size of the animation error.
pub fn p99_error(frames: &[Shown]) -> f64 {
    let mut errors: Vec<_> = frames.iter().map(|frame| frame.error.abs()).collect();
    errors.sort_by(f64::total_cmp);
    errors[errors.len() * 99 / 100]
}

/// The rates that pacing is held to.
pub const REFRESH_RATES: [f64; 7] = [59.94, 60.0, 75.0, 120.0, 144.0, 165.0, 240.0];
