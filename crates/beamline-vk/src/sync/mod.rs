//! Every wait on the driver. Clippy forbids Vulkan's wait, acquire and idle calls outside
//! `wait.rs`.
//!
//! Each submission to a [`Queue`] gets the next serial number. Work on one queue finishes in order,
//! so one number says how far the GPU has come, and a later signal vouches for an earlier one that
//! the driver dropped.

mod point;
mod queue;
mod wait;

pub use point::{SyncPoint, SyncStatus};
pub(crate) use queue::{Queue, Submission, Timeline};
pub(crate) use wait::{Patience, acquire, drain_for_shutdown, wait_for_present};

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Locks a mutex whose contents stay valid even if a holder panicked.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
