//! The panels around the viewport, each in a file of its own.

mod answers;
mod browser;
mod colors;
pub(crate) mod dialogs;
mod help;
mod inspector;
mod menus;
mod palette;
mod problems;
mod rows;
mod timeline;
mod transport;
mod widgets;

use crate::state::State;
use beamline::egui::{Panel, ScrollArea, Ui};

const PALETTE_WIDTH: f32 = 204.0;
const INSPECTOR_WIDTH: f32 = 262.0;
const PROBLEMS_HEIGHT: f32 = 180.0;
const VERDICT_HEIGHT: f32 = 34.0;

pub(crate) fn show(state: &mut State, ui: &mut Ui) {
    let bottom = Panel::bottom("timeline").resizable(false);
    let left = Panel::left("palette").resizable(false);
    let right = Panel::right("inspector").resizable(false);
    Panel::top("menu").show(ui, |ui| menus::show(state, ui));
    bottom.show(ui, |ui| timeline::show(state, ui));
    left.exact_size(PALETTE_WIDTH)
        .show(ui, |ui| palette::show(state, ui));
    right.exact_size(INSPECTOR_WIDTH).show(ui, |ui| {
        // The problems have room of their own, so that a long form cannot hide them.
        let room = if state.preview.has_problems() {
            PROBLEMS_HEIGHT
        } else {
            VERDICT_HEIGHT
        };
        let area = || ScrollArea::vertical().auto_shrink(false);
        let form = area().max_height((ui.available_height() - room).max(0.0));
        form.id_salt("form")
            .show(ui, |ui| inspector::show(state, ui));
        ui.separator();
        area()
            .min_scrolled_height(0.0)
            .show(ui, |ui| problems::show(state, ui));
    });
    help::show(ui.ctx(), &mut state.shows_help);
}
