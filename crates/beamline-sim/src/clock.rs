//! The fixed-step accumulator.

use crate::time::GameTime;
use std::num::NonZeroU32;

/// Ticks per second, unless a game chooses otherwise.
pub const DEFAULT_TICK_RATE: NonZeroU32 = NonZeroU32::new(120).unwrap();

const DEFAULT_CATCH_UP: GameTime = GameTime::from_millis(100);
const NANOS_PER_SECOND: u128 = 1_000_000_000;

/// Turns frame times into whole ticks and a fraction of the next one.
///
/// Time is counted in integers, in billionths of a tick, so no rounding error builds up however
/// long a game runs.
#[derive(Clone, Debug)]
pub struct FixedStep {
    rate: NonZeroU32,
    catch_up: GameTime,
    remainder: u128,
}

/// What one frame has to simulate and draw.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// Ticks to run before drawing.
    pub ticks: u32,
    /// Where the frame lies between the previous snapshot (0) and the current one (1).
    pub alpha: f32,
    /// Time that the ticks and the change in alpha account for.
    pub played: GameTime,
    /// Time that passed but will not be simulated, because catching up is capped.
    pub dropped: GameTime,
}

impl FixedStep {
    /// A clock of `rate` ticks per second that catches up at most 100 ms in a frame.
    pub fn new(rate: NonZeroU32) -> Self {
        Self {
            rate,
            catch_up: DEFAULT_CATCH_UP,
            remainder: 0,
        }
    }

    /// Sets the most time that one frame may simulate. Without a cap, slow ticks make slow frames,
    /// which ask for still more ticks.
    #[must_use]
    pub fn with_catch_up(self, catch_up: GameTime) -> Self {
        Self { catch_up, ..self }
    }

    /// The length of a tick in seconds.
    pub fn dt(&self) -> f32 {
        1.0 / self.rate.get() as f32
    }

    /// Accounts for `elapsed` time since the last frame.
    pub fn advance(&mut self, elapsed: GameTime) -> Step {
        let kept = elapsed.min(self.catch_up);
        let total = self.remainder + kept.as_nanos() * u128::from(self.rate.get());
        self.remainder = total % NANOS_PER_SECOND;
        Step {
            ticks: u32::try_from(total / NANOS_PER_SECOND).unwrap_or(u32::MAX),
            alpha: (self.remainder as f64 / NANOS_PER_SECOND as f64) as f32,
            played: kept,
            dropped: elapsed.saturating_sub(kept),
        }
    }
}

impl Default for FixedStep {
    fn default() -> Self {
        Self::new(DEFAULT_TICK_RATE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::time::Speed;
    use proptest::prelude::*;
    use std::time::Duration;

    #[test]
    fn a_stall_is_capped_and_the_rest_reported() {
        let step = FixedStep::default().advance(GameTime::from_millis(3_600_000));
        assert_eq!(step.ticks, 12);
        assert_eq!(step.dropped, GameTime::from_millis(3_599_900));
    }

    #[test]
    fn the_longest_duration_does_not_overflow() {
        let mut clock = FixedStep::new(NonZeroU32::MAX).with_catch_up(GameTime::MAX);
        assert_eq!(clock.advance(GameTime::MAX).ticks, u32::MAX);
    }

    proptest! {
        #[test]
        fn ticks_and_alpha_account_for_all_time(
            frames in prop::collection::vec(0..100_000_000u64, 1..500),
        ) {
            let mut clock = FixedStep::default();
            let (mut ticks, mut nanos) = (0, 0);
            for frame in frames {
                let elapsed = Speed::NORMAL.game_time(Duration::from_nanos(frame));
                let step = clock.advance(elapsed);
                ticks += u64::from(step.ticks);
                nanos += frame;
                prop_assert!((0.0..=1.0).contains(&step.alpha));
                prop_assert_eq!(ticks, nanos * 120 / 1_000_000_000);
                let drawn = ticks as f64 + f64::from(step.alpha);
                prop_assert!((drawn - nanos as f64 * 120e-9).abs() < 1e-6);
            }
        }
    }
}
