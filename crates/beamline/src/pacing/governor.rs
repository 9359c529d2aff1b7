//! `--quality auto`: the best tier that holds the refresh rate.

use crate::{Quality, UVec2};
use std::time::Duration;

/// A tier is judged on this many frames, most of which must be too slow. One hitch changes nothing.
const SAMPLE: u32 = 20;
/// The share of a refresh that a frame may use.
const FULL: f64 = 0.92;
/// Tiers differ by less than this factor in GPU time, so with this much room the next one up will
/// fit.
const STEP: f64 = 2.6;
/// Frames that must all have that room before the tier goes up.
const PROOF: u32 = 600;
/// A tier that has been too slow this often is not tried again.
const MAX_FAILURES: u32 = 2;
/// A window that shrinks to less than this share of its pixels is judged afresh.
const MUCH_SMALLER: f64 = 0.5;
/// With less than this much GPU time for each unit of CPU time, a plainer picture would not help.
const GPU_BOUND: f64 = 0.25;

/// What a frame cost.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cost {
    pub(crate) cpu: Duration,
    pub(crate) gpu: Duration,
}

/// Starts at the top and steps down while frames are too slow. It steps up only with ample room,
/// and never to a tier that has failed twice, so it cannot oscillate. A much smaller window or
/// another monitor starts it afresh.
#[derive(Debug, Default)]
pub(crate) struct Governor {
    pub(crate) quality: Quality,
    failures: Failures,
    /// Frames so far in this sample, and the slow ones among them.
    frames: u32,
    slow_frames: u32,
    /// Frames in a row that would have fitted at the next tier up.
    roomy_frames: u32,
    has_spoken: bool,
}

/// How often each tier has been too slow, and under what conditions.
#[derive(Debug, Default)]
struct Failures {
    medium: u32,
    high: u32,
    budget: Duration,
    most_pixels: f64,
}

impl Failures {
    /// Forgets them if they say nothing about frames with this budget and size.
    fn follow(&mut self, budget: Duration, size: UVec2) {
        let pixels = f64::from(size.x) * f64::from(size.y);
        if budget != self.budget || pixels < self.most_pixels * MUCH_SMALLER {
            *self = Self {
                budget,
                ..Self::default()
            };
        }
        self.most_pixels = self.most_pixels.max(pixels);
    }
}

impl Governor {
    /// Counts a frame, and gives the new tier if it should change.
    pub(crate) fn judge(&mut self, cost: Cost, budget: Duration, size: UVec2) -> Option<Quality> {
        self.failures.follow(budget, size);
        self.count(cost, budget);
        if self.frames < SAMPLE {
            return None;
        }
        let is_slow = self.slow_frames * 2 > self.frames;
        self.frames = 0;
        self.slow_frames = 0;

        let next = if is_slow {
            self.step_down()
        } else {
            self.step_up()
        };
        let is_change = next != self.quality;
        if is_change || !self.has_spoken {
            let reason = if is_slow {
                "frames were too slow for"
            } else {
                "frames keep up with"
            };
            let hertz = 1.0 / budget.as_secs_f64();
            log::info!("quality {next:?}: {reason} {hertz:.0} Hz");
            self.has_spoken = true;
        }
        if !is_change {
            return None;
        }
        self.quality = next;
        self.roomy_frames = 0;
        Some(next)
    }

    fn count(&mut self, cost: Cost, budget: Duration) {
        let cpu = cost.cpu.as_secs_f64();
        let gpu = cost.gpu.as_secs_f64();
        let limit = budget.as_secs_f64() * FULL;
        self.frames += 1;
        if cpu + gpu > limit && gpu > cpu * GPU_BOUND {
            self.slow_frames += 1;
        }
        if cpu + gpu * STEP < limit {
            self.roomy_frames = self.roomy_frames.saturating_add(1);
        } else {
            self.roomy_frames = 0;
        }
    }

    fn step_down(&mut self) -> Quality {
        match self.quality {
            Quality::High => {
                self.failures.high += 1;
                Quality::Medium
            }
            Quality::Medium => {
                self.failures.medium += 1;
                Quality::Low
            }
            lowest => lowest,
        }
    }

    fn step_up(&self) -> Quality {
        let has_room = self.roomy_frames >= PROOF;
        match self.quality {
            Quality::Low if has_room && self.failures.medium < MAX_FAILURES => Quality::Medium,
            Quality::Medium if has_room && self.failures.high < MAX_FAILURES => Quality::High,
            same => same,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Quality::{High, Low, Medium};

    /// The changes over ten minutes at 60 Hz, given each frame's CPU and GPU milliseconds.
    fn changes(cost: impl Fn(u32, Quality) -> (u64, u64)) -> Vec<Quality> {
        let mut governor = Governor::default();
        let budget = Duration::from_secs(1) / 60;
        let mut changes = Vec::new();
        for frame in 0..36_000 {
            let (cpu, gpu) = cost(frame, governor.quality);
            let cost = Cost {
                cpu: Duration::from_millis(cpu),
                gpu: Duration::from_millis(gpu),
            };
            changes.extend(governor.judge(cost, budget, UVec2::splat(1000)));
        }
        changes
    }

    #[test]
    fn it_settles_on_the_best_tier_that_fits() {
        let machine =
            |slowness: u64| changes(move |_, quality| (1, slowness * [2, 4, 7][quality as usize]));
        assert_eq!(
            [1, 3, 6, 20].map(machine),
            [vec![], vec![Medium], vec![Medium, Low], vec![Medium, Low]]
        );
    }

    #[test]
    fn hitches_and_a_slow_cpu_change_nothing() {
        assert_eq!(
            changes(|frame, _| (1, if frame % 7 == 0 { 90 } else { 5 })),
            []
        );
        assert_eq!(changes(|_, _| (30, 2)), []);
    }

    #[test]
    fn it_recovers_from_a_busy_spell_but_does_not_oscillate() {
        assert_eq!(
            changes(|frame, _| (1, if frame < 30 { 40 } else { 2 })),
            [Medium, High]
        );
        assert_eq!(
            changes(|_, quality| (1, if quality == High { 40 } else { 2 })),
            [Medium, High, Medium]
        );
    }
}
