//! The [`Canvas`], with a file for each family of things that it draws.
//!
//! `surface` has the type. `fills`, `strokes` and `meshes` write quads. The rest draw through those
//! three, and so need nothing of a renderer; `figures` has the simplest examples.

mod cameras;
mod figures;
mod fills;
mod groups;
mod meshes;
mod shapes;
mod sparks;
mod strokes;
mod surface;
mod text;

pub use meshes::Vertex;
pub use surface::Canvas;
