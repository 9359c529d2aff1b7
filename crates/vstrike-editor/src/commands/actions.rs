//! What each command does.

use super::table::Command;
use crate::filing;
use crate::model::{Selection, Tool};
use crate::state::{BLANK, Departure, Purpose, State};
use crate::trial::Trial;
use beamline::{Vec2, egui, vec2};
use vstrike_rules::DT;

const TURN_DEGREES: f32 = 15.0;
/// Where a duplicate is from its original.
const DUPLICATE_OFFSET: Vec2 = vec2(120.0, 0.0);

pub(crate) fn run(state: &mut State, command: Command, context: &egui::Context) {
    let has_objects = state.work.selection.iter().any(|handle| handle.is_whole());
    // A command ends any gesture, so that it is a step of its own in the history.
    state.view.drag = None;
    state.work.document.settle();
    match command {
        Command::New => filing::depart(state, Departure::New(BLANK)),
        Command::Open => filing::browse(state, Purpose::Open),
        Command::Save => filing::save(state, None),
        Command::SaveAs => filing::browse(state, Purpose::Save { then: None }),
        Command::Leave => filing::depart(state, Departure::Leave),

        Command::Undo => state.work.document.undo(),
        Command::Redo => state.work.document.redo(),
        Command::Copy | Command::Cut | Command::Duplicate if !has_objects => {
            state.say("No object is selected.");
        }
        Command::Copy => context.copy_text(state.work.copied()),
        Command::Cut => {
            context.copy_text(state.work.copied());
            state.work.delete();
        }
        Command::Duplicate => paste(state, &state.work.copied(), |_| DUPLICATE_OFFSET),
        Command::Delete => state.work.delete(),
        Command::SelectAll => select_all(state),
        Command::Deselect if state.tool == Tool::Select => state.work.selection.clear(),
        Command::Deselect => state.tool = Tool::Select,
        Command::TurnRight => state.work.rotate(TURN_DEGREES),
        Command::TurnLeft => state.work.rotate(-TURN_DEGREES),

        Command::Grid => state.view.snaps = !state.view.snaps,
        Command::ResetView => state.view.reset(),
        Command::Help => state.shows_help = !state.shows_help,

        Command::Run => state.is_running = !state.is_running,
        Command::Earlier => state.time = (state.time - 1.0).max(0.0),
        Command::Later => state.time = (state.time + 1.0).min(state.span()),
        Command::Start => state.time = 0.0,
        Command::End => state.time = state.mission().level.length as f32 * DT,
        Command::Play => state.wants_to_play = true,
        Command::Try => start_trial(state),
    }
}

/// `offset` is given the anchor of the leftmost object in `text`, and says how far to move them.
pub(super) fn paste(state: &mut State, text: &str, offset: impl Fn(Vec2) -> Vec2) {
    state.view.drag = None;
    if let Err(cause) = state.work.paste(&state.layout(), text, offset) {
        state.say(cause);
    }
    state.work.document.settle();
}

fn select_all(state: &mut State) {
    let layout = state.layout();
    let nothing = Selection::new();
    let markers = layout.markers(&state.work.document, &nothing);
    state.work.selection = markers.map(|marker| marker.handle).collect();
}

fn start_trial(state: &mut State) {
    if state.preview.has_problems() {
        state.say("The level cannot be tried until its problems are mended.");
    } else if let Some(run) = &state.preview.run {
        state.trial = Some(Trial::start(run.mission().clone()));
    }
}
