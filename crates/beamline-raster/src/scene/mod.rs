//! The scene: a list's quads, drawn in order into a band of rows that stays in the cache.
//!
//! `index` notes which bands each quad reaches, and `painter` follows the commands for one band.
//! `strokes`, `fills` with `windings` and `gradients`, and `meshes` with `textures` and `paints`
//! each draw a kind of quad on a `layer`.

mod fills;
mod gradients;
mod index;
mod layer;
mod meshes;
mod painter;
mod paints;
mod sources;
mod strokes;
mod textures;
mod windings;

pub(crate) use index::Index;
pub(crate) use layer::{BAND, Layer, Planes};
pub(crate) use painter::Scene;
pub(crate) use sources::Sources;
pub(crate) use textures::unpacked;
