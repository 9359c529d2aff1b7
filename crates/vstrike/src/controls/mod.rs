//! The buttons.

use beamline::KeyCode::*;
use beamline::{Action, App, Button, KeyCode, Pad};
use vstrike_rules::action::{CHARGE, DOWN, FIRE, LEFT, POD, RIGHT, SPECIAL, UP};

/// Menu actions, numbered clear of the ship's. They cannot be rebound, so no setting can lock a
/// player out.
pub(crate) const CONFIRM: Action = Action::new(32);
pub(crate) const BACK: Action = Action::new(33);
pub(crate) const PAUSE: Action = Action::new(34);
pub(crate) const ARROWS: [Action; 4] = [Action::LEFT, Action::RIGHT, Action::UP, Action::DOWN];

/// What can be rebound: its name in the settings, and its buttons until then.
pub(crate) const FLIGHT: [(&str, Action, &[KeyCode], &[Pad]); 8] = [
    (
        "left",
        LEFT,
        &[ArrowLeft, KeyA],
        &[Pad::StickLeft, Pad::Left],
    ),
    (
        "right",
        RIGHT,
        &[ArrowRight, KeyD],
        &[Pad::StickRight, Pad::Right],
    ),
    ("up", UP, &[ArrowUp, KeyW], &[Pad::StickUp, Pad::Up]),
    (
        "down",
        DOWN,
        &[ArrowDown, KeyS],
        &[Pad::StickDown, Pad::Down],
    ),
    (
        "fire",
        FIRE,
        &[Space, KeyZ, KeyJ],
        &[Pad::South, Pad::RightTrigger],
    ),
    (
        "charge",
        CHARGE,
        &[KeyX, KeyK],
        &[Pad::West, Pad::LeftTrigger],
    ),
    ("pod", POD, &[KeyC, KeyL], &[Pad::East, Pad::RightBumper]),
    (
        "special",
        SPECIAL,
        &[KeyV, Semicolon],
        &[Pad::North, Pad::LeftBumper],
    ),
];
const PAUSE_KEYS: [KeyCode; 3] = [Escape, KeyP, Pause];

/// The engine, set up for vstrike.
pub fn app() -> App {
    let app = App::new("vstrike")
        .unfitted()
        .bind(CONFIRM, &[Enter, NumpadEnter, Space, KeyZ, KeyJ])
        .bind(CONFIRM, &[Pad::South])
        .bind(BACK, &PAUSE_KEYS)
        .bind(BACK, &[Pad::East, Pad::Start])
        .bind(PAUSE, &PAUSE_KEYS)
        .bind(PAUSE, &[Pad::Start]);
    FLIGHT
        .into_iter()
        .fold(app, |app, (_, action, keys, pads)| {
            app.bind(action, keys).bind(action, pads)
        })
}

/// The buttons of each of [`FLIGHT`].
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bindings(pub(crate) [Vec<Button>; 8]);

impl Default for Bindings {
    fn default() -> Self {
        Self(FLIGHT.map(|(_, _, keys, pads)| {
            keys.iter()
                .map(|&key| key.into())
                .chain(pads.iter().map(|&pad| pad.into()))
                .collect()
        }))
    }
}

pub(crate) fn is_pad(button: Button) -> bool {
    matches!(button, Button::Pad(_))
}

pub(crate) fn pauses(button: Button) -> bool {
    button == Pad::Start.into() || PAUSE_KEYS.map(Button::from).contains(&button)
}

impl Bindings {
    /// Makes `button` an action's only one on its device. An action that loses its last takes this
    /// one's old buttons.
    pub(crate) fn assign(&mut self, action: usize, button: Button) {
        let is_alike = |other: &Button| is_pad(*other) == is_pad(button);
        let old: Vec<_> = self.0[action]
            .extract_if(.., |other| is_alike(other))
            .filter(|other| *other != button)
            .collect();
        for buttons in self
            .0
            .iter_mut()
            .filter(|buttons| buttons.contains(&button))
        {
            buttons.retain(|other| *other != button);
            if !buttons.iter().any(is_alike) {
                buttons.extend(&old);
            }
        }
        self.0[action].insert(0, button);
    }

    /// An action's first button on a device, as a player would call it.
    pub(crate) fn label(&self, action: usize, on_pad: bool) -> String {
        let name = self.0[action]
            .iter()
            .find(|button| is_pad(**button) == on_pad)
            .map_or("-".to_owned(), Button::to_string);
        let name = ["Key", "Digit", "Arrow", "Pad"]
            .iter()
            .find_map(|prefix| name.strip_prefix(prefix))
            .unwrap_or(&name);
        let spaced = name.chars().flat_map(|letter| {
            [
                letter.is_uppercase().then_some(' '),
                Some(letter.to_ascii_uppercase()),
            ]
        });
        spaced.flatten().collect::<String>().trim_start().to_owned()
    }

    /// What stands for each placeholder of a level's messages.
    pub(crate) fn placeholders(&self, on_pad: bool) -> [String; 5] {
        let ways = [2, 0, 3, 1]
            .map(|action| self.label(action, on_pad))
            .join(" ");
        let ways = match &*ways {
            "UP LEFT DOWN RIGHT" => "ARROWS".to_owned(),
            "STICK UP STICK LEFT STICK DOWN STICK RIGHT" => "STICK".to_owned(),
            _ => ways,
        };
        let [fire, charge, pod, special] = [4, 5, 6, 7].map(|action| self.label(action, on_pad));
        [ways, fire, charge, pod, special]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_button_serves_one_action_and_none_is_left_without() {
        let mut bindings = Bindings::default();
        bindings.assign(4, ShiftLeft.into());
        bindings.assign(5, ShiftLeft.into());
        assert_eq!(
            bindings.placeholders(false),
            ["ARROWS", "X", "SHIFT LEFT", "C", "V"]
        );
        assert_eq!(
            bindings.placeholders(true),
            ["STICK", "SOUTH", "WEST", "EAST", "NORTH"]
        );
    }
}
