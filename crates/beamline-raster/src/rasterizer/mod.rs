//! The renderer as its users see it. `targets` has the memory for one size of picture, and `frame`
//! takes a list through the passes.

mod api;
mod frame;
mod targets;

pub use api::{Config, Rasterizer};
pub use frame::Times;
