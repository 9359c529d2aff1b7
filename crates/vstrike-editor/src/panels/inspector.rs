//! The values of what is selected, or else of the level.

use super::rows::{DEFAULT_HEIGHT, rows};
use super::widgets::{self, Change};
use crate::model::{Kind, MAX_X, Object, Point, Selection, points, touches};
use crate::state::State;
use beamline::egui::{DragValue, Grid, Ui};
use vstrike_rules::Mission;

pub(super) fn show(state: &mut State, ui: &mut Ui) {
    let Some(first) = state.work.selected().next().cloned() else {
        show_level(state, ui);
        return;
    };
    let count = state.work.selected().count();
    let kind = first.kind;
    if state.work.selected().any(|object| object.kind != kind) {
        ui.heading(format!("{count} objects"));
        return;
    }
    match count {
        1 => ui.heading(kind.name()),
        _ => ui.heading(format!("{count} × {}", kind.name())),
    };
    if std::mem::take(&mut state.wants_to_type) {
        widgets::type_in_next_box(ui);
    }
    show_selected(state, ui, &first);
    if let Some(point) = only_point(&state.work.selection) {
        show_point(state, ui, &first, point);
    }
    if matches!(kind, Kind::Wave | Kind::Block) {
        ui.weak("Double-click on the field to add a point.");
    }
}

fn show_level(state: &mut State, ui: &mut Ui) {
    for kind in [Kind::Level, Kind::Palette] {
        ui.heading(kind.name());
        let own = state.work.document.first(kind).cloned();
        let object = own.unwrap_or_else(|| Object::blank(kind));
        if let Some((key, change)) = form(ui, &object, state.mission()) {
            let document = &mut state.work.document;
            document.edit_only(kind, |object| apply(object, key, &change));
        }
    }
}

/// Shows the values of the first selected object, and makes any change to all of them.
fn show_selected(state: &mut State, ui: &mut Ui, first: &Object) {
    let Some((key, change)) = form(ui, first, state.mission()) else {
        return;
    };
    state.work.document.edit(|object| {
        // A new height is not for those that follow a path or stand on the ground.
        let fits = key != "y" || object.has("y") == first.has("y");
        let is_selected = touches(&state.work.selection, object.id);
        (is_selected && fits).then(|| apply(object, key, &change))
    });
}

fn only_point(selection: &Selection) -> Option<Point> {
    if selection.len() != 1 {
        return None;
    }
    selection.first()?.point
}

fn show_point(state: &mut State, ui: &mut Ui, object: &Object, Point { key, index }: Point) {
    let Some(&old) = points(object, key).get(index) else {
        return;
    };
    let mut new = old;
    ui.horizontal(|ui| {
        ui.label(format!("{key}, point {}", index + 1));
        ui.add(DragValue::new(&mut new.x).prefix("x "));
        ui.add(DragValue::new(&mut new.y).prefix("y "));
    });
    if new != old && new.abs().max_element() < MAX_X {
        state.work.shift(&state.layout(), new - old);
    }
}

/// Shows an object's rows, and gives the key that was changed on this frame.
fn form(ui: &mut Ui, object: &Object, mission: &Mission) -> Option<(&'static str, Change)> {
    let mut changed = None;
    let grid = Grid::new(object.kind.name());
    grid.num_columns(2).min_col_width(62.0).show(ui, |ui| {
        for row in rows(object.kind) {
            ui.label(row.key);
            if let Some(change) = widgets::show(ui, &row, object, mission) {
                changed = Some((row.key, change));
            }
            ui.end_row();
        }
    });
    changed
}

/// Changes a key, and takes out or adds the one that it stands in for.
fn apply(object: &Object, key: &str, change: &Change) -> Object {
    let object = match (key, change) {
        ("y", _) => object.without("path").without("on"),
        ("on", Change::Set(_)) => object.without("y"),
        ("on", Change::Remove) if !object.has("y") => object.with("y", DEFAULT_HEIGHT),
        _ => object.clone(),
    };
    match change {
        Change::Set(value) => object.with(key, value.clone()),
        Change::Remove => object.without(key),
    }
}
