//! The level editor of vstrike. The viewport is the game's own view of the real simulation; the
//! panels are egui.
//!
//! From the bottom up: `model` is the level and its edits; `disk`, `preview` and `trial` store it,
//! simulate it and fly it; `state` holds one of each; `filing` and `commands` act on that; `panels`
//! and `viewport` show it; and `editor` runs them in order on each frame.
#![forbid(unsafe_code)]

mod commands;
mod disk;
mod editor;
mod filing;
mod model;
mod panels;
mod preview;
mod state;
mod tint;
mod trial;
mod viewport;

pub use disk::shelf::own_levels;
pub use editor::Editor;
pub use preview::Timeline;
pub use state::Exit;
