//! The [`Canvas`], with a file for each family of things that it draws.
//!
//! `surface` has the type. `fills`, `segments` and `meshes` write quads; `groups` and `shapes`
//! write commands, and `targets` other lists. The rest draw through those, and so need nothing new
//! of a renderer. `figures` has the simplest examples.

mod cameras;
mod figures;
mod fills;
mod groups;
mod meshes;
mod recording;
mod segments;
mod shapes;
mod slices;
mod sparks;
mod strokes;
mod surface;
mod targets;
mod text;

pub use meshes::Vertex;
pub use surface::Canvas;
