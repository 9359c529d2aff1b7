//! What comes out of the mixer, measured as a listener would hear it.
#![allow(clippy::unwrap_used, reason = "test helpers")]

mod ear;
mod handles;
mod songs;
#[cfg(feature = "files")]
mod streams;
mod timbre;
