//! What a tick can read besides its actions and pointer, in a recording.
//!
//! It is a text attachment. Each line is the number of ticks before the one that it is for, a word,
//! and what goes with that word. A state, such as the size of the field, has a line when it
//! changes.

use super::context::Context;
use crate::input::Layout;
use crate::{Bindings, Button, Edit, KeyCode, Rect, Vec2};
use std::collections::VecDeque;
use std::fmt::{self, Write};

/// The edits that carry no text, by their words.
const KEYS: [(Edit, &str); 7] = [
    (Edit::Backspace, "backspace"),
    (Edit::Delete, "delete"),
    (Edit::Left, "left"),
    (Edit::Right, "right"),
    (Edit::Home, "home"),
    (Edit::End, "end"),
    (Edit::Enter, "enter"),
];

#[derive(Debug, PartialEq)]
enum Event {
    Button(Button),
    Edit(Edit),
    /// Of one action, at the start.
    Binding(Bindings),
    Printed(KeyCode, char),
    /// Of a game that is unfitted.
    Field(Vec2),
    Fullscreen(bool),
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Button(button) => write!(f, "button {button}"),
            Self::Edit(Edit::Text(text)) => write!(f, "text {text}"),
            Self::Edit(Edit::Composing(text)) => write!(f, "composing {text}"),
            Self::Edit(edit) => {
                let known = KEYS.iter().find(|(known, _)| known == edit);
                write!(f, "edit {}", known.ok_or(fmt::Error)?.1)
            }
            Self::Binding(bindings) => write!(f, "bind {}", bindings.lines().collect::<String>()),
            Self::Printed(key, printed) => write!(f, "key {} {printed}", Button::Key(*key)),
            Self::Field(size) => write!(f, "field {} {}", size.x, size.y),
            Self::Fullscreen(is_fullscreen) => write!(f, "fullscreen {is_fullscreen}"),
        }
    }
}

impl Event {
    fn read(text: &str) -> Option<Self> {
        let (word, rest) = text.split_once(' ')?;
        Some(match word {
            "button" => Self::Button(Button::named(rest)?),
            "text" => Self::Edit(Edit::Text(rest.to_owned())),
            "composing" => Self::Edit(Edit::Composing(rest.to_owned())),
            "edit" => Self::Edit(KEYS.into_iter().find(|(_, name)| *name == rest)?.0),
            "bind" => Self::Binding(rest.parse().ok()?),
            "key" => {
                let (name, printed) = rest.split_once(' ')?;
                let Button::Key(key) = Button::named(name)? else {
                    return None;
                };
                Self::Printed(key, printed.parse().ok()?)
            }
            "field" => {
                let (width, height) = rest.split_once(' ')?;
                Self::Field(Vec2::new(width.parse().ok()?, height.parse().ok()?))
            }
            "fullscreen" => Self::Fullscreen(rest.parse().ok()?),
            _ => return None,
        })
    }
}

/// The states, as the lines so far leave them.
#[derive(Default)]
struct States {
    layout: Layout,
    field: Option<Vec2>,
    is_fullscreen: bool,
}

#[derive(Default)]
pub(crate) struct Recorder {
    pub(super) text: String,
    states: States,
}

impl Recorder {
    /// Notes what the coming tick can read.
    pub(super) fn record(&mut self, context: &Context, is_fitted: bool) {
        let mut note = |event: Event| {
            let _ = writeln!(self.text, "{} {event}", context.ticks);
        };
        if context.ticks == 0 {
            for (player, action, buttons) in context.bindings().iter() {
                let mut one = Bindings::default();
                one.buttons_mut(player, action).extend(buttons);
                note(Event::Binding(one));
            }
        }
        let now = States {
            layout: context.layout,
            field: (!is_fitted).then(|| context.field.size()),
            is_fullscreen: context.is_fullscreen,
        };
        for (new, old) in now.layout.keys().zip(self.states.layout.keys()) {
            if new != old {
                note(Event::Printed(new.0, new.1));
            }
        }
        if let Some(size) = now.field.filter(|_| now.field != self.states.field) {
            note(Event::Field(size));
        }
        if now.is_fullscreen != self.states.is_fullscreen {
            note(Event::Fullscreen(now.is_fullscreen));
        }
        self.states = now;

        if let Some(button) = context.button {
            note(Event::Button(button));
        }
        for edit in &context.edits {
            note(Event::Edit(edit.clone()));
        }
    }
}

pub(crate) struct Player {
    /// Those that are still to come, each with the ticks before it.
    events: VecDeque<(u64, Event)>,
    states: States,
}

impl Player {
    /// `None` if any line is malformed.
    pub(super) fn read(text: &str) -> Option<Self> {
        let event = |line: &str| {
            let (ticks, event) = line.split_once(' ')?;
            Some((ticks.parse().ok()?, Event::read(event)?))
        };
        Some(Self {
            events: text.lines().map(event).collect::<Option<_>>()?,
            states: States::default(),
        })
    }

    /// Whether the field has the size that was recorded, rather than the window's.
    pub(super) fn sets_field(&self) -> bool {
        self.states.field.is_some()
    }

    /// Has the coming tick read what it did when it was recorded.
    pub(super) fn play(&mut self, context: &mut Context) {
        let now = context.ticks;
        while let Some((_, event)) = self.events.pop_front_if(|(ticks, _)| *ticks <= now) {
            match event {
                Event::Button(button) => context.button = Some(button),
                Event::Edit(edit) => context.edits.push(edit),
                Event::Binding(bindings) => context.set_bindings(&bindings),
                Event::Printed(key, printed) => self.states.layout.set(key, printed),
                Event::Field(size) => self.states.field = Some(size),
                Event::Fullscreen(is_fullscreen) => self.states.is_fullscreen = is_fullscreen,
            }
        }
        context.layout = self.states.layout;
        context.is_fullscreen = self.states.is_fullscreen;
        if let Some(size) = self.states.field {
            context.field = Rect::new(Vec2::ZERO, size);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_line_reads_back_and_no_other_does() {
        for line in [
            "button PadSouth",
            "text  a ",
            "composing ",
            "edit home",
            "bind 1.left = KeyJ, PadLeft",
            "key KeyW Ц",
            "field 640 360.5",
            "fullscreen true",
        ] {
            assert_eq!(Event::read(line).unwrap().to_string(), line);
        }
        for text in [
            "button KeyW",
            "3 button W",
            "3 key PadUp Z",
            "3 field 1",
            "3 sneeze loudly",
        ] {
            assert!(Player::read(text).is_none(), "{text}");
        }
    }
}
