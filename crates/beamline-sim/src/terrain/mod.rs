//! Ground and walls of any outline, and bodies that move along them.

mod body;
mod pieces;
mod tree;

pub use body::Body;
pub use pieces::{Piece, Terrain};

#[cfg(test)]
mod tests;
