//! Noticing a render thread that is stuck in the driver, and knowing when to stop replacing it.

use super::link::Call;
use std::time::{Duration, Instant};

/// The most that one look counts for, so that a debugger or a suspend is not taken for a hang.
const LONGEST_LOOK: Duration = Duration::from_millis(500);
/// How many hung windows are replaced, when none of them lasts for `HEALTHY_FRAMES`.
const MAX_HANGS: u32 = 2;
const HEALTHY_FRAMES: u64 = 300;

/// Times the render thread's calls from outside, by looking a few times a second.
#[derive(Default)]
pub(super) struct Watchdog {
    sighting: Option<Sighting>,
}

/// The call that was in progress at the last look.
struct Sighting {
    call: u64,
    at: Instant,
    /// How long it has been seen for.
    lasted: Duration,
}

impl Watchdog {
    /// Whether `call` has outlasted its limit. `None` is no call, or one that may lawfully block.
    pub(super) fn is_hung(&mut self, call: Option<Call>, now: Instant) -> bool {
        let last = self.sighting.take();
        let Some(call) = call else { return false };
        let lasted = match last {
            Some(last) if last.call == call.number => {
                last.lasted + now.duration_since(last.at).min(LONGEST_LOOK)
            }
            _ => Duration::ZERO,
        };
        self.sighting = Some(Sighting {
            call: call.number,
            at: now,
            lasted,
        });
        lasted > call.limit
    }
}

/// The hangs that have come one after another.
#[derive(Default)]
pub(super) struct Hangs {
    in_a_row: u32,
    /// The number of frames drawn before the last.
    last_frame: u64,
}

impl Hangs {
    /// Counts a hang after so many frames of the run, and says whether a new window is worth
    /// trying.
    pub(super) fn count(&mut self, frames: u64) -> bool {
        if frames - self.last_frame >= HEALTHY_FRAMES {
            self.in_a_row = 0;
        }
        self.in_a_row += 1;
        self.last_frame = frames;
        self.in_a_row <= MAX_HANGS
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The verdicts of looks that come `gap` apart, at calls that may take a second.
    fn verdicts<const N: usize>(gap: Duration, calls: [Option<u64>; N]) -> [bool; N] {
        let mut watchdog = Watchdog::default();
        let mut now = Instant::now();
        let limit = Duration::from_secs(1);
        calls.map(|number| {
            now += gap;
            watchdog.is_hung(number.map(|number| Call { number, limit }), now)
        })
    }

    #[test]
    fn only_one_call_that_lasts_is_a_hang() {
        let gap = Duration::from_millis(400);
        assert_eq!(verdicts(gap, [Some(1); 4]), [false, false, false, true]);
        assert_eq!(verdicts(gap, [1, 1, 2, 2, 2].map(Some)), [false; 5]);
        assert_eq!(
            verdicts(gap, [Some(1), Some(1), None, Some(1), Some(1)]),
            [false; 5]
        );
    }

    #[test]
    fn a_suspend_is_not_a_hang() {
        assert_eq!(
            verdicts(Duration::from_secs(3600), [Some(1); 2]),
            [false; 2]
        );
    }

    #[test]
    fn a_third_hang_in_a_row_is_the_last() {
        let mut hangs = Hangs::default();
        let tries = [10, 20, 1000, 1010, 1020].map(|frames| hangs.count(frames));
        assert_eq!(tries, [true, true, true, true, false]);
    }
}
