//! Holding the refresh rate where FIFO does not.

use std::time::{Duration, Instant};

/// Frames are judged in groups of this many: enough that filling the swapchain's queue does not
/// look like speed.
const GROUP: u32 = 8;
/// Reported rates are rounded, so a display that blocks may still be a little faster than it says.
const TOO_FAST: f64 = 0.93;

/// Stays out of the way until frames come faster than the display can show them. A second clock
/// beside a working vertical sync would only beat against it.
#[derive(Debug)]
pub(crate) struct Limiter {
    period: Duration,
    /// When the group began, and its frames so far.
    group: Option<(Instant, u32)>,
    fast_groups: u32,
    deadline: Option<Instant>,
}

impl Limiter {
    pub(crate) fn new(period: Duration) -> Self {
        Self {
            period,
            group: None,
            fast_groups: 0,
            deadline: None,
        }
    }

    /// Starts over if the window is now on a display with another rate.
    pub(crate) fn follow(&mut self, period: Duration) {
        if period != self.period {
            *self = Self::new(period);
        }
    }

    /// How long a frame that is ready `now` should wait.
    pub(crate) fn delay(&mut self, now: Instant) -> Duration {
        if let Some(last) = self.deadline {
            // Deadlines step evenly, so late wake-ups do not add up; but a slow frame is not made
            // up for with a rush.
            let next = (last + self.period).max(now);
            self.deadline = Some(next);
            return next - now;
        }
        let (start, frames) = self
            .group
            .map_or((now, 0), |(start, frames)| (start, frames + 1));
        self.group = Some((start, frames));
        if frames == GROUP {
            let is_fast = now - start < (self.period * GROUP).mul_f64(TOO_FAST);
            self.fast_groups = if is_fast { self.fast_groups + 1 } else { 0 };
            self.group = Some((now, 0));
            if self.fast_groups == 3 {
                log::info!(
                    "presenting does not wait for the display; limiting to {:.1} Hz",
                    1.0 / self.period.as_secs_f64()
                );
                self.deadline = Some(now);
            }
        }
        Duration::ZERO
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The delays of frames that each take `cost(frame)` milliseconds, at a reported 59 Hz.
    fn delays(cost: impl Fn(u32) -> f64) -> Vec<Duration> {
        let (mut limiter, mut now) = (Limiter::new(Duration::from_secs(1) / 59), Instant::now());
        let frame = |frame| {
            now += Duration::from_secs_f64(cost(frame) / 1e3);
            let delay = limiter.delay(now);
            now += delay;
            delay
        };
        (0..300).map(frame).collect()
    }

    #[test]
    fn a_display_that_blocks_is_left_alone_even_while_its_queue_fills() {
        assert!(
            delays(|frame| if frame % 100 < 8 { 1.0 } else { 1e3 / 60.0 })
                .iter()
                .all(Duration::is_zero)
        );
    }

    #[test]
    fn one_that_does_not_is_held_to_its_rate_with_no_rush_after_a_slow_frame() {
        let delays = delays(|frame| if frame == 100 { 200.0 } else { 2.0 });
        let rest = Duration::from_secs(1) / 59 - Duration::from_millis(2);
        assert!(
            (30..300)
                .all(|frame| delays[frame] == if frame == 100 { Duration::ZERO } else { rest })
        );
    }
}
