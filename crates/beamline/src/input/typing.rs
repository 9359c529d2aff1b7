//! Typed text, from keys and from input methods.

use winit::event::{Ime, KeyEvent};
use winit::keyboard::{Key, ModifiersState, NamedKey};

/// One step of typing, from [`Context::typing`](crate::Context::typing). A held key repeats. No
/// text has a control character.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {
    /// Text to insert.
    Text(String),
    /// What an input method has so far. Show it at the caret, in place of the last; it ends by
    /// being empty, and what was chosen then comes as [`Text`](Self::Text).
    Composing(String),
    /// Removes what is before the caret.
    Backspace,
    /// Removes what is after it.
    Delete,
    /// Moves the caret back.
    Left,
    /// Moves it on.
    Right,
    /// Moves it to the start.
    Home,
    /// Moves it to the end.
    End,
    /// Ends the line.
    Enter,
}

impl Edit {
    pub(crate) fn of_key(event: &KeyEvent, modifiers: ModifiersState) -> Option<Self> {
        // Winit leaves out the Ctrl that Windows adds to AltGr.
        let is_command = modifiers.control_key() || modifiers.super_key();
        Some(match event.logical_key {
            Key::Named(NamedKey::Backspace) => Self::Backspace,
            Key::Named(NamedKey::Delete) => Self::Delete,
            Key::Named(NamedKey::ArrowLeft) => Self::Left,
            Key::Named(NamedKey::ArrowRight) => Self::Right,
            Key::Named(NamedKey::Home) => Self::Home,
            Key::Named(NamedKey::End) => Self::End,
            Key::Named(NamedKey::Enter) if !event.repeat => Self::Enter,
            _ if is_command => return None,
            _ => Self::Text(event.text.as_deref()?.to_owned()).cleaned()?,
        })
    }

    pub(crate) fn of_input_method(event: &Ime) -> Option<Self> {
        match event {
            Ime::Commit(text) => Some(Self::Text(text.clone())),
            Ime::Preedit(text, _) => Some(Self::Composing(text.clone())),
            Ime::Disabled => Some(Self::Composing(String::new())),
            Ime::Enabled => None,
        }
    }

    /// With no control characters. `None` if that leaves nothing to insert.
    fn cleaned(mut self) -> Option<Self> {
        if let Self::Text(text) | Self::Composing(text) = &mut self {
            text.retain(|letter| !letter.is_control());
        }
        (self != Self::Text(String::new())).then_some(self)
    }
}

/// The edits on their way to a tick.
#[derive(Debug, Default)]
pub(crate) struct Typing {
    /// Where the last tick was taking text, on the field.
    pub(crate) area: Option<crate::Rect>,
    pub(crate) waiting: Vec<Edit>,
    is_composing: bool,
}

impl Typing {
    /// Keeps an edit, if the game is taking text.
    pub(crate) fn push(&mut self, edit: Edit) {
        if let Edit::Composing(text) = &edit {
            // Input methods say again and again that they have nothing.
            let was_composing = std::mem::replace(&mut self.is_composing, !text.is_empty());
            if !was_composing && !self.is_composing {
                return;
            }
        }
        if self.area.is_some() {
            self.waiting.extend(edit.cleaned());
        }
    }
}
