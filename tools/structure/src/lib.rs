//! Reads which modules of a crate use which, for the tests of the project's layout.
//!
//! A module uses another if it names an item that the other defines, by a path or a `use`, directly
//! or through any re-export. Tests do not count. Calls of methods are not followed.
#![allow(
    clippy::unwrap_used,
    reason = "this is test code: a panic is how it reports"
)]

mod cycles;
mod module;
mod tree;

pub use cycles::cycles;
pub use tree::Tree;
