//! What a player can press.

use crate::KeyCode;
use serde::de::value::{Error, StrDeserializer};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;
use std::str::FromStr;

/// A button of a gamepad, by its place. A push of a stick counts as one too; `Stick` is the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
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
    RightStickLeft,
    RightStickRight,
    RightStickUp,
    RightStickDown,
    StickClick,
    RightStickClick,
}

/// A button of the mouse. A notch of the wheel counts as a tap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it")]
pub enum Mouse {
    Left,
    Right,
    Middle,
    Back,
    Forward,
    WheelUp,
    WheelDown,
}

/// A key, or a button of a mouse or gamepad. As text it is `KeyW`, `Space`, `MouseLeft` or
/// `PadSouth`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Button {
    /// A place on the keyboard, whatever its layout.
    Key(KeyCode),
    /// A button of the mouse.
    Mouse(Mouse),
    /// A button of a gamepad.
    Pad(Pad),
}

impl Button {
    /// The button that is displayed as `name`.
    pub fn named(name: &str) -> Option<Self> {
        let text = StrDeserializer::<Error>::new;
        let button = if let Some(pad) = name.strip_prefix("Pad") {
            Pad::deserialize(text(pad)).map(Self::Pad)
        } else if let Some(button) = name.strip_prefix("Mouse") {
            Mouse::deserialize(text(button)).map(Self::Mouse)
        } else {
            KeyCode::deserialize(text(name)).map(Self::Key)
        };
        button.ok()
    }

    /// Whether it is on a gamepad, rather than the keyboard or the mouse.
    pub fn is_pad(self) -> bool {
        matches!(self, Self::Pad(_))
    }
}

impl fmt::Display for Button {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(key) => write!(f, "{key:?}"),
            Self::Mouse(button) => write!(f, "Mouse{button:?}"),
            Self::Pad(pad) => write!(f, "Pad{pad:?}"),
        }
    }
}

/// A name that is no [`Button`]'s.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "there is no button called \"{0}\"; the names are like KeyW, Digit1, Space, ArrowUp, MouseLeft and \
     PadSouth"
)]
pub struct UnknownButton(String);

impl FromStr for Button {
    type Err = UnknownButton;

    fn from_str(name: &str) -> Result<Self, UnknownButton> {
        Self::named(name.trim()).ok_or_else(|| UnknownButton(name.to_owned()))
    }
}

impl Serialize for Button {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Button {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        name.parse().map_err(serde::de::Error::custom)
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

impl From<Mouse> for Button {
    fn from(button: Mouse) -> Self {
        Self::Mouse(button)
    }
}
