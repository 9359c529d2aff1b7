//! Holding the refresh rate where FIFO does not.

use std::time::{Duration, Instant};

/// Frames are judged in groups of this many: enough that filling the swapchain's queue does not
/// look like speed.
const GROUP: u32 = 8;
/// Reported rates are rounded, so a display that blocks may still be a little faster than it says.
const TOO_FAST: f64 = 0.93;
/// This many groups in a row must be too fast before the limiter starts.
const FAST_GROUPS: u32 = 3;

/// Stays out of the way until frames come faster than the display can show them. A second clock
/// beside a working vertical sync would only beat against it.
#[derive(Debug)]
pub(super) struct Limiter {
    period: Duration,
    state: State,
}

#[derive(Debug)]
enum State {
    /// No frame has come yet.
    New,
    Watching(Group),
    /// Frames are held to deadlines, of which this was the last.
    Limiting(Instant),
}

/// The frames that are being judged.
#[derive(Debug)]
struct Group {
    began: Instant,
    frames: u32,
    /// How many frames a compositor has shown meanwhile.
    shown: u32,
    /// How many groups just before this one were too fast.
    fast_groups: u32,
}

impl Group {
    /// Counts a frame that is ready `now`.
    fn add(&mut self, now: Instant, period: Duration) {
        self.frames += 1;
        if self.frames < GROUP {
            return;
        }
        let refreshes = now.duration_since(self.began).div_duration_f64(period);
        // A compositor that shows them all is as fast as they are, whatever rate it reports.
        let is_fast = refreshes < f64::from(GROUP) * TOO_FAST && self.shown < GROUP - 1;
        *self = Self {
            began: now,
            frames: 0,
            shown: 0,
            fast_groups: if is_fast { self.fast_groups + 1 } else { 0 },
        };
    }
}

impl Limiter {
    pub(super) fn new(period: Duration) -> Self {
        Self {
            period,
            state: State::New,
        }
    }

    /// Starts over if the window is now on a display with another rate.
    pub(super) fn follow(&mut self, period: Duration) {
        if period != self.period {
            *self = Self::new(period);
        }
    }

    /// Counts a frame that a compositor has shown, as opposed to discarded.
    pub(super) fn note_shown(&mut self) {
        if let State::Watching(group) = &mut self.state {
            group.shown += 1;
        }
    }

    /// How long a frame that is ready `now` should wait.
    pub(super) fn delay(&mut self, now: Instant) -> Duration {
        match &mut self.state {
            State::New => {
                self.state = State::Watching(Group {
                    began: now,
                    frames: 0,
                    shown: 0,
                    fast_groups: 0,
                })
            }
            State::Watching(group) => {
                group.add(now, self.period);
                if group.fast_groups == FAST_GROUPS {
                    let hertz = 1.0 / self.period.as_secs_f64();
                    log::info!(
                        "presenting does not wait for the display; limiting to {hertz:.1} Hz"
                    );
                    self.state = State::Limiting(now);
                }
            }
            State::Limiting(deadline) => {
                // Deadlines step evenly, so late wake-ups do not add up; but a slow frame is not
                // made up for with a rush.
                *deadline = (*deadline + self.period).max(now);
                return deadline.duration_since(now);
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
        let mut limiter = Limiter::new(Duration::from_secs(1) / 59);
        let mut now = Instant::now();
        let mut delays = Vec::new();
        for frame in 0..300 {
            now += Duration::from_secs_f64(cost(frame) / 1e3);
            let delay = limiter.delay(now);
            now += delay;
            delays.push(delay);
        }
        delays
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
    fn a_compositor_that_is_faster_than_it_says_is_left_alone_unless_it_discards_frames() {
        for (shows_one_in, is_limited) in [(1, false), (2, true)] {
            let mut limiter = Limiter::new(Duration::from_millis(10));
            let mut now = Instant::now();
            for frame in 0..100 {
                now += Duration::from_millis(5);
                if frame % shows_one_in == 0 {
                    limiter.note_shown();
                }
                now += limiter.delay(now);
            }
            assert_eq!(limiter.delay(now) > Duration::ZERO, is_limited);
        }
    }

    #[test]
    fn one_that_does_not_is_held_to_its_rate_with_no_rush_after_a_slow_frame() {
        let delays = delays(|frame| if frame == 100 { 200.0 } else { 2.0 });
        let rest = (Duration::from_secs(1) / 59).saturating_sub(Duration::from_millis(2));
        assert!(
            (30..300)
                .all(|frame| delays[frame] == if frame == 100 { Duration::ZERO } else { rest })
        );
    }
}
