//! The row of controls above the timeline.

use super::colors::ALARM;
use crate::commands::{self, Command};
use crate::state::State;
use beamline::egui::{DragValue, Ui};

pub(super) fn show(state: &mut State, ui: &mut Ui) {
    let span = state.span();
    let time = DragValue::new(&mut state.time)
        .range(0.0..=span)
        .clamp_existing_to_range(false)
        .speed(0.02)
        .fixed_decimals(2)
        .suffix(" s");
    ui.add_sized([70.0, 18.0], time);

    let run_or_hold = if state.is_running { "Hold" } else { "Run " };
    for (label, command) in [
        (run_or_hold, Command::Run),
        ("Play from here (F5)", Command::Play),
        ("Can it be beaten?", Command::Try),
    ] {
        if ui.button(label).clicked() {
            commands::run(state, command, ui.ctx());
        }
    }
    ui.checkbox(&mut state.view.snaps, "Grid");

    if let Some(trial) = &state.trial {
        let findings = trial.findings();
        let verdict = findings.verdict.as_deref();
        ui.strong(verdict.unwrap_or("The autopilot is flying..."));
        if !state.preview.shows(&trial.mission) {
            ui.weak("(before the last change)");
        }
    }
    if state.preview.has_problems() {
        ui.colored_label(
            ALARM,
            "What has a problem is marked red, and may be left out",
        );
    }
}
