//! From keys, mouse buttons and gamepads to the actions that a tick reads.
//!
//! `keys`, `mouse` and `gamepads` turn the system's events into pushes of a [`Button`].
//! [`Controls`] knows which action each button is bound to, and keeps every press until a tick
//! takes it.

mod button;
mod controls;
#[cfg(feature = "gamepad")]
pub(crate) mod gamepads;
pub(crate) mod keys;
pub(crate) mod mouse;

pub use button::{Button, Mouse, Pad};
pub(crate) use controls::Controls;
