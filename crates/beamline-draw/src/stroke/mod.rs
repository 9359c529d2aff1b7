//! Strokes. Round ones are the fast path: the CPU only lists their segments, and the GPU finds
//! their outline from distances. Other caps and joins are outlined here and filled.

pub(crate) mod dash;
pub(crate) mod outline;
pub(crate) mod segments;
mod style;

pub(crate) use style::MAX_MITER;
pub use style::{Cap, Join, Stroke};
