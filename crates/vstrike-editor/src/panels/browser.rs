//! The dialog for choosing a file: a folder's contents, and a box for a name.

use super::answers::{Answer, offer};
use super::widgets::select_all;
use crate::disk::shelf::{folders_in, is_named_as_level, levels_in};
use crate::state::{Browser, Purpose};
use beamline::egui::{ScrollArea, TextEdit, Ui};
use std::path::{Path, PathBuf};

const LIST_HEIGHT: f32 = 220.0;

pub(super) enum Choice {
    File(PathBuf),
    Cancelled,
}

/// Gives `None` for as long as the dialog stays open.
pub(super) fn show(ui: &mut Ui, browser: &mut Browser) -> Option<Choice> {
    let accept = match browser.purpose {
        Purpose::Open => Answer::Open,
        Purpose::Save { .. } => Answer::Save,
    };
    ui.heading(format!("{} a level", accept.label()));
    ui.weak(browser.folder.display().to_string());
    let list = ScrollArea::vertical()
        .max_height(LIST_HEIGHT)
        .min_scrolled_height(LIST_HEIGHT)
        .auto_shrink(false);
    let is_double_clicked = list.show(ui, |ui| contents(ui, browser)).inner;
    let name_box = TextEdit::singleline(&mut browser.name)
        .hint_text("A name, or a whole path")
        .desired_width(f32::INFINITY);
    let name_box = ui.add(name_box);
    if std::mem::take(&mut browser.is_new) {
        select_all(&name_box, &browser.name);
    }
    name_box.request_focus();

    match offer(ui, &[accept, Answer::Cancel]) {
        Some(Answer::Cancel) => Some(Choice::Cancelled),
        None if !is_double_clicked => None,
        _ => take_name(browser).map(Choice::File),
    }
}

/// Lists the folder, and tells whether a file in it was double-clicked.
fn contents(ui: &mut Ui, browser: &mut Browser) -> bool {
    let here = browser.folder.clone();
    let up = here.parent().map(|up| ("../".to_owned(), up.to_owned()));
    let down = folders_in(&here).into_iter();
    let down = down.map(|folder| (name_of(&folder) + "/", folder));
    for (label, folder) in up.into_iter().chain(down) {
        if ui.selectable_label(label == browser.name, &label).clicked() {
            browser.folder = folder;
        }
    }

    let mut is_double_clicked = false;
    for level in levels_in(&here) {
        let name = name_of(&level);
        let row = ui.selectable_label(name == browser.name, &name);
        if row.clicked() {
            browser.name = name;
            is_double_clicked = row.double_clicked();
        }
    }
    is_double_clicked
}

fn name_of(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default();
    name.to_string_lossy().into_owned()
}

/// The file that the name in the box means. If it means a folder, the browser goes there instead.
fn take_name(browser: &mut Browser) -> Option<PathBuf> {
    let name = browser.name.trim();
    if name.is_empty() {
        return None;
    }
    let path = browser.folder.join(name);
    if path.is_dir() {
        browser.folder = path;
        browser.name.clear();
        None
    } else if path.is_file() || is_named_as_level(&path) {
        Some(path)
    } else {
        Some(path.with_added_extension("toml"))
    }
}
