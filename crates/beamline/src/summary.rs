//! The frame times that are logged when a run ends.

use beamline_vk::{FrameStats, Pass};
use std::time::{Duration, Instant};

/// Percentiles cover this many of the latest frames.
const KEPT: usize = 1 << 16;

#[derive(Debug)]
pub(crate) struct Summary {
    intervals: Vec<Duration>,
    frames: usize,
    last: Option<Instant>,
    passes: [Duration; Pass::ALL.len()],
    timed_frames: u32,
}

impl Summary {
    pub(crate) fn new() -> Self {
        Self { intervals: Vec::with_capacity(KEPT), frames: 0, last: None, passes: Default::default(), timed_frames: 0 }
    }

    pub(crate) fn add(&mut self, stats: &FrameStats) {
        let now = Instant::now();
        if let Some(last) = self.last.replace(now) {
            match self.intervals.get_mut(self.frames % KEPT).filter(|_| self.frames > KEPT) {
                Some(oldest) => *oldest = now - last,
                None => self.intervals.push(now - last),
            }
        }
        self.frames += 1;
        if let Some(gpu) = stats.gpu {
            Pass::ALL.iter().zip(&mut self.passes).for_each(|(pass, total)| *total += gpu.pass(*pass));
            self.timed_frames += 1;
        }
    }

    pub(crate) fn log(&mut self) {
        self.intervals.sort_unstable();
        let Some(last) = self.intervals.len().checked_sub(1) else { return };
        let [p50, p99, max] = [50, 99, 100].map(|percent| self.intervals[last * percent / 100].as_secs_f64() * 1e3);
        log::info!("{} frames: p50 {p50:.2} ms, p99 {p99:.2} ms, max {max:.2} ms", self.frames);
        if self.timed_frames > 0 {
            let mean =
                |(pass, total): (&Pass, &Duration)| format!("{} {:.2?}", pass.name(), *total / self.timed_frames);
            log::info!("GPU means: {}", Pass::ALL.iter().zip(&self.passes).map(mean).collect::<Vec<_>>().join(", "));
        }
    }
}
