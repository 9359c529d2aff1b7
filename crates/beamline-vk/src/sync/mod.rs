//! Every wait on the driver. Clippy forbids Vulkan's wait, acquire and idle calls outside
//! `wait.rs`.
//!
//! Each submission to a [`Queue`] gets the next serial number. Work on one queue finishes in order,
//! so one number says how far the GPU has come, and a later signal vouches for an earlier one that
//! the driver dropped.

mod fences;
mod patience;
mod point;
mod queue;
mod timeline;
mod wait;

pub(crate) use patience::Patience;
pub use point::{SyncPoint, SyncStatus};
pub(crate) use queue::{Queue, Submission};
pub(crate) use timeline::Timeline;
pub(crate) use wait::{Showing, acquire, wait_for_present};
