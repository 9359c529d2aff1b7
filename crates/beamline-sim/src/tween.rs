//! Values that glide.

use crate::{Interpolate, Timer};
use serde::{Deserialize, Serialize};
use std::f32::consts::PI;

/// Takes [`Ease::Back`] about a tenth too far.
const BACK_PULL: f32 = 2.7;
/// How many times [`Ease::Elastic`] swings from one side to the other.
const ELASTIC_SWINGS: f32 = 6.5;

/// How a movement is spread over its time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Ease {
    /// At one speed.
    Linear,
    /// Starts gently.
    In,
    /// Stops gently.
    Out,
    /// Starts and stops gently.
    #[default]
    InOut,
    /// Goes a little too far, and comes back.
    Back,
    /// Swings about its end.
    Elastic,
    /// Falls on its end and bounces.
    Bounce,
}

impl Ease {
    /// The share of the way that is covered after a share of the time, from 0 to 1.
    pub fn apply(self, time: f32) -> f32 {
        let time = time.clamp(0.0, 1.0);
        let left = 1.0 - time;
        match self {
            Self::Linear => time,
            Self::In => time * time * time,
            Self::Out => 1.0 - left * left * left,
            Self::InOut => time * time * (3.0 - 2.0 * time),
            Self::Back => 1.0 - left * left * (1.0 - BACK_PULL * time),
            Self::Elastic => 1.0 - libm::powf(left, 6.0) * libm::cosf(time * ELASTIC_SWINGS * PI),
            Self::Bounce => {
                // The bounces get lower, and come faster.
                let height = left * (1.0 + time) * left;
                let phase = time * (1.5 + 2.0 * time) * PI;
                1.0 - height * libm::cosf(phase).abs()
            }
        }
    }
}

/// A value on its way from one to another.
///
/// ```
/// # use beamline_sim::*;
/// let mut size = Tween::new(10.0, 50.0, 2.0, Ease::InOut);
/// size.tick(1.0);
/// assert_eq!(size.value(), 30.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tween<T> {
    from: T,
    to: T,
    timer: Timer,
    ease: Ease,
}

impl<T: Interpolate + Clone> Tween<T> {
    /// Starts at `from`, to reach `to` after `seconds`.
    pub fn new(from: T, to: T, seconds: f32, ease: Ease) -> Self {
        Self {
            from,
            to,
            timer: Timer::once(seconds),
            ease,
        }
    }

    /// Lets `dt` seconds pass, and says whether it arrived just now.
    pub fn tick(&mut self, dt: f32) -> bool {
        self.timer.tick(dt)
    }

    /// Where it is.
    pub fn value(&self) -> T {
        if self.is_done() {
            self.to.clone()
        } else {
            let share = self.ease.apply(self.timer.progress());
            self.from.interpolate(&self.to, share)
        }
    }

    /// Whether it has arrived.
    pub fn is_done(&self) -> bool {
        self.timer.is_done()
    }

    /// Sets off for another value from where it is, and takes its whole time again.
    pub fn go_to(&mut self, to: T) {
        self.from = self.value();
        self.to = to;
        self.timer.restart();
    }
}

/// `value` a tick nearer to `target`. It halves the gap in every `half_life` seconds, whatever the
/// tick rate.
pub fn approach<T: Interpolate>(value: T, target: T, half_life: f32, dt: f32) -> T {
    let gap_kept = libm::exp2f(-dt / half_life.max(f32::MIN_POSITIVE));
    value.interpolate(&target, 1.0 - gap_kept)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_ease_runs_from_0_to_1_without_a_jump() {
        for ease in [
            Ease::Linear,
            Ease::In,
            Ease::Out,
            Ease::InOut,
            Ease::Back,
            Ease::Elastic,
            Ease::Bounce,
        ] {
            let way: Vec<_> = (0..=1000)
                .map(|step| ease.apply(step as f32 / 1000.0))
                .collect();
            assert_eq!([way[0], way[1000]], [0.0, 1.0], "{ease:?}");
            assert!(
                way.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 0.025),
                "{ease:?}"
            );
            assert_eq!(
                way.iter().any(|share| *share > 1.01),
                matches!(ease, Ease::Back | Ease::Elastic)
            );
        }
    }

    #[test]
    fn a_new_goal_is_sought_from_where_it_is_and_reached_exactly() {
        let mut tween = Tween::new(0.0, 8.0, 1.0, Ease::Linear);
        tween.tick(0.25);
        tween.go_to(0.1);
        assert_eq!(tween.value(), 2.0);
        assert_eq!((0..9).filter(|_| tween.tick(0.25)).count(), 1);
        assert_eq!(tween.value(), 0.1);
    }

    #[test]
    fn approaching_is_the_same_at_any_tick_rate() {
        for rate in [10, 120] {
            let reached =
                (0..rate).fold(0.0, |value, _| approach(value, 1.0, 0.5, 1.0 / rate as f32));
            assert!((reached - 0.75_f32).abs() < 1e-5);
        }
    }
}
