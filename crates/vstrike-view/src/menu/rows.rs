//! The lines of a page. They extend `reach` to each side of the field's middle.

use super::page::{Page, Row};
use crate::art::{GOLD, INK, MIDDLE, pulse};
use beamline::{Align, Canvas, Color, Stroke, Text, vec2};

const CHOICE_HEIGHT: f32 = 36.0;
const FIGURE_HEIGHT: f32 = 30.0;
/// A longer list scrolls.
const MOST_CHOICES: usize = 12;

pub(super) fn centered(size: f32, color: Color) -> Text<'static> {
    Text::new(size, color)
        .spacing(size * 0.2)
        .aligned(Align::Center)
}

pub(super) fn height_of_figures(page: &Page) -> f32 {
    page.figures.len() as f32 * FIGURE_HEIGHT
}

pub(super) fn height_of_choices(page: &Page) -> f32 {
    page.choices.len().min(MOST_CHOICES) as f32 * CHOICE_HEIGHT
}

pub(super) fn draw_figures(canvas: &mut Canvas, page: &Page, top: f32, reach: f32) {
    let label = Text::new(14.0, INK.intensity(0.6)).spacing(2.0);
    let value = Text::new(14.0, Color::WHITE.intensity(0.8)).spacing(2.0);
    for (index, figure) in page.figures.iter().enumerate() {
        let y = top + index as f32 * FIGURE_HEIGHT;
        columns(canvas, figure, y, reach, label, value);
    }
}

pub(super) fn draw_choices(canvas: &mut Canvas, page: &Page, top: f32, reach: f32, age: f32) {
    let count = page.choices.len();
    // The selection stays in the middle, as far as the list's ends allow.
    let centering = page.selected.saturating_sub(MOST_CHOICES / 2);
    let first = centering.min(count.saturating_sub(MOST_CHOICES));
    let is_table = page.is_table();
    for index in first..count.min(first + MOST_CHOICES) {
        let row = &page.choices[index];
        let y = top + (index - first) as f32 * CHOICE_HEIGHT;
        let is_selected = index == page.selected;
        let color = if is_selected {
            GOLD.intensity(1.4)
        } else {
            INK.intensity(0.5)
        };
        let color = color.intensity(if row.is_locked { 0.25 } else { 1.0 });
        let half_width = if is_table {
            let text = Text::new(15.0, color).spacing(2.0);
            columns(canvas, row, y + 1.0, reach, text, text);
            reach
        } else {
            let text = centered(17.0, color);
            canvas.text(&row.label, vec2(MIDDLE, y), text);
            text.measure(&row.label).x * 0.5
        };
        if is_selected {
            chevrons(canvas, y, half_width + 20.0 + 5.0 * pulse(age, 1.2));
        }
    }
    if count > MOST_CHOICES {
        scroll_bar(canvas, MIDDLE + reach + 50.0, top, first, count);
    }
}

/// A row's label on the left, and its values from the right.
fn columns(canvas: &mut Canvas, row: &Row, y: f32, reach: f32, label: Text, value: Text) {
    canvas.text(&row.label, vec2(MIDDLE - reach, y), label);
    let step = (420.0 / row.values.len() as f32).min(200.0);
    for (column, words) in row.values.iter().rev().enumerate() {
        let right = MIDDLE + reach - column as f32 * step;
        canvas.text(words, vec2(right, y), value.aligned(Align::Right));
    }
}

/// Points at the selected row from both sides.
fn chevrons(canvas: &mut Canvas, y: f32, reach: f32) {
    for side in [-1.0, 1.0] {
        let chevron = [vec2(9.0, 0.0), vec2(0.0, 8.5), vec2(9.0, 17.0)]
            .map(|point| vec2(MIDDLE + (reach + point.x) * side, y + point.y));
        canvas.polyline(chevron, Stroke::new(2.2, GOLD.intensity(1.4)));
    }
}

fn scroll_bar(canvas: &mut Canvas, x: f32, top: f32, first: usize, count: usize) {
    let height = (MOST_CHOICES as f32 - 0.5) * CHOICE_HEIGHT;
    let at = |row: usize| vec2(x, top + height * row as f32 / count as f32);
    canvas.line(at(0), at(count), Stroke::new(1.0, INK.intensity(0.15)));
    let thumb = Stroke::new(3.0, INK.intensity(0.7));
    canvas.line(at(first), at(first + MOST_CHOICES), thumb);
}
