//! A deterministic model of a display, its FIFO queue and a scheduler, which drives the engine's
//! real clock and pacer.

use beamline_sim::{DEFAULT_TICK_RATE, FixedStep, Pacer, Rng, Speed};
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
    /// The game time that it drew.
    drawn: f64,
    /// When the GPU had done it.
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
        let mut run = Run::new(*self);
        while run.now < seconds {
            run.frame();
        }
        run.frames
    }
}

/// A game as it plays on the model.
struct Run {
    display: Display,
    rng: Rng,
    pacer: Pacer,
    clock: FixedStep,
    now: f64,
    ticks: u64,
    dropped: f64,
    frames: Vec<Shown>,
}

impl Run {
    fn new(display: Display) -> Self {
        let mut pacer = Pacer::new(display.paced);
        let period_of = |hertz: f64| Duration::from_secs_f64(1.0 / hertz);
        pacer.set_reported(display.reported.map(period_of));
        Self {
            display,
            rng: Rng::new(1),
            pacer,
            clock: FixedStep::default(),
            now: 0.0,
            ticks: 0,
            dropped: 0.0,
            frames: Vec::new(),
        }
    }

    /// The frame that many before the one in hand.
    fn ago(&self, count: usize) -> Shown {
        match self.frames.len().checked_sub(count) {
            Some(index) => self.frames[index],
            None => Shown::default(),
        }
    }

    fn sleep_until(&mut self, time: f64) {
        if time > self.now {
            self.now = time + f64::from(self.rng.unit()) * self.display.jitter;
        }
    }

    /// Waits for a slot and an image. An image is free once the frame after the one that used it is
    /// on show.
    fn wait_for_renderer(&mut self) {
        let display = self.display;
        let images_used = match (display.present_wait, display.low_latency) {
            (false, _) => display.images,
            (true, false) => display.images.min(3),
            (true, true) => display.images.min(2),
        };
        let slot_free = self.ago(display.in_flight).finished;
        let image_free = self.ago(images_used - 1).at;
        self.sleep_until(slot_free.max(image_free));
    }

    /// When a frame that the GPU finishes at this time appears.
    fn appearance(&self, finished: f64) -> f64 {
        let period = 1.0 / self.display.hertz;
        let last = self.ago(1).at;
        if self.display.is_variable {
            return finished.max(last + period);
        }
        let next_refresh = (finished / period).ceil();
        let first_free_refresh = (last / period).round() + 1.0;
        next_refresh.max(first_free_refresh) * period
    }

    fn frame(&mut self) {
        self.wait_for_renderer();
        let elapsed = self.pacer.frame(Duration::from_secs_f64(self.now));
        let step = self.clock.advance(Speed::NORMAL.game_time(elapsed));
        self.ticks += u64::from(step.ticks);
        self.dropped += step.dropped.as_secs_f64();

        let mut start = self.now;
        if self.display.low_latency {
            start += self.pacer.slack().as_secs_f64();
        }
        self.sleep_until(start);
        let input_read = self.now;
        self.now += (self.display.cpu)(self.frames.len());
        let cost = self.now - start + self.display.gpu;
        self.pacer.note_cost(Duration::from_secs_f64(cost));

        let last = self.ago(1);
        let finished = self.now.max(last.finished) + self.display.gpu;
        let at = self.appearance(finished);
        let drawn =
            (self.ticks as f64 + f64::from(step.alpha)) / f64::from(DEFAULT_TICK_RATE.get());
        self.frames.push(Shown {
            error: (drawn - last.drawn) - (at - last.at),
            latency: at - input_read,
            at,
            game_time: drawn + self.dropped,
            period: self.pacer.period().map(|period| period.as_secs_f64()),
            drawn,
            finished,
        });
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
