//! Showing one row of the inspector. Each function gives the change that was made on this frame.

use super::rows::{Number, Row, Widget};
use crate::model::{Object, Value};
use beamline::egui::text::{CCursor, CCursorRange};
use beamline::egui::{ComboBox, DragValue, Id, Response, TextEdit, Ui};
use vstrike_rules::Mission;

const MAX_COUNT: u32 = 500;

/// What to do to a key.
pub(super) enum Change {
    Set(Value),
    Remove,
}

fn set(value: impl Into<Value>) -> Option<Change> {
    Some(Change::Set(value.into()))
}

pub(super) fn show(ui: &mut Ui, row: &Row, object: &Object, mission: &Mission) -> Option<Change> {
    let key = row.key;
    let given = object.string(key);
    match row.widget {
        Widget::Number(ref limits) => number(ui, object, key, limits),
        Widget::Count => count(ui, object.number(key)),
        Widget::Choice { names, absent } => choice(ui, key, given, &names(mission), absent),
        Widget::Line { longest } => text(ui, given, longest, |it| TextEdit::singleline(it)),
        Widget::Paragraph { longest } => text(ui, given, longest, |it| TextEdit::multiline(it)),
        Widget::Color(in_use) => color(ui, given, in_use(&mission.level.palette)),
    }
}

fn number(ui: &mut Ui, object: &Object, key: &str, limits: &Number) -> Option<Change> {
    let Number {
        ref range,
        default,
        unit,
        ..
    } = *limits;
    if let Some(label) = limits.absent
        && !object.has(key)
    {
        let is_clicked = ui.button(label).clicked();
        return if is_clicked { set(default) } else { None };
    }
    let mut number = object.number(key).unwrap_or(default);
    let drag = DragValue::new(&mut number)
        .range(range.clone())
        .clamp_existing_to_range(false)
        .speed(limits.step)
        .max_decimals(2)
        .suffix(unit);
    let hint = format!("From {} to {}{unit}", range.start(), range.end());
    let mut is_dragged = false;
    let mut is_reset = false;
    ui.horizontal(|ui| {
        is_dragged = ui.add(drag).on_hover_text(hint).changed();
        if limits.can_reset && object.has(key) {
            is_reset = ui.small_button("reset").clicked();
        }
    });
    if is_dragged {
        return set(number);
    }
    is_reset.then_some(Change::Remove)
}

fn count(ui: &mut Ui, given: Option<f32>) -> Option<Change> {
    let mut count = given.unwrap_or(1.0) as u32;
    let drag = DragValue::new(&mut count)
        .range(1..=MAX_COUNT)
        .clamp_existing_to_range(false)
        .speed(0.1);
    let hint = format!("From 1 to {MAX_COUNT}");
    let is_changed = ui.add(drag).on_hover_text(hint).changed();
    if is_changed { set(count as f32) } else { None }
}

fn choice(
    ui: &mut Ui,
    key: &str,
    given: Option<&str>,
    names: &[&str],
    absent: Option<&str>,
) -> Option<Change> {
    let default = absent.or(names.first().copied());
    let shown = given.or(default).unwrap_or_default();
    let list = ComboBox::from_id_salt(key).width(140.0).height(320.0);
    let mut change = None;
    list.selected_text(shown).show_ui(ui, |ui| {
        if let Some(name) = absent
            && ui.selectable_label(name == shown, name).clicked()
        {
            change = Some(Change::Remove);
        }
        for &name in names {
            if ui.selectable_label(name == shown, name).clicked() {
                change = set(name);
            }
        }
    });
    change
}

fn text(
    ui: &mut Ui,
    given: Option<&str>,
    longest: usize,
    new_box: fn(&mut String) -> TextEdit<'_>,
) -> Option<Change> {
    let mut text = given.unwrap_or_default().to_owned();
    let text_box = new_box(&mut text).char_limit(longest).desired_width(165.0);
    let text_box = ui.add(text_box);
    if ui
        .data_mut(|data| data.remove_temp::<()>(wish_to_type()))
        .is_some()
    {
        text_box.request_focus();
        select_all(&text_box, &text);
    }
    if text_box.changed() {
        set(text.as_str())
    } else {
        None
    }
}

fn wish_to_type() -> Id {
    Id::unique("wish to type")
}

/// Gives the focus to the next text box that is shown, with its text selected.
pub(super) fn type_in_next_box(ui: &Ui) {
    ui.data_mut(|data| data.insert_temp(wish_to_type(), ()));
}

pub(super) fn select_all(text_box: &Response, text: &str) {
    let mut state = TextEdit::load_state(&text_box.ctx, text_box.id).unwrap_or_default();
    let all = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
    state.cursor.set_char_range(Some(all));
    state.store(&text_box.ctx, text_box.id);
}

fn color(ui: &mut Ui, given: Option<&str>, in_use: u32) -> Option<Change> {
    let own = given.and_then(|text| u32::from_str_radix(text.strip_prefix('#')?, 16).ok());
    let [_, mut rgb @ ..] = own.unwrap_or(in_use).to_be_bytes();
    if !ui.color_edit_button_srgb(&mut rgb).changed() {
        return None;
    }
    let [red, green, blue] = rgb;
    set(format!("#{red:02x}{green:02x}{blue:02x}").as_str())
}
