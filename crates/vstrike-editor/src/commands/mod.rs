//! What the menus and the keyboard can ask for.

mod actions;
mod keys;
mod table;

pub(crate) use actions::run;
pub(crate) use keys::{is_nudging, read_keys};
pub(crate) use table::{Command, MENUS, Menu};
