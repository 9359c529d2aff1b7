//! What a player can make the ship do, and the buttons that do it at first.

use beamline::{Action, KeyCode, Pad};
use vstrike_rules::action;

/// It is no business of the rules, and is numbered clear of their actions.
pub(crate) const REWIND: Action = Action::new(31);

/// Whose buttons they are. One who plays alone has the whole keyboard, and two have half each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Player {
    Only,
    First,
    Second,
}

impl Player {
    pub(crate) const ALL: [Self; 3] = [Self::Only, Self::First, Self::Second];

    /// Those who fly together, by their seats.
    pub(crate) fn seated(is_pair: bool) -> &'static [Self] {
        if is_pair {
            &[Self::First, Self::Second]
        } else {
            &[Self::Only]
        }
    }

    /// Their table in the settings file.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Only => "controls",
            Self::First => "first_player",
            Self::Second => "second_player",
        }
    }
}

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
    Rewind,
}

impl Control {
    /// In the order of the settings file and of the screen.
    pub(crate) const ALL: [Self; 10] = [
        Self::Left,
        Self::Right,
        Self::Up,
        Self::Down,
        Self::Fire,
        Self::Charge,
        Self::Pod,
        Self::Special,
        Self::Focus,
        Self::Rewind,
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
            Self::Rewind => "rewind",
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
            Self::Rewind => REWIND,
        }
    }

    /// Whether a tap is all that it needs.
    pub(super) fn is_tapped(self) -> bool {
        matches!(self, Self::Pod | Self::Special)
    }

    pub(crate) fn default_keys(self, player: Player) -> &'static [KeyCode] {
        use KeyCode::*;
        let [only, first, second]: [&[KeyCode]; 3] = match self {
            Self::Left => [&[ArrowLeft, KeyA], &[KeyA], &[ArrowLeft]],
            Self::Right => [&[ArrowRight, KeyD], &[KeyD], &[ArrowRight]],
            Self::Up => [&[ArrowUp, KeyW], &[KeyW], &[ArrowUp]],
            Self::Down => [&[ArrowDown, KeyS], &[KeyS], &[ArrowDown]],
            Self::Fire => [&[Space, KeyZ, KeyJ], &[KeyF, Space], &[KeyL, Numpad0]],
            Self::Charge => [&[KeyX, KeyK], &[KeyG], &[KeyK, Numpad1]],
            Self::Pod => [&[KeyC, KeyL], &[KeyT], &[KeyI, Numpad2]],
            Self::Special => [&[KeyV, Semicolon], &[KeyV], &[KeyO, Numpad3]],
            Self::Focus => [&[ShiftLeft, ShiftRight], &[ShiftLeft], &[ShiftRight]],
            Self::Rewind => [&[KeyR, Backspace], &[KeyR], &[Backspace]],
        };
        match player {
            Player::Only => only,
            Player::First => first,
            Player::Second => second,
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
            Self::Focus => &[Pad::LeftBumper, Pad::StickClick],
            Self::Rewind => &[Pad::Select],
        }
    }
}
