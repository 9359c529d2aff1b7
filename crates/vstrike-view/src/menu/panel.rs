//! A page in a frame, which is as tall as its parts and unfolds as it appears.

use super::page::Page;
use super::{fitting, rows};
use crate::art::{INK, LETTERS_PER_SECOND, MIDDLE, VOID};
use beamline::{Affine2, Canvas, Color, Rect, Stroke, Text, Vec2, vec2};
use vstrike_rules::shape::Shape;

const CENTER: Vec2 = vec2(MIDDLE, 344.0);
const WIDE: f32 = 880.0;
const NARROW: f32 = 600.0;
/// A page with more figures than this is a table, and needs the wide frame.
const MOST_NARROW_FIGURES: usize = 5;
/// From the frame's sides to its contents.
const PADDING: f32 = 70.0;
/// The room that the heading takes, and the room left under the last part.
const HEAD: f32 = 112.0;
const FOOT: f32 = 16.0;
/// Under the prose, and under the figures.
const GAP: f32 = 24.0;
const PICTURE_HEIGHT: f32 = 150.0;

/// Where each part of a page starts, counted from the end of its heading.
struct Layout {
    prose: f32,
    figures: f32,
    choices: f32,
    end: f32,
}

impl Layout {
    fn new(page: &Page, prose_text: Text) -> Self {
        let mut y = 0.0;
        if page.fitting.is_some() {
            y += PICTURE_HEIGHT;
        }
        let prose = y;
        if !page.prose.is_empty() {
            y += prose_text.measure(&page.prose).y + 8.0 + GAP;
        }
        let figures = y;
        if !page.figures.is_empty() {
            y += rows::height_of_figures(page) + GAP;
        }
        Self {
            prose,
            figures,
            choices: y,
            end: y + rows::height_of_choices(page),
        }
    }
}

pub(super) fn draw(
    canvas: &mut Canvas,
    page: &Page,
    heading: &str,
    color: Color,
    ship: &Shape,
    age: f32,
) {
    let is_wide =
        !page.prose.is_empty() || page.figures.len() > MOST_NARROW_FIGURES || page.is_table();
    let width = if is_wide { WIDE } else { NARROW };
    let reach = width * 0.5 - PADDING;
    let prose_text = Text::new(15.0, INK).spacing(0.6).wrapped(reach * 2.0);
    let layout = Layout::new(page, prose_text);
    let area = Rect::centered(CENTER, vec2(width, HEAD + FOOT + layout.end));

    let canvas = &mut canvas.transformed(unfolding(age));
    draw_frame(canvas, area, color);
    draw_heading(canvas, area, heading, color, reach);
    let top = area.min.y + HEAD;
    if let Some(special) = page.fitting {
        let at = vec2(MIDDLE, top + PICTURE_HEIGHT * 0.36);
        let stand = Affine2::from_scale_angle_translation(Vec2::splat(1.8), 0.0, at);
        fitting::draw(&mut canvas.transformed(stand), ship, special, age);
    }
    let typed = prose_text.revealed((age * LETTERS_PER_SECOND) as usize);
    canvas.text(&page.prose, vec2(MIDDLE - reach, top + layout.prose), typed);
    rows::draw_figures(canvas, page, top + layout.figures, reach);
    rows::draw_choices(canvas, page, top + layout.choices, reach, age);
}

/// It opens from a line through its middle, in a sixth of a second.
fn unfolding(age: f32) -> Affine2 {
    let progress = (age * 6.0).min(1.0);
    let height = (1.0 - (1.0 - progress).powi(3)).max(0.01);
    let shift = Vec2::Y * CENTER.y * (1.0 - height);
    Affine2::from_scale_angle_translation(vec2(1.0, height), 0.0, shift)
}

/// A rectangle with two of its corners cut off.
fn draw_frame(canvas: &mut Canvas, Rect { min, max }: Rect, color: Color) {
    const CUT: f32 = 26.0;
    let outline = [
        min + Vec2::X * CUT,
        min.with_x(max.x),
        max - Vec2::Y * CUT,
        max - Vec2::X * CUT,
        min.with_y(max.y),
        min + Vec2::Y * CUT,
    ];
    canvas.fill_polygon(outline, VOID.alpha(0.99));
    canvas.polygon(outline, Stroke::new(1.8, color));
}

fn draw_heading(canvas: &mut Canvas, area: Rect, heading: &str, color: Color, reach: f32) {
    let size = (reach * 1.8 / heading.chars().count() as f32).min(30.0);
    let text = rows::centered(size, color.intensity(1.5)).weight(size * 0.09);
    canvas.text(heading, vec2(MIDDLE, area.min.y + 47.0 - size * 0.5), text);
    let y = area.min.y + 84.0;
    let rule = Stroke::new(1.0, color.intensity(0.25));
    canvas.line(vec2(area.min.x + 50.0, y), vec2(area.max.x - 50.0, y), rule);
}
