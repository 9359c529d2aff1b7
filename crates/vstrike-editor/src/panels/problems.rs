//! The list of the level's problems.

use super::colors::ALARM;
use crate::model::Fault;
use crate::state::State;
use beamline::egui::{Button, RichText, Ui};

pub(super) fn show(state: &mut State, ui: &mut Ui) {
    match state.preview.faults.len() {
        0 => ui.weak("No problems"),
        count => ui.colored_label(ALARM, format!("Problems: {count}")),
    };
    let mut chosen = None;
    for fault in &state.preview.faults {
        let Fault {
            problem, object, ..
        } = fault;
        let text = RichText::new(format!("Line {}: {}", problem.line, problem.message));
        let button = Button::new(text.color(ALARM)).wrap().frame(false);
        if ui.add(button).on_hover_text("Go to it").clicked() {
            chosen = Some(object.clone());
        }
        if let Some(right) = problem.suggestion()
            && ui.button(format!("Change it to {right}")).clicked()
        {
            // The list lags behind an edit, and must not undo that.
            let mend = |other: &_| (*other == **object).then(|| fault.mended())?;
            state.work.document.edit(mend);
        }
    }
    if let Some(object) = chosen {
        state.go_to(&object);
    }
}
