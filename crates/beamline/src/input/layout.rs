//! What is printed on the player's keys.

use crate::{Button, KeyCode};
use std::fmt::{self, Write};

/// The keys that a layout gives a character, with those of the US one.
const PRINTED: [(KeyCode, char); 50] = {
    use KeyCode::*;
    [
        (KeyA, 'A'),
        (KeyB, 'B'),
        (KeyC, 'C'),
        (KeyD, 'D'),
        (KeyE, 'E'),
        (KeyF, 'F'),
        (KeyG, 'G'),
        (KeyH, 'H'),
        (KeyI, 'I'),
        (KeyJ, 'J'),
        (KeyK, 'K'),
        (KeyL, 'L'),
        (KeyM, 'M'),
        (KeyN, 'N'),
        (KeyO, 'O'),
        (KeyP, 'P'),
        (KeyQ, 'Q'),
        (KeyR, 'R'),
        (KeyS, 'S'),
        (KeyT, 'T'),
        (KeyU, 'U'),
        (KeyV, 'V'),
        (KeyW, 'W'),
        (KeyX, 'X'),
        (KeyY, 'Y'),
        (KeyZ, 'Z'),
        (Digit0, '0'),
        (Digit1, '1'),
        (Digit2, '2'),
        (Digit3, '3'),
        (Digit4, '4'),
        (Digit5, '5'),
        (Digit6, '6'),
        (Digit7, '7'),
        (Digit8, '8'),
        (Digit9, '9'),
        (Backquote, '`'),
        (Minus, '-'),
        (Equal, '='),
        (BracketLeft, '['),
        (BracketRight, ']'),
        (Backslash, '\\'),
        (Semicolon, ';'),
        (Quote, '\''),
        (Comma, ','),
        (Period, '.'),
        (Slash, '/'),
        (IntlBackslash, '<'),
        (IntlRo, '\\'),
        (IntlYen, '¥'),
    ]
};

/// The character on each key that has one. It starts as the US layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout([(KeyCode, char); PRINTED.len()]);

impl Default for Layout {
    fn default() -> Self {
        Self(PRINTED)
    }
}

impl Layout {
    pub(crate) fn keys(&self) -> impl Iterator<Item = (KeyCode, char)> + use<> {
        self.0.into_iter()
    }

    /// Notes what a key types with no modifier.
    pub(crate) fn learn(&mut self, key: KeyCode, typed: char) {
        // Where the top row types letters and signs, as in France, players still know it by its
        // digits.
        let is_digit = PRINTED
            .iter()
            .any(|(known, printed)| *known == key && printed.is_ascii_digit());
        if is_digit || typed.is_control() || typed.is_whitespace() {
            return;
        }
        let mut capitals = typed.to_uppercase();
        let printed = match (capitals.next(), capitals.next()) {
            (Some(capital), None) => capital,
            _ => typed,
        };
        self.set(key, printed);
    }

    pub(crate) fn set(&mut self, key: KeyCode, printed: char) {
        if let Some(entry) = self.0.iter_mut().find(|(known, _)| *known == key) {
            *entry = (key, printed);
        }
    }

    pub(crate) fn label(&self, button: Button) -> Label {
        let printed = self.keys().find(|(key, _)| Button::Key(*key) == button);
        Label {
            button,
            printed: printed.map(|(_, printed)| printed),
        }
    }
}

/// A button as its player knows it, to be displayed: `Z`, `Left Shift`, `Wheel Up`, `Pad South`. It
/// comes from [`Context::label`](crate::Context::label).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    button: Button,
    printed: Option<char>,
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(printed) = self.printed {
            return f.write_char(printed);
        }
        match usual_name(self.button) {
            Some(name) => f.write_str(name),
            None => write!(
                Spaced {
                    out: f,
                    was_lower: false
                },
                "{}",
                self.button
            ),
        }
    }
}

/// For the buttons whose own names, with spaces put in, are not what players call them.
fn usual_name(button: Button) -> Option<&'static str> {
    use crate::{Mouse, Pad};
    let is_mac = cfg!(target_os = "macos");
    Some(match button {
        Button::Key(key) => match key {
            KeyCode::ArrowLeft => "Left",
            KeyCode::ArrowRight => "Right",
            KeyCode::ArrowUp => "Up",
            KeyCode::ArrowDown => "Down",
            KeyCode::Escape => "Esc",
            KeyCode::ShiftLeft => "Left Shift",
            KeyCode::ShiftRight => "Right Shift",
            KeyCode::ControlLeft => "Left Ctrl",
            KeyCode::ControlRight => "Right Ctrl",
            KeyCode::AltLeft if is_mac => "Left Option",
            KeyCode::AltRight if is_mac => "Right Option",
            KeyCode::AltLeft => "Left Alt",
            KeyCode::AltRight => "Right Alt",
            KeyCode::SuperLeft if is_mac => "Left Cmd",
            KeyCode::SuperRight if is_mac => "Right Cmd",
            KeyCode::SuperLeft => "Left Super",
            KeyCode::SuperRight => "Right Super",
            _ => return None,
        },
        Button::Mouse(Mouse::WheelUp) => "Wheel Up",
        Button::Mouse(Mouse::WheelDown) => "Wheel Down",
        Button::Pad(Pad::LeftBumper) => "Left Bumper",
        Button::Pad(Pad::RightBumper) => "Right Bumper",
        Button::Pad(Pad::LeftTrigger) => "Left Trigger",
        Button::Pad(Pad::RightTrigger) => "Right Trigger",
        _ => return None,
    })
}

/// Passes `PageUp` on as `Page Up`.
struct Spaced<W> {
    out: W,
    was_lower: bool,
}

impl<W: Write> Write for Spaced<W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for letter in text.chars() {
            if self.was_lower && !letter.is_lowercase() {
                self.out.write_char(' ')?;
            }
            self.was_lower = letter.is_lowercase();
            self.out.write_char(letter)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Mouse, Pad};

    #[test]
    fn buttons_go_by_what_is_printed_on_them() {
        let mut layout = Layout::default();
        layout.learn(KeyCode::KeyW, 'z');
        layout.learn(KeyCode::Digit2, 'é');
        layout.learn(KeyCode::Minus, 'ß');
        for (button, label) in [
            (KeyCode::KeyW.into(), "Z"),
            (KeyCode::KeyS.into(), "S"),
            (KeyCode::Digit2.into(), "2"),
            (KeyCode::Minus.into(), "ß"),
            (KeyCode::Numpad7.into(), "Numpad 7"),
            (KeyCode::F10.into(), "F10"),
            (KeyCode::ShiftLeft.into(), "Left Shift"),
            (Mouse::Left.into(), "Mouse Left"),
            (Pad::StickUp.into(), "Pad Stick Up"),
        ] {
            assert_eq!(layout.label(button).to_string(), label);
        }
    }
}
