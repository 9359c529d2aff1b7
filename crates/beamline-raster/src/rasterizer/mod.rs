//! The renderer as its users see it. `targets` has the memory for one size of picture, and `passes`
//! takes a `frame` through them, as either `flat` or `lit`.

mod api;
mod flat;
mod frame;
mod lit;
mod passes;
mod pictures;
mod targets;

pub use api::{Config, Rasterizer};
pub use passes::Times;
