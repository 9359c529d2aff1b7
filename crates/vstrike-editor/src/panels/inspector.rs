//! The values of what is selected, or else of the level.

use crate::model::{Handle, LEAST_SCROLL, MAX_X, Point, points, touches};
use crate::model::{Kind, Object, Value};
use crate::state::State;
use beamline::egui::{self, DragValue, Ui};
use vstrike_rules::Mission;
use vstrike_rules::level::{BONUSES, Scenery};

#[derive(Clone, Copy)]
enum Widget {
    /// Its least, default and greatest values, and its unit.
    Number([f32; 3], &'static str),
    Count,
    /// The names on offer, and what to call its absence if it may be left out.
    Choice(fn(&Mission) -> Vec<&str>, Option<&'static str>),
    Text(usize),
    Color(fn(&Mission) -> u32),
}

use Widget::*;

const AT: (&str, Widget) = ("at", Number([0.0, 0.0, 3600.0], " s"));
const Y: (&str, Widget) = ("y", Number([0.0, 360.0, 720.0], " units"));
const ENEMY: (&str, Widget) = ("enemy", Choice(enemies, None));
const DROP: (&str, Widget) = ("drop", Choice(bonuses, Some("nothing")));

fn enemies(mission: &Mission) -> Vec<&str> {
    mission
        .kinds
        .iter()
        .map(|kind| kind.name.as_str())
        .collect()
}

fn bonuses(_: &Mission) -> Vec<&str> {
    BONUSES.iter().map(|bonus| bonus.0).collect()
}

fn fields(kind: Kind) -> Vec<(&'static str, Widget)> {
    match kind {
        Kind::Level => vec![
            ("title", Text(40)),
            ("briefing", Text(600)),
            (
                "scenery",
                Choice(
                    |_| Scenery::NAMED.iter().map(|named| named.0).collect(),
                    None,
                ),
            ),
            (
                "music",
                Choice(
                    |_| vstrike_assets::SONGS.iter().map(|song| song.0).collect(),
                    None,
                ),
            ),
            ("scroll", Number([LEAST_SCROLL, 120.0, 1000.0], " units/s")),
            ("current", Number([0.0, 0.0, 300.0], " units/s")),
            ("wrap", Number([2400.0, 3600.0, 20_000.0], " units")),
        ],
        Kind::Palette => vec![
            ("sky", Color(|mission| mission.level.palette.sky)),
            ("horizon", Color(|mission| mission.level.palette.horizon)),
            ("haze", Color(|mission| mission.level.palette.haze)),
            ("scenery", Color(|mission| mission.level.palette.scenery)),
            ("terrain", Color(|mission| mission.level.palette.terrain)),
        ],
        Kind::Wave => vec![
            AT,
            ENEMY,
            ("count", Count),
            (
                "formation",
                Choice(|_| vec!["line", "vee", "wall", "cloud"], None),
            ),
            ("spacing", Number([0.0, 56.0, 1000.0], " units")),
            ("speed", Number([10.0, 200.0, 3000.0], " units/s")),
            ("weave", Number([-400.0, 0.0, 400.0], " units")),
            ("leader", Choice(enemies, Some("the same"))),
            DROP,
            Y,
        ],
        Kind::Emplacement => vec![
            ENEMY,
            ("x", Number([0.0, 0.0, MAX_X], " units")),
            ("on", Choice(|_| vec!["floor", "ceiling"], Some("nothing"))),
            Y,
            ("angle", Number([-360.0, 180.0, 360.0], "°")),
            DROP,
        ],
        Kind::Pickup => vec![AT, ("bonus", Choice(bonuses, None)), Y],
        Kind::Message => vec![AT, ("text", Text(120))],
        Kind::Checkpoint => vec![AT],
        Kind::Boss => vec![AT, ENEMY],
        _ => Vec::new(),
    }
}

/// Shows one value. Gives the new one if it was changed, which is `None` to take the key out.
fn field(
    ui: &mut Ui,
    object: &Object,
    (key, widget): (&str, Widget),
    mission: &Mission,
) -> Option<Option<Value>> {
    match widget {
        // These have no fixed default: leaving them out means something of its own.
        Number([_, default, _], _)
            if object.get(key).is_none() && matches!(key, "wrap" | "speed" | "angle" | "y") =>
        {
            let absent = match key {
                "wrap" => "make it a ring",
                "speed" => "the enemy's own",
                "angle" => "upright",
                _ if object.kind == Kind::Wave => "fly straight instead",
                _ => "float instead",
            };
            ui.button(absent).clicked().then_some(Some(default.into()))
        }
        Number([least, default, most], unit) => {
            let (mut number, step) = (
                object.number(key).unwrap_or(default),
                if key == "at" { 0.05 } else { 1.0 },
            );
            let drag = DragValue::new(&mut number)
                .range(least..=most)
                .clamp_existing_to_range(false)
                .speed(step)
                .max_decimals(2)
                .suffix(unit);
            let row = ui.horizontal(|ui| {
                let is_changed = ui
                    .add(drag)
                    .on_hover_text(format!("From {least} to {most}{unit}"))
                    .changed();
                (
                    is_changed,
                    !matches!(key, "at" | "x" | "y")
                        && object.get(key).is_some()
                        && ui.small_button("reset").clicked(),
                )
            });
            row.inner
                .0
                .then_some(Some(number.into()))
                .or(row.inner.1.then_some(None))
        }
        Count => {
            let mut count = object.number(key).unwrap_or(1.0) as u32;
            let drag = DragValue::new(&mut count)
                .range(1..=500)
                .clamp_existing_to_range(false)
                .speed(0.1);
            ui.add(drag)
                .on_hover_text("From 1 to 500")
                .changed()
                .then_some(Some((count as f32).into()))
        }
        Choice(names, absent) => {
            let names = names(mission);
            let shown = object
                .string(key)
                .or(absent)
                .or(names.first().copied())
                .unwrap_or_default();
            let choices = absent
                .map(|name| (name, None))
                .into_iter()
                .chain(names.iter().map(|&name| (name, Some(name.into()))));
            let list = egui::ComboBox::from_id_salt(key)
                .width(140.0)
                .height(320.0)
                .selected_text(shown);
            list.show_ui(ui, |ui| {
                choices
                    .filter(|choice| ui.selectable_label(choice.0 == shown, choice.0).clicked())
                    .last()
            })
            .inner
            .flatten()
            .map(|choice| choice.1)
        }
        Text(longest) => {
            let mut text = object.string(key).unwrap_or_default().to_owned();
            let edit = if longest > 120 {
                egui::TextEdit::multiline(&mut text)
            } else {
                egui::TextEdit::singleline(&mut text)
            };
            ui.add(edit.char_limit(longest).desired_width(165.0))
                .changed()
                .then_some(Some(Value::Text(text)))
        }
        Color(current) => {
            let own = object
                .string(key)
                .and_then(|text| u32::from_str_radix(text.strip_prefix('#')?, 16).ok());
            let [_, mut rgb @ ..] = own.unwrap_or(current(mission)).to_be_bytes();
            ui.color_edit_button_srgb(&mut rgb).changed().then(|| {
                Some(Value::Text(format!(
                    "#{:02x}{:02x}{:02x}",
                    rgb[0], rgb[1], rgb[2]
                )))
            })
        }
    }
}

/// Sets a key, and takes out or adds the one that it stands in for.
fn apply(object: &Object, key: &str, value: Option<Value>) -> Object {
    let object = match (key, &value) {
        ("y", _) => object.without("path").without("on"),
        ("on", Some(_)) => object.without("y"),
        ("on", None) if object.get("y").is_none() => object.with("y", 360.0),
        _ => object.clone(),
    };
    match value {
        Some(value) => object.with(key, value),
        None => object.without(key),
    }
}

impl State {
    fn form(&self, ui: &mut Ui, object: &Object) -> Option<(&'static str, Option<Value>)> {
        let rows = egui::Grid::new(object.kind.name())
            .num_columns(2)
            .min_col_width(62.0)
            .show(ui, |ui| {
                let changes = fields(object.kind).into_iter().filter_map(|entry| {
                    ui.label(entry.0);
                    let change = field(ui, object, entry, self.mission());
                    ui.end_row();
                    Some((entry.0, change?))
                });
                changes.last()
            });
        rows.inner
    }

    pub(super) fn inspector(&mut self, ui: &mut Ui) {
        let Some(first) = self.work.selected().next().cloned() else {
            for kind in [Kind::Level, Kind::Palette] {
                ui.heading(kind.name());
                let object = self
                    .work
                    .document
                    .first(kind)
                    .cloned()
                    .unwrap_or_else(|| Object::blank(kind));
                if let Some((key, value)) = self.form(ui, &object) {
                    self.work
                        .document
                        .edit_only(kind, |object| apply(object, key, value.clone()));
                }
            }
            return;
        };
        let count = self.work.selected().count();
        if self.work.selected().any(|object| object.kind != first.kind) {
            ui.heading(format!("{count} objects"));
            return;
        }
        ui.heading(if count == 1 {
            first.kind.name().to_owned()
        } else {
            format!("{count} × {}", first.kind.name())
        });
        if let Some((key, value)) = self.form(ui, &first) {
            let selection = &self.work.selection;
            // A new height is not for those that follow a path or stand on the ground.
            let fits = |object: &Object| {
                key != "y" || object.get("y").is_some() == first.get("y").is_some()
            };
            self.work.document.edit(|object| {
                (touches(selection, object.id) && fits(object))
                    .then(|| apply(object, key, value.clone()))
            });
        }
        if let (
            1,
            Some(&Handle {
                point: Some(Point { key, index }),
                ..
            }),
        ) = (self.work.selection.len(), self.work.selection.first())
            && let Some(&old) = points(&first, key).get(index)
        {
            let mut new = old;
            ui.horizontal(|ui| {
                ui.label(format!("{key}, point {}", index + 1));
                ui.add(DragValue::new(&mut new.x).prefix("x "));
                ui.add(DragValue::new(&mut new.y).prefix("y "));
            });
            if new != old && new.abs().max_element() < 1e6 {
                self.work.shift(&self.layout(), new - old);
            }
        }
        if matches!(first.kind, Kind::Wave | Kind::Block) {
            ui.weak("Double-click on the field to add a point.");
        }
    }
}
