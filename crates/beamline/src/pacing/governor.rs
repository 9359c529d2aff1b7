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
    /// The budget and the most pixels under which the failures happened.
    conditions: (Duration, u64),
    /// Of medium and high.
    failures: [u32; 2],
    frames: u32,
    slow_frames: u32,
    roomy_frames: u32,
    has_spoken: bool,
}

impl Governor {
    /// Gives the new tier if it should change.
    pub(crate) fn judge(&mut self, cost: Cost, budget: Duration, size: UVec2) -> Option<Quality> {
        let pixels = u64::from(size.x) * u64::from(size.y);
        if budget != self.conditions.0 || pixels * 2 < self.conditions.1 {
            (self.conditions, self.failures) = ((budget, 0), [0; 2]);
        }
        self.conditions.1 = self.conditions.1.max(pixels);

        let limit = budget.mul_f64(FULL);
        // Where the CPU alone is too slow, a plainer picture would not help.
        self.slow_frames += u32::from(cost.cpu + cost.gpu > limit && cost.gpu > cost.cpu / 4);
        self.roomy_frames = if cost.cpu + cost.gpu.mul_f64(STEP) < limit {
            self.roomy_frames + 1
        } else {
            0
        };
        self.frames += 1;
        if self.frames < SAMPLE {
            return None;
        }
        let is_slow = std::mem::take(&mut self.slow_frames) * 2 > std::mem::take(&mut self.frames);
        let next = match (self.quality, is_slow) {
            (Quality::High, true) => self.fail(1, Quality::Medium),
            (Quality::Medium, true) => self.fail(0, Quality::Low),
            (Quality::Low, false) if self.roomy_frames >= PROOF && self.failures[0] < 2 => {
                Quality::Medium
            }
            (Quality::Medium, false) if self.roomy_frames >= PROOF && self.failures[1] < 2 => {
                Quality::High
            }
            (same, _) => same,
        };
        let is_change = std::mem::replace(&mut self.quality, next) != next;
        if !std::mem::replace(&mut self.has_spoken, true) || is_change {
            let reason = if is_slow {
                "frames were too slow for"
            } else {
                "frames keep up with"
            };
            log::info!(
                "quality {next:?}: {reason} {:.0} Hz",
                1.0 / budget.as_secs_f64()
            );
        }
        is_change.then(|| {
            self.roomy_frames = 0;
            next
        })
    }

    fn fail(&mut self, tier: usize, next: Quality) -> Quality {
        self.failures[tier] += 1;
        next
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Quality::{High, Low, Medium};

    /// The changes over ten minutes at 60 Hz, given each frame's CPU and GPU milliseconds.
    fn changes(cost: impl Fn(u32, Quality) -> (u64, u64)) -> Vec<Quality> {
        let mut governor = Governor::default();
        let frame = |frame| {
            let [cpu, gpu] =
                <[u64; 2]>::from(cost(frame, governor.quality)).map(Duration::from_millis);
            governor.judge(
                Cost { cpu, gpu },
                Duration::from_secs(1) / 60,
                UVec2::splat(1000),
            )
        };
        (0..36_000).filter_map(frame).collect()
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
