//! The questions that stop the editor.

use crate::disk::shelf::{folders_in, levels_in};
use crate::state::State;
use crate::state::{Departure, Dialog};
use beamline::egui::{self, Key, Ui};
use std::path::{Path, PathBuf};

/// Shows a question, and gives the index of its answer. Enter is the first, and Escape the last.
fn ask(ui: &mut Ui, heading: &str, text: &str, answers: &[&str]) -> Option<usize> {
    ui.heading(heading);
    egui::ScrollArea::vertical()
        .max_height(300.0)
        .show(ui, |ui| ui.label(text));
    buttons(ui, answers)
}

fn buttons(ui: &mut Ui, answers: &[&str]) -> Option<usize> {
    ui.add_space(10.0);
    let clicked = ui.horizontal(|ui| {
        (0..answers.len())
            .filter(|&index| {
                ui.add(egui::Button::new(answers[index]).selected(index == 0))
                    .clicked()
            })
            .last()
    });
    let keys = [(Key::Enter, 0), (Key::Escape, answers.len() - 1)];
    clicked.inner.or(keys
        .into_iter()
        .find(|(key, _)| ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, *key)))
        .map(|key| key.1))
}

/// A folder's contents and a name. Gives the chosen file, or `Some(None)` for a cancel.
fn browse(
    ui: &mut Ui,
    is_saving: bool,
    folder: &mut PathBuf,
    name: &mut String,
) -> Option<Option<PathBuf>> {
    let verb = if is_saving { "Save" } else { "Open" };
    ui.heading(format!("{verb} a level"));
    ui.weak(folder.display().to_string());
    let folders = folders_in(folder);
    let label = |path: &Path| {
        path.file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned()
    };
    let up = folder
        .parent()
        .map(|parent| ("../".to_owned(), parent.to_owned()));
    let entries = up
        .into_iter()
        .chain(folders.into_iter().map(|path| (label(&path) + "/", path)))
        .chain(
            levels_in(folder)
                .into_iter()
                .map(|path| (label(&path), path)),
        );
    let mut is_chosen = false;
    egui::ScrollArea::vertical()
        .max_height(220.0)
        .min_scrolled_height(220.0)
        .auto_shrink(false)
        .show(ui, |ui| {
            for (label, path) in entries {
                let row = ui.selectable_label(label == *name, &label);
                if row.clicked() && label.ends_with('/') {
                    *folder = path;
                } else if row.clicked() {
                    (*name, is_chosen) = (label, row.double_clicked());
                }
            }
        });
    ui.add(
        egui::TextEdit::singleline(name)
            .hint_text("A name, or a whole path")
            .desired_width(f32::INFINITY),
    )
    .request_focus();
    let path = folder.join(name.trim());
    match buttons(ui, &[verb, "Cancel"]).or(is_chosen.then_some(0))? {
        0 if name.trim().is_empty() => None,
        0 if path.is_dir() => {
            (*folder, *name) = (path, String::new());
            None
        }
        0 if path.is_file()
            || path
                .extension()
                .is_some_and(|end| end.eq_ignore_ascii_case("toml")) =>
        {
            Some(Some(path))
        }
        0 => Some(Some(path.with_added_extension("toml"))),
        _ => Some(None),
    }
}

impl State {
    pub(crate) fn dialogs(&mut self, context: &egui::Context) {
        let Some(mut dialog) = self.dialog.take() else {
            return;
        };
        let modal = egui::Modal::new(egui::Id::unique("dialog")).show(context, |ui| {
            ui.set_width(460.0);
            self.dialog(ui, &mut dialog)
        });
        if modal.inner.is_none() {
            self.dialog = Some(dialog);
        }
    }

    /// Gives `Some` once it has been answered.
    fn dialog(&mut self, ui: &mut Ui, dialog: &mut Dialog) -> Option<()> {
        match dialog {
            Dialog::Message(text) => _ = ask(ui, "That did not work", text, &["OK"])?,
            Dialog::Unsaved(departure) => match ask(
                ui,
                "Save this level first?",
                "It has changes that are not saved.",
                &["Save", "Discard the changes", "Cancel"],
            )? {
                0 => self.save(Some(departure.clone())),
                1 => self.go(departure.clone()),
                _ => {}
            },
            Dialog::Browse {
                is_saving,
                folder,
                name,
                then,
            } => match browse(ui, *is_saving, folder, name)? {
                Some(path) if *is_saving => self.save_to(path, then.take()),
                Some(path) => self.depart(Departure::Open(path)),
                None => {}
            },
            Dialog::Overwrite(path, then) => {
                let text = format!(
                    "{} holds something other than what was opened here.",
                    path.display()
                );
                match ask(
                    ui,
                    "Replace the file?",
                    &text,
                    &["Save under another name", "Replace it", "Cancel"],
                )? {
                    0 => self.dialog = Some(self.browser(true, then.take())),
                    1 => self.write(path, then.take()),
                    _ => {}
                }
            }
            Dialog::ChangedOnDisk => {
                let text =
                    "There are unsaved changes here too. If you reload, undo brings them back.";
                (ask(
                    ui,
                    "The file has changed on disk",
                    text,
                    &["Reload", "Keep mine"],
                )? == 0)
                    .then(|| self.reload());
            }
            Dialog::Recover(leftover) => {
                let name = leftover
                    .origin
                    .as_ref()
                    .map_or("a new level".to_owned(), |path| path.display().to_string());
                match ask(
                    ui,
                    "Recover unsaved work?",
                    &format!("The editor ended with changes to {name}."),
                    &["Recover", "Discard it", "Not now"],
                )? {
                    0 => self.recover(leftover),
                    1 => leftover.discard(),
                    _ => {}
                }
            }
        }
        Some(())
    }
}
