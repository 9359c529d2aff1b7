//! From keys, mouse buttons and gamepads to the actions that a tick reads.
//!
//! `keys`, `mouse` and `gamepads` turn the system's events into pushes of a [`Button`].
//! [`Controls`] knows which action each button is bound to, and keeps every press until a tick
//! takes it. Text goes apart from all that, through `typing`.

mod bindings;
mod button;
mod controls;
#[cfg(feature = "gamepad")]
pub(crate) mod gamepads;
pub(crate) mod keys;
mod layout;
pub(crate) mod mouse;
mod rumble;
mod text_line;
mod typing;

pub use bindings::{Bindings, BindingsError};
pub use button::{Button, Mouse, Pad, UnknownButton};
pub(crate) use controls::Controls;
pub use layout::Label;
pub(crate) use layout::Layout;
pub use rumble::Rumble;
pub use text_line::TextLine;
pub use typing::Edit;
pub(crate) use typing::Typing;
