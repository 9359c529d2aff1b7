//! Which buttons work each of the ship's controls, and what a player calls them.

use super::control::Control;
use beamline::Button;
use std::collections::BTreeMap;
use vstrike_view::PLACEHOLDERS;

/// What the player has in hand. A mouse goes with the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Device {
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

/// The buttons of each control.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bindings(BTreeMap<Control, Vec<Button>>);

impl Default for Bindings {
    fn default() -> Self {
        let mut bindings = Self(BTreeMap::new());
        for control in Control::ALL {
            let keys = control.default_keys().iter().copied().map(Button::Key);
            let pad = control.default_pad().iter().copied().map(Button::Pad);
            bindings.set(control, keys.chain(pad).collect());
        }
        bindings
    }
}

impl Bindings {
    pub(crate) fn buttons(&self, control: Control) -> &[Button] {
        self.0.get(&control).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn set(&mut self, control: Control, buttons: Vec<Button>) {
        self.0.insert(control, buttons);
    }

    /// Makes `button` a control's only one on its device. A control that loses its last takes this
    /// one's old buttons.
    pub(crate) fn assign(&mut self, control: Control, button: Button) {
        let is_on_device = |other: &Button| Device::of(*other) == Device::of(button);
        let own = self.buttons(control).iter().copied();
        let (mut freed, mut kept): (Vec<_>, Vec<_>) = own.partition(is_on_device);
        freed.retain(|other| *other != button);
        for buttons in self.0.values_mut() {
            if buttons.contains(&button) {
                buttons.retain(|other| *other != button);
                if !buttons.iter().any(is_on_device) {
                    buttons.extend(&freed);
                }
            }
        }
        kept.insert(0, button);
        self.set(control, kept);
    }

    /// A control's first button on a device, as a player would call it.
    pub(crate) fn label(&self, control: Control, device: Device) -> String {
        let mut buttons = self.buttons(control).iter();
        match buttons.find(|button| Device::of(**button) == device) {
            Some(button) => label_of(*button),
            None => "-".to_owned(),
        }
    }

    /// What stands for each of [`PLACEHOLDERS`] in a level's messages.
    pub(crate) fn placeholders(&self, device: Device) -> [String; PLACEHOLDERS.len()] {
        let label = |control| self.label(control, device);
        let directions = [Control::Up, Control::Left, Control::Down, Control::Right];
        let steering = directions.map(label).join(" ");
        let steering = match steering.as_str() {
            "UP LEFT DOWN RIGHT" => "ARROWS".to_owned(),
            "STICK UP STICK LEFT STICK DOWN STICK RIGHT" => "STICK".to_owned(),
            _ => steering,
        };
        [
            steering,
            label(Control::Fire),
            label(Control::Charge),
            label(Control::Pod),
            label(Control::Special),
            label(Control::Focus),
        ]
    }
}

/// `KeyW` is "W", and `PadLeftBumper` is "LEFT BUMPER".
fn label_of(button: Button) -> String {
    let name = button.to_string();
    let short = ["Key", "Digit", "Arrow", "Pad"]
        .iter()
        .find_map(|prefix| name.strip_prefix(prefix))
        .unwrap_or(&name);
    let mut label = String::new();
    for letter in short.chars() {
        if letter.is_uppercase() && !label.is_empty() {
            label.push(' ');
        }
        label.push(letter.to_ascii_uppercase());
    }
    label
}

#[cfg(test)]
mod tests {
    use super::*;
    use beamline::KeyCode;

    #[test]
    fn a_button_serves_one_action_and_none_is_left_without() {
        let mut bindings = Bindings::default();
        bindings.assign(Control::Fire, KeyCode::ShiftLeft.into());
        bindings.assign(Control::Charge, KeyCode::ShiftLeft.into());
        assert_eq!(
            bindings.placeholders(Device::Keyboard),
            ["ARROWS", "X", "SHIFT LEFT", "C", "V", "SHIFT RIGHT"]
        );
        assert_eq!(
            bindings.placeholders(Device::Gamepad),
            ["STICK", "SOUTH", "WEST", "EAST", "NORTH", "LEFT BUMPER"]
        );
    }
}
