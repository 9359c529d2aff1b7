//! Counting game time.

use serde::{Deserialize, Serialize};

/// A countdown that goes off once, or over and over.
///
/// ```
/// # use beamline_sim::Timer;
/// let mut spawner = Timer::repeating(0.5);
/// let spawned = (0..240).filter(|_| spawner.tick(1.0 / 120.0)).count();
/// assert_eq!(spawned, 4);
/// ```
///
/// The default one has no length and is done. For a cooldown, start with that and assign a
/// [`once`](Self::once) at each use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Timer {
    length: f32,
    /// Double, so that it still counts ticks after hours.
    left: f64,
    is_running: bool,
    repeats: bool,
}

impl Timer {
    /// Goes off once, after `seconds`.
    pub const fn once(seconds: f32) -> Self {
        let length = seconds.max(0.0);
        Self {
            length,
            left: length as f64,
            is_running: true,
            repeats: false,
        }
    }

    /// Goes off every `seconds`, without drifting, and at most once in a tick.
    pub const fn repeating(seconds: f32) -> Self {
        Self {
            repeats: true,
            ..Self::once(seconds)
        }
    }

    /// Lets `dt` seconds pass, and says whether it went off. It does so on the tick nearest to its
    /// time.
    pub fn tick(&mut self, dt: f32) -> bool {
        if !self.is_running {
            return false;
        }
        let dt = f64::from(dt);
        self.left -= dt;
        let goes_off = self.left < dt * 0.5;
        if goes_off {
            self.left = if self.repeats {
                (self.left + f64::from(self.length)).max(0.0)
            } else {
                0.0
            };
            self.is_running = self.repeats;
        }
        goes_off
    }

    /// Whether it has gone off for good.
    pub fn is_done(&self) -> bool {
        !self.is_running
    }

    /// The seconds until it next goes off.
    pub fn remaining(&self) -> f32 {
        self.left as f32
    }

    /// How much of its time has passed, from 0 to 1.
    pub fn progress(&self) -> f32 {
        if self.length > 0.0 {
            (1.0 - self.remaining() / self.length).max(0.0)
        } else {
            1.0
        }
    }

    /// Starts it from the beginning.
    pub fn restart(&mut self) {
        self.left = self.length.into();
        self.is_running = true;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const DT: f32 = 1.0 / 120.0;

    fn alarms(mut timer: Timer, ticks: u32) -> Vec<u32> {
        (1..=ticks).filter(|_| timer.tick(DT)).collect()
    }

    #[test]
    fn it_goes_off_on_the_nearest_tick_and_does_not_drift() {
        assert_eq!(alarms(Timer::once(1.0), 500), [120]);
        assert_eq!(alarms(Timer::repeating(0.07), 120 * 7000).len(), 100_000);
        assert_eq!(alarms(Timer::default(), 5), []);
        for none in [0.0, -1.0, f32::NAN] {
            assert_eq!(alarms(Timer::once(none), 3), [1]);
            assert_eq!(alarms(Timer::repeating(none), 3), [1, 2, 3]);
        }
    }
}
