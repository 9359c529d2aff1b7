//! From a song's file to a [`beamline::Song`]. `docs/music.md` describes the file.

mod arrangement;
mod instrument;
mod key;
mod outline;
mod phrase;
mod score;
mod section;
mod words;

pub(super) use arrangement::arrange;
pub(super) use instrument::{Layer, WAVES};
pub(super) use outline::{Passage, outline};
pub(super) use score::Score;
