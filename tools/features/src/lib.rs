//! Nothing but a manifest.
//!
//! Cargo builds a crate again, with all that depends on it, when its features differ. The tests
//! turn on a few that the game does not, so `tools/run` builds this crate too, and `tools/test` can
//! then use every dependency as it is.
