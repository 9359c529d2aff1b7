//! The list of the level's problems.

use super::colors::ALARM;
use crate::state::State;
use beamline::egui::{Button, RichText, Ui};

pub(super) fn show(state: &mut State, ui: &mut Ui) {
    ui.separator();
    match state.preview.problems.len() {
        0 => ui.weak("No problems"),
        count => ui.colored_label(ALARM, format!("Problems: {count}")),
    };
    let mut chosen = None;
    for problem in &state.preview.problems {
        let text = RichText::new(format!("Line {}: {}", problem.line, problem.message));
        let button = Button::new(text.color(ALARM)).wrap().frame(false);
        if ui.add(button).on_hover_text("Go to it").clicked() {
            chosen = state.work.document.at_line(problem.line).cloned();
        }
    }
    if let Some(object) = chosen {
        state.go_to(&object);
    }
}
