//! Every command, with its name and its keys: one table for the menus, the keyboard and the help.

use beamline::egui::{self, Key, KeyboardShortcut, Modifiers};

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

pub(crate) struct Menu {
    pub(crate) name: &'static str,
    pub(crate) entries: &'static [Entry],
}

pub(crate) struct Entry {
    pub(crate) command: Command,
    pub(crate) label: &'static str,
    shortcut: KeyboardShortcut,
}

const PLAIN: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);

pub(crate) const MENUS: [Menu; 4] = [
    Menu {
        name: "File",
        entries: FILE,
    },
    Menu {
        name: "Edit",
        entries: EDIT,
    },
    Menu {
        name: "View",
        entries: VIEW,
    },
    Menu {
        name: "Time",
        entries: TIME,
    },
];

const FILE: &[Entry] = &[
    entry(Command::New, "New", CTRL, Key::N),
    entry(Command::Open, "Open", CTRL, Key::O),
    entry(Command::Save, "Save", CTRL, Key::S),
    entry(Command::SaveAs, "Save as", CTRL_SHIFT, Key::S),
    entry(Command::Leave, "Title screen", CTRL, Key::W),
];

const EDIT: &[Entry] = &[
    entry(Command::Undo, "Undo", CTRL, Key::Z),
    entry(Command::Redo, "Redo", CTRL, Key::Y),
    entry(Command::Cut, "Cut", CTRL, Key::X),
    entry(Command::Copy, "Copy", CTRL, Key::C),
    entry(Command::Duplicate, "Duplicate", CTRL, Key::D),
    entry(Command::Delete, "Delete", PLAIN, Key::Delete),
    entry(Command::SelectAll, "Select all", CTRL, Key::A),
    entry(
        Command::Deselect,
        "Drop the tool, or deselect",
        PLAIN,
        Key::Escape,
    ),
    entry(Command::TurnRight, "Rotate clockwise", PLAIN, Key::R),
    entry(Command::TurnLeft, "Rotate anticlockwise", SHIFT, Key::R),
];

const VIEW: &[Entry] = &[
    entry(Command::Grid, "Grid and snapping", PLAIN, Key::G),
    entry(Command::ResetView, "Fit the field", PLAIN, Key::F),
    entry(Command::Help, "Help", PLAIN, Key::F1),
];

const TIME: &[Entry] = &[
    entry(Command::Run, "Run or hold", PLAIN, Key::Space),
    entry(Command::Earlier, "A second earlier", PLAIN, Key::PageUp),
    entry(Command::Later, "A second later", PLAIN, Key::PageDown),
    entry(Command::Start, "To the start", PLAIN, Key::Home),
    entry(Command::End, "To the end", PLAIN, Key::End),
    entry(Command::Play, "Play from here", PLAIN, Key::F5),
    entry(Command::Try, "Can it be beaten?", PLAIN, Key::F6),
];

/// Second shortcuts, which no menu shows.
const ALIASES: [Entry; 2] = [
    entry(Command::Redo, "", CTRL_SHIFT, Key::Z),
    entry(Command::Delete, "", PLAIN, Key::Backspace),
];

const fn entry(command: Command, label: &'static str, modifiers: Modifiers, key: Key) -> Entry {
    Entry {
        command,
        label,
        shortcut: KeyboardShortcut::new(modifiers, key),
    }
}

impl Entry {
    /// As this platform writes it.
    pub(crate) fn shortcut_text(&self, context: &egui::Context) -> String {
        context.format_shortcut(&self.shortcut)
    }
}

pub(super) fn command_for(key: Key, modifiers: Modifiers) -> Option<Command> {
    let mut entries = MENUS.iter().flat_map(|menu| menu.entries).chain(&ALIASES);
    let entry = entries.find(|Entry { shortcut, .. }| {
        shortcut.logical_key == key && modifiers.matches_exact(shortcut.modifiers)
    })?;
    Some(entry.command)
}
