//! What a player can press.

use crate::KeyCode;
use serde::Deserialize;
use serde::de::value::{Error, StrDeserializer};
use std::fmt;

/// A button of a gamepad, by its place. A push of the left stick counts as a button too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it")]
pub enum Pad {
    South,
    East,
    West,
    North,
    LeftBumper,
    RightBumper,
    LeftTrigger,
    RightTrigger,
    Select,
    Start,
    Left,
    Right,
    Up,
    Down,
    StickLeft,
    StickRight,
    StickUp,
    StickDown,
}

/// A key or a gamepad button. As text it is `KeyW`, `Space` or `PadSouth`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Button {
    /// A place on the keyboard, whatever its layout.
    Key(KeyCode),
    /// A button of a gamepad.
    Pad(Pad),
}

impl Button {
    /// The button that is displayed as `name`.
    pub fn named(name: &str) -> Option<Self> {
        match name.strip_prefix("Pad") {
            Some(pad) => Pad::deserialize(StrDeserializer::<Error>::new(pad)).ok().map(Self::Pad),
            None => KeyCode::deserialize(StrDeserializer::<Error>::new(name)).ok().map(Self::Key),
        }
    }
}

impl fmt::Display for Button {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(key) => write!(f, "{key:?}"),
            Self::Pad(pad) => write!(f, "Pad{pad:?}"),
        }
    }
}

impl From<KeyCode> for Button {
    fn from(key: KeyCode) -> Self {
        Self::Key(key)
    }
}

impl From<Pad> for Button {
    fn from(pad: Pad) -> Self {
        Self::Pad(pad)
    }
}
