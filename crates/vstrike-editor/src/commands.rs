//! Every command, with its name and its keys: one table for the menus, the keyboard and the help.

use crate::model::Selection;
use crate::model::Tool;
use crate::state::State;
use crate::state::{Departure, Purpose};
use crate::trial::Trial;
use beamline::egui::{self, Event, Key, KeyboardShortcut, Modifiers};
use beamline::{Vec2, vec2};
use vstrike_rules::FIELD;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    New,
    Open,
    Save,
    SaveAs,
    Leave,
    Undo,
    Redo,
    Cut,
    Copy,
    Duplicate,
    Delete,
    SelectAll,
    Deselect,
    TurnRight,
    TurnLeft,
    Grid,
    ResetView,
    Help,
    Run,
    Earlier,
    Later,
    Start,
    End,
    Play,
    Try,
}

const PLAIN: Modifiers = Modifiers::NONE;
const CTRL: Modifiers = Modifiers::COMMAND;
const BOTH: Modifiers = CTRL.plus(Modifiers::SHIFT);

pub(crate) type Entry = (Command, &'static str, Modifiers, Key);

pub(crate) const MENUS: [(&str, &[Entry]); 4] = [
    (
        "File",
        &[
            (Command::New, "New", CTRL, Key::N),
            (Command::Open, "Open", CTRL, Key::O),
            (Command::Save, "Save", CTRL, Key::S),
            (Command::SaveAs, "Save as", BOTH, Key::S),
            (Command::Leave, "Title screen", CTRL, Key::W),
        ],
    ),
    (
        "Edit",
        &[
            (Command::Undo, "Undo", CTRL, Key::Z),
            (Command::Redo, "Redo", CTRL, Key::Y),
            (Command::Cut, "Cut", CTRL, Key::X),
            (Command::Copy, "Copy", CTRL, Key::C),
            (Command::Duplicate, "Duplicate", CTRL, Key::D),
            (Command::Delete, "Delete", PLAIN, Key::Delete),
            (Command::SelectAll, "Select all", CTRL, Key::A),
            (
                Command::Deselect,
                "Drop the tool, or deselect",
                PLAIN,
                Key::Escape,
            ),
            (Command::TurnRight, "Rotate clockwise", PLAIN, Key::R),
            (
                Command::TurnLeft,
                "Rotate anticlockwise",
                Modifiers::SHIFT,
                Key::R,
            ),
        ],
    ),
    (
        "View",
        &[
            (Command::Grid, "Grid and snapping", PLAIN, Key::G),
            (Command::ResetView, "Fit the field", PLAIN, Key::F),
            (Command::Help, "Help", PLAIN, Key::F1),
        ],
    ),
    (
        "Time",
        &[
            (Command::Run, "Run or hold", PLAIN, Key::Space),
            (Command::Earlier, "A second earlier", PLAIN, Key::PageUp),
            (Command::Later, "A second later", PLAIN, Key::PageDown),
            (Command::Start, "To the start", PLAIN, Key::Home),
            (Command::End, "To the end", PLAIN, Key::End),
            (Command::Play, "Play from here", PLAIN, Key::F5),
            (Command::Try, "Can it be beaten?", PLAIN, Key::F6),
        ],
    ),
];
const ALIASES: [Entry; 2] = [
    (Command::Redo, "", BOTH, Key::Z),
    (Command::Delete, "", PLAIN, Key::Backspace),
];
pub(crate) const NUDGES: [(Key, Vec2); 4] = [
    (Key::ArrowLeft, Vec2::NEG_X),
    (Key::ArrowRight, Vec2::X),
    (Key::ArrowUp, Vec2::NEG_Y),
    (Key::ArrowDown, Vec2::Y),
];

pub(crate) fn shortcut(context: &egui::Context, entry: &Entry) -> String {
    context.format_shortcut(&KeyboardShortcut::new(entry.2, entry.3))
}

pub(crate) fn is_nudging(input: &egui::InputState) -> bool {
    NUDGES.iter().any(|(key, _)| input.key_down(*key))
}

impl State {
    pub(crate) fn read_keys(&mut self, context: &egui::Context) {
        let is_typing = context.text_edit_focused();
        let works_anywhere = |key, ctrl| {
            matches!(
                (key, ctrl),
                (Key::F1 | Key::F5 | Key::F6, _) | (Key::S | Key::O, true)
            )
        };
        for event in context.input(|input| input.events.clone()) {
            match event {
                _ if is_typing
                    && !matches!(event, Event::Key { key, modifiers, .. } if works_anywhere(key, modifiers.command)) =>
                    {}
                Event::Copy => self.run(Command::Copy, context),
                Event::Cut => self.run(Command::Cut, context),
                Event::Paste(text) => {
                    let place = self.view.pointer;
                    self.paste(&text, |first| {
                        place.unwrap_or(first.with_x(FIELD.x)) - first
                    });
                }
                Event::Key {
                    key,
                    pressed: true,
                    modifiers,
                    ..
                } => {
                    let entries = MENUS.iter().flat_map(|menu| menu.1).chain(&ALIASES);
                    if let Some(entry) = entries
                        .into_iter()
                        .find(|entry| entry.3 == key && modifiers.matches_exact(entry.2))
                    {
                        context.input_mut(|input| input.consume_key(modifiers, key));
                        self.run(entry.0, context);
                    } else if let Some((_, way)) = NUDGES.iter().find(|nudge| nudge.0 == key) {
                        self.work.shift(
                            &self.layout(),
                            way * if modifiers.shift { 20.0 } else { 2.0 },
                        );
                    }
                }
                _ => {}
            }
        }
    }

    fn paste(&mut self, text: &str, offset: impl Fn(Vec2) -> Vec2) {
        self.view.drag = None;
        if let Err(cause) = self.work.paste(&self.layout(), text, offset) {
            self.say(cause);
        }
        self.work.document.settle();
    }

    pub(crate) fn run(&mut self, command: Command, context: &egui::Context) {
        let has_objects = self
            .work
            .selection
            .iter()
            .any(|handle| handle.point.is_none());
        self.view.drag = None;
        self.work.document.settle();
        match command {
            Command::New => crate::filing::depart(self, Departure::New(crate::state::BLANK)),
            Command::Open => crate::filing::browse(self, Purpose::Open),
            Command::Save => crate::filing::save(self, None),
            Command::SaveAs => crate::filing::browse(self, Purpose::Save { then: None }),
            Command::Leave => crate::filing::depart(self, Departure::Leave),
            Command::Undo => self.work.document.undo(),
            Command::Redo => self.work.document.redo(),
            Command::Copy | Command::Cut | Command::Duplicate if !has_objects => {
                self.say("No object is selected.")
            }
            Command::Copy => context.copy_text(self.work.copied()),
            Command::Cut => {
                context.copy_text(self.work.copied());
                self.work.delete();
            }
            Command::Duplicate => self.paste(&self.work.copied(), |_| vec2(120.0, 0.0)),
            Command::Delete => self.work.delete(),
            Command::SelectAll => {
                let layout = self.layout();
                let none = Selection::new();
                self.work.selection = layout
                    .markers(&self.work.document, &none)
                    .map(|it| it.handle)
                    .collect();
            }
            Command::Deselect if self.tool == Tool::Select => self.work.selection.clear(),
            Command::Deselect => self.tool = Tool::Select,
            Command::TurnRight => self.work.rotate(15.0),
            Command::TurnLeft => self.work.rotate(-15.0),
            Command::Grid => self.view.snaps ^= true,
            Command::ResetView => self.view.reset(),
            Command::Help => self.shows_help ^= true,
            Command::Run => self.is_running ^= true,
            Command::Earlier => self.time = (self.time - 1.0).max(0.0),
            Command::Later => self.time = (self.time + 1.0).min(self.span()),
            Command::Start => self.time = 0.0,
            Command::End => self.time = self.mission().level.length as f32 * vstrike_rules::DT,
            Command::Play => self.wants_to_play = true,
            Command::Try if !self.preview.problems.is_empty() => {
                self.say("The level cannot be tried until its problems are mended.")
            }
            Command::Try => {
                self.trial = self
                    .preview
                    .run
                    .as_ref()
                    .map(|run| Trial::start(run.mission().clone()))
            }
        }
    }
}
