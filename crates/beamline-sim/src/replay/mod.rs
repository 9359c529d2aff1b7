//! Recording a run as its inputs, and playing it again.

mod error;
mod file;
mod playback;
mod recording;

pub use error::ReplayError;
pub use playback::Playback;
pub use recording::Replay;
