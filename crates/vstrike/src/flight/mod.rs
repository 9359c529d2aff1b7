//! A run as it is flown: who flies it, and where it is recorded.

mod pilot;
pub(crate) mod recorder;

pub use pilot::Pilot;
