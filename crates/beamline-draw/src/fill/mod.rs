//! Fills. `paint` says how one is coloured, `tiler` cuts its outline into cells, and `cells` writes
//! those as quads.

mod cells;
mod paint;
mod tiler;

pub(crate) use cells::Cells;
pub(crate) use paint::KeptFill;
pub use paint::{Fill, FillRule, Spread};
#[cfg(test)]
pub(crate) use tiler::encode_edge;
pub(crate) use tiler::{SMALL_EDGES, Tiler};
