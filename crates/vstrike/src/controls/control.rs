//! What the player can make the ship do.

use beamline::{Action, KeyCode, Pad};
use vstrike_rules::action;

/// One of the ship's controls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Control {
    Left,
    Right,
    Up,
    Down,
    Fire,
    Charge,
    Pod,
    Special,
    Focus,
}

impl Control {
    /// In the order of the settings file and of the screen.
    pub(crate) const ALL: [Self; 9] = [
        Self::Left,
        Self::Right,
        Self::Up,
        Self::Down,
        Self::Fire,
        Self::Charge,
        Self::Pod,
        Self::Special,
        Self::Focus,
    ];

    /// Its key in the settings file, and its label on the screen.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Up => "up",
            Self::Down => "down",
            Self::Fire => "fire",
            Self::Charge => "charge",
            Self::Pod => "pod",
            Self::Special => "special",
            Self::Focus => "focus",
        }
    }

    /// What the rules know it as.
    pub(crate) fn action(self) -> Action {
        match self {
            Self::Left => action::LEFT,
            Self::Right => action::RIGHT,
            Self::Up => action::UP,
            Self::Down => action::DOWN,
            Self::Fire => action::FIRE,
            Self::Charge => action::CHARGE,
            Self::Pod => action::POD,
            Self::Special => action::SPECIAL,
            Self::Focus => action::FOCUS,
        }
    }

    pub(crate) fn default_keys(self) -> &'static [KeyCode] {
        match self {
            Self::Left => &[KeyCode::ArrowLeft, KeyCode::KeyA],
            Self::Right => &[KeyCode::ArrowRight, KeyCode::KeyD],
            Self::Up => &[KeyCode::ArrowUp, KeyCode::KeyW],
            Self::Down => &[KeyCode::ArrowDown, KeyCode::KeyS],
            Self::Fire => &[KeyCode::Space, KeyCode::KeyZ, KeyCode::KeyJ],
            Self::Charge => &[KeyCode::KeyX, KeyCode::KeyK],
            Self::Pod => &[KeyCode::KeyC, KeyCode::KeyL],
            Self::Special => &[KeyCode::KeyV, KeyCode::Semicolon],
            Self::Focus => &[KeyCode::ShiftLeft, KeyCode::ShiftRight],
        }
    }

    pub(crate) fn default_pad(self) -> &'static [Pad] {
        match self {
            Self::Left => &[Pad::StickLeft, Pad::Left],
            Self::Right => &[Pad::StickRight, Pad::Right],
            Self::Up => &[Pad::StickUp, Pad::Up],
            Self::Down => &[Pad::StickDown, Pad::Down],
            Self::Fire => &[Pad::South, Pad::RightTrigger],
            Self::Charge => &[Pad::West, Pad::LeftTrigger],
            Self::Pod => &[Pad::East, Pad::RightBumper],
            Self::Special => &[Pad::North],
            Self::Focus => &[Pad::LeftBumper],
        }
    }
}
