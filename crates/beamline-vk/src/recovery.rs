//! What to do about each error. This is policy only: it makes no Vulkan call and reads no clock.

use crate::{Error, Timeouts, WaitKind};
use std::time::{Duration, Instant};

const BACK_OFF_STEP: Duration = Duration::from_millis(5);
const MAX_BACK_OFF: Duration = Duration::from_millis(100);
const LOG_INTERVAL: Duration = Duration::from_secs(5);
/// A device that shows this many frames has recovered. One that fails sooner counts against the
/// limit on rebuilds.
const PROBATION: u32 = 30;
/// Memory may be short for a moment; if it stays so, a rebuild at least gives back all that we
/// hold.
const MEMORY_RETRIES: u32 = 2;

#[derive(Debug)]
pub(crate) enum Response {
    /// Skip the frame, and try again after this pause.
    Retry(Duration),
    /// Give up the device and make another after this pause.
    Rebuild(Duration),
    /// Nothing here can help.
    Fail(Error),
}

pub(crate) struct Recovery {
    timeouts: Timeouts,
    /// Whether acquire times out merely because the window is hidden.
    stalls_when_hidden: bool,
    /// Since the last frame that got through: failed attempts, those for want of memory, and the
    /// time they all took.
    misses: u32,
    shortages: u32,
    stalled: Duration,
    rebuilds: u32,
    frames_since_rebuild: u32,
    last_line: Option<Instant>,
    unreported: u32,
}

impl Recovery {
    pub(crate) fn new(timeouts: Timeouts, stalls_when_hidden: bool) -> Self {
        Self {
            timeouts,
            stalls_when_hidden,
            misses: 0,
            shortages: 0,
            stalled: Duration::ZERO,
            rebuilds: 0,
            frames_since_rebuild: 0,
            last_line: None,
            unreported: 0,
        }
    }

    pub(crate) fn frame_done(&mut self) {
        self.clear_misses();
        self.frames_since_rebuild = self.frames_since_rebuild.saturating_add(1);
        if self.frames_since_rebuild >= PROBATION {
            self.rebuilds = 0;
        }
    }

    fn clear_misses(&mut self) {
        (self.misses, self.shortages, self.stalled) = (0, 0, Duration::ZERO);
    }

    /// `has_device` is false if the error came from a rebuild.
    pub(crate) fn respond(&mut self, error: &Error, has_device: bool) -> Response {
        self.misses = self.misses.saturating_add(1);
        let back_off = BACK_OFF_STEP.saturating_mul(self.misses).min(MAX_BACK_OFF);
        let may_pass = match error {
            Error::Cancelled | Error::WrongSize | Error::TooLarge { .. } | Error::Resource(_) => {
                return Response::Fail(error.clone());
            }
            _ if !has_device => false,
            _ if self.is_hidden_window(error) => true,
            Error::Timeout { waited, .. } => self.has_time_left(waited.saturating_add(back_off)),
            // Once is an ordinary resize, which should not stutter.
            Error::OutOfDate(_) if self.misses == 1 => return Response::Retry(Duration::ZERO),
            Error::OutOfDate(_) => self.has_time_left(back_off),
            Error::OutOfMemory(_) => {
                self.shortages += 1;
                self.shortages <= MEMORY_RETRIES
            }
            _ => false,
        };
        if may_pass {
            Response::Retry(back_off)
        } else {
            self.rebuild(error)
        }
    }

    fn is_hidden_window(&self, error: &Error) -> bool {
        self.stalls_when_hidden
            && matches!(
                error,
                Error::Timeout {
                    kind: WaitKind::Acquire,
                    ..
                }
            )
    }

    fn has_time_left(&mut self, spent: Duration) -> bool {
        self.stalled = self.stalled.saturating_add(spent);
        self.stalled < self.timeouts.wedge
    }

    fn rebuild(&mut self, error: &Error) -> Response {
        if self.rebuilds >= self.timeouts.rebuilds {
            return Response::Fail(Error::GaveUp {
                rebuilds: self.rebuilds,
                last: Box::new(error.clone()),
            });
        }
        // The first is at once. Later ones wait, since a GPU may take seconds to return from a
        // reset or a suspend.
        let pause = self
            .timeouts
            .rebuild_pause
            .saturating_mul((1 << self.rebuilds.min(5)) / 2);
        self.rebuilds += 1;
        self.frames_since_rebuild = 0;
        self.clear_misses();
        Response::Rebuild(pause)
    }

    /// Whether a skipped frame deserves a log line now, and if so how many that line stands for.
    pub(crate) fn report(&mut self, error: &Error, now: Instant) -> Option<u32> {
        if self.is_hidden_window(error)
            || (matches!(error, Error::OutOfDate(_)) && self.misses <= 3)
        {
            return None;
        }
        self.unreported += 1;
        if self.last_line.is_some_and(|last| now < last + LOG_INTERVAL) {
            return None;
        }
        self.last_line = Some(now);
        Some(std::mem::take(&mut self.unreported))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn timeout(kind: WaitKind, millis: u64) -> Error {
        Error::Timeout {
            kind,
            site: std::panic::Location::caller(),
            waited: Duration::from_millis(millis),
        }
    }

    fn answers(recovery: &mut Recovery, error: &Error, count: usize) -> Vec<String> {
        let brief = |response| match response {
            Response::Retry(pause) => format!("retry {}", pause.as_millis()),
            Response::Rebuild(pause) => format!("rebuild {}", pause.as_millis()),
            Response::Fail(error) => error.to_string(),
        };
        (0..count)
            .map(|_| brief(recovery.respond(error, true)))
            .collect()
    }

    #[test]
    fn the_back_off_grows_by_5_ms_to_100_and_a_frame_resets_it() {
        let mut recovery = Recovery::new(Timeouts::default(), false);
        let expected: Vec<_> = (1..=25)
            .map(|miss| format!("retry {}", (miss * 5).min(100)))
            .collect();
        assert_eq!(
            answers(&mut recovery, &timeout(WaitKind::Acquire, 100), 25),
            expected
        );
        recovery.frame_done();
        assert_eq!(
            answers(&mut recovery, &timeout(WaitKind::Acquire, 100), 1),
            ["retry 5"]
        );
    }

    #[test]
    fn a_lasting_wedge_is_rebuilt_but_a_hidden_window_is_not() {
        let mut recovery = Recovery::new(Timeouts::default(), true);
        assert_eq!(
            answers(&mut recovery, &timeout(WaitKind::Fence, 2000), 3),
            ["retry 5", "retry 10", "rebuild 0"]
        );
        let hidden = timeout(WaitKind::Acquire, 100);
        assert!(
            answers(&mut recovery, &hidden, 10_000)
                .iter()
                .all(|answer| answer.starts_with("retry"))
        );
        assert_eq!(recovery.report(&hidden, Instant::now()), None);
        assert!(
            answers(&mut Recovery::new(Timeouts::default(), false), &hidden, 40)
                .contains(&"rebuild 0".to_owned())
        );
    }

    #[test]
    fn rebuilds_slow_down_then_stop_unless_the_device_proves_itself() {
        let lost = Error::DeviceLost("testing");
        let mut recovery = Recovery::new(Timeouts::default(), false);
        assert_eq!(
            answers(&mut recovery, &lost, 3),
            ["rebuild 0", "rebuild 250", "rebuild 500"]
        );
        (0..PROBATION).for_each(|_| recovery.frame_done());
        assert_eq!(answers(&mut recovery, &lost, 6)[5], "rebuild 4000");
        recovery.frame_done();
        let message = "the graphics driver did not recover after 6 restarts. The last fault: the GPU was lost while testing";
        assert_eq!(answers(&mut recovery, &lost, 1), [message]);
    }

    #[test]
    fn the_first_miss_is_logged_at_once_then_one_line_in_five_seconds_counts_the_rest() {
        let mut recovery = Recovery::new(Timeouts::default(), false);
        let start = Instant::now();
        let line = |tenth: u64| {
            Some((
                tenth,
                recovery.report(
                    &timeout(WaitKind::Acquire, 100),
                    start + Duration::from_millis(tenth * 100),
                )?,
            ))
        };
        assert_eq!(
            (0..120).filter_map(line).collect::<Vec<_>>(),
            [(0, 1), (50, 50), (100, 50)]
        );
    }
}
