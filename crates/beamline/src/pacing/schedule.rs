//! When a window's frames start, and how much time each simulates.

use super::governor::Cost;
use super::limiter::Limiter;
use crate::Flags;
use crate::render::{Display, Shown};
use beamline_sim::Pacer;
use beamline_vk::Pass;
use std::time::{Duration, Instant};

const ASSUMED_PERIOD: Duration = Duration::from_nanos(1_000_000_000 / 60);
/// Windows reports 59 Hz for 59.94. A limiter that is faster by this percentage gives way once
/// presenting blocks again.
const LIMITER_LEAD: u32 = if cfg!(windows) { 2 } else { 0 };

pub(crate) struct Pacing {
    pacer: Pacer,
    /// Only for FIFO. The other modes are chosen to run free.
    limiter: Option<Limiter>,
    starts_late: bool,
    reported: Duration,
    epoch: Instant,
    /// When the frame in hand had done its waiting, and when it was meant to start.
    woke: Instant,
    meant: Instant,
    display: Display,
    gpu: Duration,
}

impl Pacing {
    pub(crate) fn new(flags: &Flags, is_fifo: bool) -> Self {
        let (now, zero) = (Instant::now(), Duration::ZERO);
        Self {
            pacer: Pacer::new(is_fifo && !flags.no_snap),
            limiter: is_fifo.then(|| Limiter::new(ASSUMED_PERIOD)),
            starts_late: flags.low_latency,
            reported: ASSUMED_PERIOD,
            epoch: now,
            woke: now,
            meant: now,
            display: Display {
                refresh: zero,
                step: zero,
                slept: zero,
            },
            gpu: zero,
        }
    }

    pub(crate) fn follow(&mut self, reported: Option<Duration>) {
        self.pacer.set_reported(reported);
        self.reported = reported.unwrap_or(ASSUMED_PERIOD);
        self.limiter
            .iter_mut()
            .for_each(|limiter| limiter.follow(self.reported - self.reported * LIMITER_LEAD / 100));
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
        let woke = now
            + self
                .limiter
                .as_mut()
                .map_or(Duration::ZERO, |limiter| limiter.delay(now));
        let elapsed = self.pacer.frame(woke - self.epoch);
        self.meant = woke
            + if self.starts_late {
                self.pacer.slack()
            } else {
                Duration::ZERO
            };
        let step = woke - std::mem::replace(&mut self.woke, woke);
        self.display = Display {
            refresh: self.pacer.period().unwrap_or(self.reported),
            step,
            slept: self.meant - now,
        };
        std::thread::sleep(self.display.slept);
        elapsed
    }

    /// Adds the display's side to a frame, and gives what the frame cost.
    pub(crate) fn end_frame(&mut self, shown: &mut Shown) -> Cost {
        let stats = &shown.stats;
        // With no timestamps, the wait for the slot is the best measure of the GPU.
        self.gpu = stats.gpu.map_or(stats.slot_wait, |times| {
            Pass::ALL.iter().map(|pass| times.pass(*pass)).sum()
        });
        // Present is left out: it may be waiting for the display, or for this same GPU work.
        // MoltenVK waits in submit.
        let cpu = shown
            .ended
            .saturating_duration_since(self.meant)
            .saturating_sub(stats.present + stats.submit);
        self.pacer.note_cost(cpu + self.gpu);
        shown.display = Some(self.display);
        Cost { cpu, gpu: self.gpu }
    }
}
