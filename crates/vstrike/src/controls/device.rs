//! The two kinds of thing that a player holds.

use beamline::Button;

/// What the player has in hand. A mouse goes with the keyboard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Device {
    #[default]
    Keyboard,
    Gamepad,
}

impl Device {
    pub(crate) fn of(button: Button) -> Self {
        if button.is_pad() {
            Self::Gamepad
        } else {
            Self::Keyboard
        }
    }

    /// The name of its button that chooses in a menu.
    pub(crate) fn confirm_label(self) -> &'static str {
        match self {
            Self::Keyboard => "ENTER",
            Self::Gamepad => "SOUTH",
        }
    }

    /// The name of its button that goes back.
    pub(crate) fn back_label(self) -> &'static str {
        match self {
            Self::Keyboard => "ESC",
            Self::Gamepad => "EAST",
        }
    }
}
