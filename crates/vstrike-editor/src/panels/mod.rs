//! The panels around the viewport.

mod answers;
mod browser;
pub(crate) mod dialogs;
mod inspector;
mod palette;
mod timeline;

use crate::commands::{Command, MENUS, shortcut};
use crate::model::Handle;
use crate::model::Object;
use crate::state::Departure;
use crate::state::State;
use beamline::egui::{self, Color32, Panel, Ui};
use vstrike_rules::FIELD;

const ALARM: Color32 = Color32::from_rgb(255, 110, 130);
const GESTURES: [(&str, &str); 9] = [
    (
        "Select; add to the selection",
        "Click or drag a box; with Shift",
    ),
    ("Move; along one axis", "Drag; with Shift"),
    ("Nudge; further", "Arrows; with Shift"),
    ("Add a point to a path or block", "Double-click"),
    ("Place several", "Shift+click"),
    ("Paste at the pointer", "Ctrl+V"),
    ("Pan; zoom", "Right or middle drag; wheel"),
    ("Scrub", "Drag the timeline; Shift+wheel"),
    ("Come back from playing", "Escape"),
];

fn color(rgb: u32) -> Color32 {
    let [_, red, green, blue] = rgb.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

impl State {
    pub(crate) fn panels(&mut self, ui: &mut Ui) {
        Panel::top("menu").show(ui, |ui| egui::MenuBar::new().ui(ui, |ui| self.menus(ui)));
        Panel::bottom("timeline")
            .resizable(false)
            .show(ui, |ui| self.timeline(ui));
        Panel::left("palette")
            .resizable(false)
            .exact_size(204.0)
            .show(ui, |ui| self.palette(ui));
        Panel::right("inspector")
            .resizable(false)
            .exact_size(262.0)
            .show(ui, |ui| {
                egui::ScrollArea::vertical()
                    .auto_shrink(false)
                    .show(ui, |ui| {
                        self.inspector(ui);
                        self.problems(ui);
                    });
            });
        egui::Window::new("Keys and gestures")
            .open(&mut self.shows_help)
            .resizable(false)
            .default_pos([220.0, 50.0])
            .show(ui.ctx(), |ui| {
                let keys: Vec<_> = MENUS
                    .iter()
                    .flat_map(|menu| menu.1)
                    .map(|entry| (entry.1, shortcut(ui.ctx(), entry)))
                    .collect();
                let lines: Vec<_> = keys
                    .into_iter()
                    .chain(GESTURES.map(|(what, how)| (what, how.to_owned())))
                    .collect();
                let (left, right) = lines.split_at(lines.len().div_ceil(2));
                egui::Grid::new("help").striped(true).show(ui, |ui| {
                    for (row, line) in left.iter().enumerate() {
                        for (what, how) in [line].into_iter().chain(right.get(row)) {
                            ui.label(*what);
                            ui.strong(how);
                        }
                        ui.end_row();
                    }
                });
            });
    }

    fn menus(&mut self, ui: &mut Ui) {
        for (name, entries) in MENUS {
            ui.menu_button(name, |ui| {
                for entry in entries {
                    if ui
                        .add(egui::Button::new(entry.1).shortcut_text(shortcut(ui.ctx(), entry)))
                        .clicked()
                    {
                        self.run(entry.0, ui.ctx());
                    }
                    match entry.0 {
                        Command::New => self.departures(
                            ui,
                            "Copy a built-in level",
                            vstrike_assets::LEVELS
                                .iter()
                                .map(|level| (level.0.to_owned(), Departure::New(level.1))),
                        ),
                        Command::Open => {
                            let recent = crate::disk::shelf::recent(&self.data_folder).into_iter();
                            self.departures(
                                ui,
                                "Open recent",
                                recent.map(|path| {
                                    (path.display().to_string(), Departure::Open(path))
                                }),
                            );
                        }
                        _ => {}
                    }
                }
            });
        }
        ui.separator();
        let name = self
            .file
            .path
            .as_ref()
            .and_then(|path| path.file_name())
            .map_or("New level".into(), |name| name.to_string_lossy());
        ui.strong(format!(
            "{name}{}",
            if self.is_unsaved() { " (unsaved)" } else { "" }
        ));
        ui.separator();
        if let Some(cause) = &self.recovery.failure {
            ui.colored_label(ALARM, format!("No recovery copy can be kept: {cause}"));
        }
        ui.add(egui::Label::new(&self.status).truncate());
    }

    fn departures(
        &mut self,
        ui: &mut Ui,
        name: &str,
        choices: impl Iterator<Item = (String, Departure)>,
    ) {
        ui.menu_button(name, |ui| {
            choices
                .filter(|choice| ui.button(&choice.0).clicked())
                .for_each(|choice| crate::filing::depart(self, choice.1))
        });
    }

    fn problems(&mut self, ui: &mut Ui) {
        ui.separator();
        match self.preview.problems.len() {
            0 => ui.weak("No problems"),
            count => ui.colored_label(ALARM, format!("Problems: {count}")),
        };
        let mut chosen = None;
        for problem in &self.preview.problems {
            let text = egui::RichText::new(format!("Line {}: {}", problem.line, problem.message))
                .color(ALARM);
            if ui
                .add(egui::Button::new(text).wrap().frame(false))
                .on_hover_text("Go to it")
                .clicked()
            {
                chosen = self.work.document.at_line(problem.line).cloned();
            }
        }
        chosen.iter().for_each(|object| self.go_to(object));
    }

    /// Selects an object, and brings it into view.
    fn go_to(&mut self, object: &Object) {
        let layout = self.layout();
        self.work.selection.clear();
        if let Some(at) = layout.anchor(object) {
            self.work.selection.insert(Handle::whole(object.id));
            self.time = object
                .number("at")
                .unwrap_or(layout.time_at(at.x + FIELD.x * 0.5))
                .clamp(0.0, 3600.0);
            self.view.reset();
        }
    }
}
