//! What to do about each error. This is policy only: it makes no Vulkan call and reads no clock.
//!
//! An error that may pass skips the frame, with a pause that grows with each miss in a row. One
//! that cannot, or that lasts too long, costs the device. A new device is on probation, and too
//! many that fail it in a row end the run.

use crate::config::Timeouts;
use crate::error::{Error, WaitKind};
use glam::UVec2;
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
/// A resize may put this many swapchains in a row out of date, so they are not worth a log line.
const QUIET_OUT_OF_DATES: u32 = 3;
/// The last so many rebuilds may take another GPU. By default, the earlier ones span 3.75 s.
const REBUILDS_ON_ANY_GPU: u32 = 1;
/// How often the pause between rebuilds doubles.
const MAX_PAUSE_DOUBLINGS: u32 = 4;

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
    streak: Streak,
    /// That of the swapchain that was last found out of date.
    stale_size: Option<UVec2>,
    /// Rebuilds since a device last finished its probation.
    rebuilds: u32,
    frames_since_rebuild: u32,
    /// When a skipped frame was last logged, and how many have been skipped since.
    last_line: Option<Instant>,
    unreported: u32,
}

/// The failed attempts since the last frame that got through, or the last rebuild.
#[derive(Default)]
struct Streak {
    misses: u32,
    /// Those that were for want of memory.
    shortages: u32,
    /// The time that they took.
    stalled: Duration,
}

impl Recovery {
    pub(crate) fn new(timeouts: Timeouts, stalls_when_hidden: bool) -> Self {
        Self {
            timeouts,
            stalls_when_hidden,
            streak: Streak::default(),
            stale_size: None,
            rebuilds: 0,
            frames_since_rebuild: 0,
            last_line: None,
            unreported: 0,
        }
    }

    pub(crate) fn frame_done(&mut self) {
        self.streak = Streak::default();
        self.frames_since_rebuild = self.frames_since_rebuild.saturating_add(1);
        if self.frames_since_rebuild >= PROBATION {
            self.rebuilds = 0;
        }
    }

    /// Notes the size of a swapchain that is out of date. While a window's edge is dragged, every
    /// one is, by the time that it is presented to. A new size is progress, and no reason to wait.
    pub(crate) fn note_stale_size(&mut self, size: UVec2) {
        if self.stale_size != Some(size) {
            self.stale_size = Some(size);
            self.streak = Streak::default();
        }
    }

    /// What to do about an error on a device.
    pub(crate) fn respond(&mut self, error: &Error) -> Response {
        self.streak.misses = self.streak.misses.saturating_add(1);
        if is_callers_doing(error) {
            return Response::Fail(error.clone());
        }
        let misses = self.streak.misses;
        let back_off = BACK_OFF_STEP.saturating_mul(misses).min(MAX_BACK_OFF);
        let may_pass = match error {
            _ if self.is_hidden_window(error) => true,
            Error::Timeout { waited, .. } => self.has_time_left(waited.saturating_add(back_off)),
            // Once is an ordinary resize, which should not stutter.
            Error::OutOfDate(_) if misses == 1 => return Response::Retry(Duration::ZERO),
            Error::OutOfDate(_) => self.has_time_left(back_off),
            Error::OutOfMemory(_) => {
                self.streak.shortages += 1;
                self.streak.shortages <= MEMORY_RETRIES
            }
            _ => false,
        };
        if may_pass {
            Response::Retry(back_off)
        } else {
            self.rebuild(error)
        }
    }

    /// What to do about an error in making a device.
    pub(crate) fn respond_to_failed_rebuild(&mut self, error: &Error) -> Response {
        if is_callers_doing(error) {
            return Response::Fail(error.clone());
        }
        self.rebuild(error)
    }

    /// Whether the next device should be on the GPU of the last, even if that is failing now.
    pub(crate) fn is_patient(&self) -> bool {
        self.rebuilds.saturating_add(REBUILDS_ON_ANY_GPU) <= self.timeouts.rebuilds
    }

    fn is_hidden_window(&self, error: &Error) -> bool {
        let Error::Timeout { kind, .. } = error else {
            return false;
        };
        self.stalls_when_hidden && *kind == WaitKind::Acquire
    }

    /// Adds to the time stalled, and tells whether that is still short of a wedge.
    fn has_time_left(&mut self, spent: Duration) -> bool {
        self.streak.stalled = self.streak.stalled.saturating_add(spent);
        self.streak.stalled < self.timeouts.wedge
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
        let pauses = match self.rebuilds {
            0 => 0,
            earlier => 1 << (earlier - 1).min(MAX_PAUSE_DOUBLINGS),
        };
        self.rebuilds += 1;
        self.frames_since_rebuild = 0;
        self.streak = Streak::default();
        Response::Rebuild(self.timeouts.rebuild_pause.saturating_mul(pauses))
    }

    /// Whether a skipped frame deserves a log line now, and if so how many that line stands for.
    pub(crate) fn report(&mut self, error: &Error, now: Instant) -> Option<u32> {
        let is_resize =
            matches!(error, Error::OutOfDate(_)) && self.streak.misses <= QUIET_OUT_OF_DATES;
        if is_resize || self.is_hidden_window(error) {
            return None;
        }
        self.unreported += 1;
        if let Some(last_line) = self.last_line
            && now.saturating_duration_since(last_line) < LOG_INTERVAL
        {
            return None;
        }
        self.last_line = Some(now);
        Some(std::mem::take(&mut self.unreported))
    }
}

/// Whether the error comes from what the renderer was asked, so that no device would do better.
fn is_callers_doing(error: &Error) -> bool {
    matches!(
        error,
        Error::Cancelled | Error::WrongSize | Error::TooLarge { .. } | Error::Resource(_)
    )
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
        (0..count).map(|_| brief(recovery.respond(error))).collect()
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
        for answer in answers(&mut recovery, &hidden, 10_000) {
            assert!(answer.starts_with("retry"));
        }
        assert_eq!(recovery.report(&hidden, Instant::now()), None);

        let mut never_hidden = Recovery::new(Timeouts::default(), false);
        assert!(answers(&mut never_hidden, &hidden, 40).contains(&"rebuild 0".to_owned()));
    }

    #[test]
    fn out_of_date_is_retried_at_once_for_as_long_as_the_size_changes() {
        let stale = Error::OutOfDate("testing");
        let mut recovery = Recovery::new(Timeouts::default(), false);
        for width in 1..=1000 {
            recovery.note_stale_size(UVec2::new(width, 600));
            assert_eq!(answers(&mut recovery, &stale, 1), ["retry 0"]);
            assert_eq!(recovery.report(&stale, Instant::now()), None);
        }
        recovery.note_stale_size(UVec2::new(1000, 600));
        assert_eq!(answers(&mut recovery, &stale, 1), ["retry 10"]);
    }

    #[test]
    fn rebuilds_slow_down_then_stop_unless_the_device_proves_itself() {
        let lost = Error::DeviceLost("testing");
        let mut recovery = Recovery::new(Timeouts::default(), false);
        assert_eq!(
            answers(&mut recovery, &lost, 3),
            ["rebuild 0", "rebuild 250", "rebuild 500"]
        );
        for _ in 0..PROBATION {
            recovery.frame_done();
        }
        assert_eq!(answers(&mut recovery, &lost, 6)[5], "rebuild 4000");
        recovery.frame_done();
        let message = "the graphics driver did not recover after 6 restarts. The last fault: \
            the GPU was lost while testing";
        assert_eq!(answers(&mut recovery, &lost, 1), [message]);
    }

    #[test]
    fn the_first_miss_is_logged_at_once_then_one_line_in_five_seconds_counts_the_rest() {
        let mut recovery = Recovery::new(Timeouts::default(), false);
        let start = Instant::now();
        let error = timeout(WaitKind::Acquire, 100);
        let mut lines = Vec::new();
        for tenth in 0..120 {
            let now = start + Duration::from_millis(tenth * 100);
            if let Some(count) = recovery.report(&error, now) {
                lines.push((tenth, count));
            }
        }
        assert_eq!(lines, [(0, 1), (50, 50), (100, 50)]);
    }
}
