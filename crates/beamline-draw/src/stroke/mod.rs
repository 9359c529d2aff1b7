//! The stroker. `canvas/strokes.rs` takes a line one of two ways.
//!
//! - A round stroke is the fast way. `segments` only lists its segments, and the GPU finds their
//!   outline from distances.
//! - Any other has its outline traced by `outline`, and is filled like a polygon.
//!
//! Curves are flattened before either, and `dash` cuts a dashed line into short solid ones.

pub(crate) mod dash;
pub(crate) mod outline;
pub(crate) mod segments;
mod style;

pub(crate) use style::MAX_MITER;
pub use style::{Cap, Join, Stroke};
