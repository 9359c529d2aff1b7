//! What a key event means.

use winit::event::ElementState;
use winit::keyboard::{Key, KeyCode, ModifiersState, NamedKey, PhysicalKey};

/// The parts of a key event that matter here. Winit's own cannot be made in a test.
pub(crate) struct KeyEvent<'a> {
    pub(crate) physical: PhysicalKey,
    pub(crate) logical: &'a Key,
    pub(crate) state: ElementState,
    /// A repeat, or a key that was already down when the window got the focus.
    pub(crate) is_echo: bool,
}

/// The keys that were down when the window got the focus. On X11, winit takes their first repeat
/// for a press.
#[derive(Default)]
pub(crate) struct StaleKeys {
    keys: Vec<PhysicalKey>,
}

impl StaleKeys {
    pub(crate) fn read<'a>(
        &mut self,
        event: &'a winit::event::KeyEvent,
        is_synthetic: bool,
    ) -> KeyEvent<'a> {
        let physical = event.physical_key;
        let state = event.state;
        let is_stale = is_synthetic || self.keys.contains(&physical);
        self.keys.retain(|key| *key != physical);
        if is_stale && state.is_pressed() {
            self.keys.push(physical);
        }
        KeyEvent {
            physical,
            logical: &event.logical_key,
            state,
            is_echo: event.repeat || is_stale,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// A key for the game, and whether it is now down.
    Game(KeyCode, bool),
    Engine(Shortcut),
}

/// What the keys that every game has can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shortcut {
    ToggleFullscreen,
    ToggleOverlay,
    DumpFrames,
    Screenshot,
    Quit,
}

pub(crate) fn meaning(event: &KeyEvent, modifiers: ModifiersState) -> Option<Meaning> {
    let code = match event.physical {
        PhysicalKey::Code(code) => Some(code),
        PhysicalKey::Unidentified(_) => None,
    };
    if !event.state.is_pressed() {
        return code.map(|code| Meaning::Game(code, false));
    }
    if event.is_echo {
        return None;
    }
    match shortcut(event, modifiers) {
        Some(shortcut) => Some(Meaning::Engine(shortcut)),
        None => code.map(|code| Meaning::Game(code, true)),
    }
}

fn shortcut(event: &KeyEvent, modifiers: ModifiersState) -> Option<Shortcut> {
    let command = if cfg!(target_os = "macos") {
        modifiers.super_key()
    } else {
        modifiers.control_key()
    };
    // A shortcut goes by the letter on the key, or by its place where the layout has no Latin
    // letters.
    let is_q = |text: &str| {
        text.eq_ignore_ascii_case("q") || (!text.is_ascii() && event.physical == KeyCode::KeyQ)
    };
    match event.logical {
        Key::Named(NamedKey::F3) => Some(Shortcut::ToggleOverlay),
        Key::Named(NamedKey::F4) if !modifiers.alt_key() => Some(Shortcut::DumpFrames),
        Key::Named(NamedKey::F12) => Some(Shortcut::Screenshot),
        Key::Named(NamedKey::F11) => Some(Shortcut::ToggleFullscreen),
        Key::Named(NamedKey::Enter) if modifiers.alt_key() => Some(Shortcut::ToggleFullscreen),
        Key::Character(text) if command && is_q(text) => Some(Shortcut::Quit),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const COMMAND: ModifiersState = ModifiersState::CONTROL.union(ModifiersState::SUPER);

    fn press(
        code: KeyCode,
        text: &str,
        modifiers: ModifiersState,
        is_echo: bool,
    ) -> Option<Meaning> {
        let logical = &Key::Character(text.into());
        meaning(
            &KeyEvent {
                physical: code.into(),
                logical,
                state: ElementState::Pressed,
                is_echo,
            },
            modifiers,
        )
    }

    #[test]
    fn movement_goes_by_place_and_echoes_are_not_input() {
        assert_eq!(
            press(KeyCode::KeyW, "z", ModifiersState::empty(), false),
            Some(Meaning::Game(KeyCode::KeyW, true))
        );
        assert_eq!(
            press(KeyCode::KeyW, "w", ModifiersState::empty(), true),
            None
        );
    }

    #[test]
    fn shortcuts_go_by_letter_then_by_place() {
        assert_eq!(
            press(KeyCode::KeyA, "q", COMMAND, false),
            Some(Meaning::Engine(Shortcut::Quit))
        );
        assert_eq!(
            press(KeyCode::KeyQ, "a", COMMAND, false),
            Some(Meaning::Game(KeyCode::KeyQ, true))
        );
        assert_eq!(
            press(KeyCode::KeyQ, "й", COMMAND, false),
            Some(Meaning::Engine(Shortcut::Quit))
        );
    }
}
