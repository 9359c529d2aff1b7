//! Cutting a wait into slices, so that it has a limit and can be cancelled.

use crate::config::{Cancel, Timeouts};
use crate::error::{Error, Result};
use std::time::{Duration, Instant};

/// The longest that the driver is asked to block, and so the longest that a request to quit goes
/// unnoticed.
pub(super) const SLICE: Duration = Duration::from_millis(50);
/// The shortest time between attempts, for drivers that give up at once whatever the timeout.
const RETRY: Duration = Duration::from_millis(2);

/// How long to wait, and how to be interrupted.
#[derive(Clone)]
pub(crate) struct Patience {
    pub(crate) timeouts: Timeouts,
    pub(crate) cancel: Cancel,
}

impl Patience {
    pub(crate) fn sleep(&self, time: Duration) -> Result<()> {
        in_slices(time, Some(&self.cancel), |slice| {
            std::thread::sleep(slice);
            Ok(None::<()>)
        })?;
        Ok(())
    }
}

/// Calls `attempt` with short timeouts until it gives a value, or `limit` has passed by our own
/// clock.
pub(super) fn in_slices<T>(
    limit: Duration,
    cancel: Option<&Cancel>,
    mut attempt: impl FnMut(Duration) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let start = Instant::now();
    let mut attempt_began = Duration::ZERO;
    loop {
        let slice = limit.saturating_sub(attempt_began).min(SLICE);
        if let Some(value) = attempt(slice)? {
            return Ok(Some(value));
        }
        if cancel.is_some_and(Cancel::is_requested) {
            return Err(Error::Cancelled);
        }
        if start.elapsed() >= limit {
            return Ok(None);
        }
        let next_attempt = attempt_began.saturating_add(RETRY).min(limit);
        std::thread::sleep(next_attempt.saturating_sub(start.elapsed()));
        attempt_began = start.elapsed();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_instant_refusal_is_retried_for_the_whole_limit_without_spinning() {
        let start = Instant::now();
        let mut attempts = 0;
        let refuse = |_| {
            attempts += 1;
            Ok(None::<()>)
        };
        assert!(matches!(
            in_slices(Duration::from_millis(40), None, refuse),
            Ok(None)
        ));
        assert!(start.elapsed() >= Duration::from_millis(40));
        assert!(attempts <= 22, "{attempts}");
    }

    #[test]
    fn an_endless_wait_is_sliced_and_can_be_cancelled() {
        let cancel = Cancel::default();
        let attempt = |slice| {
            assert_eq!(slice, SLICE);
            cancel.request();
            Ok(None::<()>)
        };
        assert!(matches!(
            in_slices(Duration::MAX, Some(&cancel), attempt),
            Err(Error::Cancelled)
        ));
    }
}
