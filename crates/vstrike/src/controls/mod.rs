//! The buttons: those of the ship, which can be rebound, and those of the menus.

mod bindings;
mod control;
mod menus;

pub(crate) use bindings::{Bindings, Device};
pub(crate) use control::Control;
pub(crate) use menus::{Arrows, BACK, CONFIRM, PAUSE, PAUSE_KEYS, Repeater, pauses};
