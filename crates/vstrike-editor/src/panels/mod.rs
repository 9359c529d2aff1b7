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

pub(crate) fn show(state: &mut State, ui: &mut Ui) {
    let bottom = Panel::bottom("timeline").resizable(false);
    let left = Panel::left("palette").resizable(false);
    let right = Panel::right("inspector").resizable(false);
    Panel::top("menu").show(ui, |ui| menus::show(state, ui));
    bottom.show(ui, |ui| timeline::show(state, ui));
    left.exact_size(PALETTE_WIDTH)
        .show(ui, |ui| palette::show(state, ui));
    right.exact_size(INSPECTOR_WIDTH).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            inspector::show(state, ui);
            problems::show(state, ui);
        });
    });
    help::show(ui.ctx(), &mut state.shows_help);
}
