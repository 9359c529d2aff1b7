//! Kinds of enemy, as data. A boss is an enemy with parts. `docs/level-format.md` lists the keys.

mod gun;
mod kind;
mod names;
mod roster;

pub use gun::{Gun, Shot};
pub use kind::{Kind, Motion, Part};

pub(crate) use gun::Trigger;
pub(crate) use kind::Split;
pub(crate) use roster::read_kinds;
