//! Retained shapes: drawn once on a canvas of their own, and placed any number of times.
//!
//! `source` is what a shape is kept as, `parts` are its strokes and fills, and `outline` readies
//! their points to be drawn at any size. `canvas/recording.rs` makes a shape, and
//! `canvas/shapes.rs` places it.

mod mesh;
mod outline;
mod parts;
mod source;

pub(crate) use mesh::{Coat, MeshQuad};
pub(crate) use parts::{Ink, Part, Parts};
pub(crate) use source::{Batch, Level, Nested, RECORDED_SIZE, SMALL_SIZES, Step};
pub use source::{Shape, ShapeSource};
