//! The public name of a submission.

use super::timeline::Timeline;
use crate::error::Error;
use std::sync::Weak;
use std::time::Duration;

/// The moment at which one submission finishes on the GPU. Any thread may wait for it, as often as
/// it likes.
#[derive(Clone, Debug)]
pub struct SyncPoint {
    /// Weak, so that keeping a sync point does not keep a dead device.
    pub(super) timeline: Weak<Timeline>,
    pub(crate) serial: u64,
}

/// How a wait for a [`SyncPoint`] ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum SyncStatus {
    /// The GPU has finished the submission.
    Completed,
    /// It had not, when the time ran out.
    Timeout,
    /// The submission's device was lost or replaced.
    InvalidSyncPoint,
    /// The wait itself failed.
    Error(Error),
}

impl SyncPoint {
    /// Waits up to `timeout`, and tells whether the submission has finished. A zero timeout only
    /// looks.
    #[must_use]
    pub fn wait_for(&self, timeout: Duration) -> bool {
        matches!(self.wait_for_detailed(timeout), SyncStatus::Completed)
    }

    /// Like [`wait_for`](Self::wait_for), with the reason when it has not finished.
    #[must_use]
    pub fn wait_for_detailed(&self, timeout: Duration) -> SyncStatus {
        match self.timeline.upgrade() {
            Some(timeline) if !timeline.device.is_gone() => {
                SyncStatus::wait(&timeline, self.serial, timeout)
            }
            _ => SyncStatus::InvalidSyncPoint,
        }
    }
}

impl SyncStatus {
    /// Waits up to `timeout` for submission `serial`.
    pub(crate) fn wait(timeline: &Timeline, serial: u64, timeout: Duration) -> Self {
        match timeline.wait(serial, timeout, None) {
            Ok(true) => Self::Completed,
            Ok(false) => Self::Timeout,
            Err(Error::DeviceLost(_)) => Self::InvalidSyncPoint,
            Err(error) => Self::Error(error),
        }
    }
}
