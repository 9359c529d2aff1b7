//! Fills: how they are coloured, and how an outline becomes quads.

mod cells;
mod paint;
mod tiler;

pub(crate) use cells::Cells;
pub use paint::{Fill, FillRule, Spread};
pub(crate) use tiler::Tiler;
