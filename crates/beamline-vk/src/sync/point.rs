//! The public name of a submission.

use super::Timeline;
use crate::Error;
use std::sync::Weak;
use std::sync::atomic::Ordering;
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
        let timeline = self
            .timeline
            .upgrade()
            .filter(|timeline| !timeline.device.is_gone.load(Ordering::Acquire));
        timeline.map_or(SyncStatus::InvalidSyncPoint, |timeline| {
            timeline.status(self.serial, timeout)
        })
    }
}

impl Timeline {
    pub(crate) fn status(&self, serial: u64, timeout: Duration) -> SyncStatus {
        match self.wait(serial, timeout, None) {
            Ok(true) => SyncStatus::Completed,
            Ok(false) => SyncStatus::Timeout,
            Err(Error::DeviceLost(_)) => SyncStatus::InvalidSyncPoint,
            Err(error) => SyncStatus::Error(error),
        }
    }
}
