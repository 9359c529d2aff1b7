//! A game as it plays on the model.

use super::machine::{Clock, Display, Queueing};
use beamline_sim::{DEFAULT_TICK_RATE, FixedStep, Pacer, Precision, Rng, Speed};
use std::collections::VecDeque;
use std::time::Duration;

/// One frame as it was seen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shown {
    /// The step in drawn game time minus the step in display time.
    pub error: f64,
    /// From reading input to the frame's refresh.
    pub latency: f64,
    /// When it appeared.
    pub at: f64,
    /// Whether a refresh went by with no new frame before it.
    pub is_late: bool,
    /// The game time that it drew, plus all time that was dropped.
    pub game_time: f64,
    /// The game time that it drew.
    pub drawn: f64,
    /// The pacer's estimate of the refresh period, while it snaps.
    pub period: Option<f64>,
    /// Whether the pacer had stopped believing the clock.
    pub is_clock_doubted: bool,
    /// When the GPU had done it.
    finished: f64,
    /// When the compositor took it.
    taken: f64,
}

/// Word of a frame's showing, on its way to the pacer.
struct Report {
    arrives: f64,
    number: u64,
    at: f64,
    precision: Precision,
}

struct Run {
    display: Display,
    rng: Rng,
    pacer: Pacer,
    clock: FixedStep,
    now: f64,
    ticks: u64,
    dropped: f64,
    frames: Vec<Shown>,
    reports: VecDeque<Report>,
}

impl Display {
    /// Plays for so many seconds.
    pub fn run(&self, seconds: f64) -> Vec<Shown> {
        let mut run = Run::new(*self);
        while run.now < seconds {
            run.frame();
        }
        run.frames
    }
}

impl Run {
    fn new(display: Display) -> Self {
        let mut pacer = Pacer::new(display.paced).starting_late(display.low_latency);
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
            reports: VecDeque::new(),
        }
    }

    /// The frame that many before the one in hand.
    fn ago(&self, count: usize) -> Shown {
        match self.frames.len().checked_sub(count) {
            Some(index) => self.frames[index],
            None => Shown::default(),
        }
    }

    /// When a thread that waits for `time` is woken.
    fn waking(&mut self, time: f64) -> f64 {
        time + f64::from(self.rng.unit()) * self.display.jitter
    }

    fn sleep_until(&mut self, time: f64) {
        if time > self.now {
            self.now = self.waking(time);
        }
    }

    /// Waits for a slot and an image. An image is free once another has taken its place.
    fn wait_for_renderer(&mut self) {
        let successor = self.ago(self.display.images - 1);
        let image_free = match self.display.queueing {
            Queueing::Scanout => successor.at,
            Queueing::Composed | Queueing::Callback => successor.taken,
        };
        let slot_free = self.ago(self.display.in_flight).finished;
        self.sleep_until(slot_free.max(image_free));
    }

    /// When a frame appears that the compositor can take from `available` on.
    fn appearance(&mut self, available: f64) -> f64 {
        let period = self.display.period();
        let earliest = available + self.display.deadline_at(available);
        let last = self.ago(1).at;
        if self.display.is_variable {
            return earliest.max(last + period);
        }
        let first_free_refresh = (last / period).round() + 1.0;
        let lapse = f64::from(self.rng.unit() < self.display.lapses);
        ((earliest / period).ceil().max(first_free_refresh) + lapse) * period
    }

    fn report(&mut self, shown: f64) {
        let (at, delay, precision) = match self.display.clock {
            Clock::None => return,
            Clock::Exact(refreshes) => (shown, refreshes * self.display.period(), Precision::Exact),
            Clock::Woken => (self.waking(shown), 0.0, Precision::Woken),
            Clock::OtherMonitor(hertz) => (
                self.waking((shown * hertz).ceil() / hertz),
                0.0,
                Precision::Woken,
            ),
        };
        self.reports.push_back(Report {
            arrives: at + delay,
            number: self.frames.len() as u64,
            at,
            precision,
        });
    }

    fn deliver_reports(&mut self) {
        while let Some(report) = self
            .reports
            .pop_front_if(|report| report.arrives <= self.now)
        {
            self.pacer.shown(
                report.number,
                Duration::from_secs_f64(report.at),
                report.precision,
            );
        }
    }

    fn frame(&mut self) {
        self.wait_for_renderer();
        self.deliver_reports();
        let pace = self.pacer.frame(Duration::from_secs_f64(self.now));
        let step = self.clock.advance(Speed::NORMAL.game_time(pace.step));
        self.ticks += u64::from(step.ticks);
        self.dropped += step.dropped.as_secs_f64() + pace.dropped.as_secs_f64();

        let start = self.now + pace.wait.as_secs_f64();
        self.sleep_until(start);
        let input_read = self.now;
        self.now += (self.display.cpu)(self.frames.len());
        let cost = Duration::from_secs_f64(self.now - start + self.display.gpu);
        self.pacer.presented(self.frames.len() as u64, cost);

        let last = self.ago(1);
        let finished = self.now.max(last.finished) + self.display.gpu;
        if self.display.queueing == Queueing::Callback {
            self.sleep_until(last.taken);
        }
        let available = finished.max(self.now);
        let at = self.appearance(available);
        self.report(at);
        let drawn =
            (self.ticks as f64 + f64::from(step.alpha)) / f64::from(DEFAULT_TICK_RATE.get());
        self.frames.push(Shown {
            error: (drawn - last.drawn) - (at - last.at),
            latency: at - input_read,
            at,
            is_late: at - last.at > self.display.period() * 1.5,
            game_time: drawn + self.dropped,
            drawn,
            period: self.pacer.period().map(|period| period.as_secs_f64()),
            is_clock_doubted: self.pacer.doubts_clock(),
            finished,
            taken: at - self.display.deadline_at(available),
        });
    }
}
