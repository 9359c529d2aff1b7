//! Every screen that is not the game: a page of text and choices, over the world.

use crate::art::{DANGER, GOLD, INK, VOID, draw_shape, pulse, regular};
use beamline::{Affine2, Align, Canvas, Color, Rect, Stroke, Text, Vec2, vec2};
use vstrike_rules::shape::Shape;
use vstrike_rules::{FIELD, Special};

/// How fast a page's prose is typed.
pub const LETTERS_PER_SECOND: f32 = 55.0;
const MIDDLE: f32 = FIELD.x * 0.5;
const ROW: f32 = 36.0;
const FIGURE: f32 = 30.0;
/// A longer list scrolls.
const MAX_ROWS: usize = 12;
const PICTURE: f32 = 150.0;

/// A line of a page.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// What it is.
    pub label: String,
    /// Its values, in columns on the right.
    pub values: Vec<String>,
    /// Whether it cannot be chosen yet.
    pub is_locked: bool,
}

/// What a screen says. Its parts appear in this order, and any may be empty.
#[derive(Clone, Debug, Default)]
pub struct Page {
    /// Its heading and that heading's colour. The page with none is the title screen.
    pub heading: Option<(String, Color)>,
    /// The weapon to show on the ship.
    pub fitting: Option<Special>,
    /// Text that is typed out.
    pub prose: String,
    /// Lines to read.
    pub figures: Vec<Row>,
    /// Lines to choose from.
    pub choices: Vec<Row>,
    /// The index of the selected choice.
    pub selected: usize,
    /// A line at the foot of the screen.
    pub hint: String,
}

fn centered(size: f32, color: Color) -> Text<'static> {
    Text::new(size, color)
        .spacing(size * 0.2)
        .aligned(Align::Center)
}

/// Draws a page that has been up for `age` seconds.
pub fn draw_page(window: &mut Canvas, page: &Page, ship: &Shape, age: f32) {
    let mut canvas = window.fitted(FIELD);
    canvas.fill_rect(canvas.visible(), VOID.alpha(0.68));
    match &page.heading {
        Some((heading, color)) => panel(&mut canvas, page, (heading, *color), ship, age),
        None => {
            logo(&mut canvas, age);
            choices(&mut canvas, page, 370.0, 0.0, age);
        }
    }
    for (color, weight) in [(VOID, 12.0), (INK.intensity(0.8), 1.3)] {
        canvas.text(
            &page.hint,
            vec2(MIDDLE, 674.0),
            centered(11.0, color).weight(weight).wrapped(1200.0),
        );
    }
}

fn logo(canvas: &mut Canvas, age: f32) {
    let slant = Affine2::from_cols(vec2(1.3, 0.0), vec2(-0.24, 1.0), vec2(MIDDLE + 12.0, 140.0));
    let mut logo = canvas.transformed(slant);
    let letters = |color, weight| {
        Text::new(104.0, color)
            .weight(weight)
            .spacing(2.0)
            .aligned(Align::Center)
    };
    // A wide stroke with a narrower dark one inside it leaves an outline.
    for (depth, color) in [
        (2.0, DANGER.intensity(0.25)),
        (1.0, DANGER.intensity(1.1)),
        (0.0, INK.intensity(2.0 + 0.5 * pulse(age, 0.3))),
    ] {
        logo.text("VSTRIKE", vec2(5.0, 6.0) * depth, letters(color, 17.0));
        logo.text(
            "VSTRIKE",
            vec2(5.0, 6.0) * depth,
            letters(VOID.mix(color, 0.015), 12.5),
        );
    }
    canvas.text(
        "A VECTOR SHOOTER",
        vec2(MIDDLE, 296.0),
        centered(14.0, INK.intensity(0.7)).spacing(12.0),
    );
}

fn panel(
    canvas: &mut Canvas,
    page: &Page,
    (heading, color): (&str, Color),
    ship: &Shape,
    age: f32,
) {
    let is_wide = !page.prose.is_empty()
        || page.figures.len() > 5
        || page.choices.iter().any(|row| !row.values.is_empty());
    let width = if is_wide { 880.0 } else { 600.0 };
    let reach = width * 0.5 - 70.0;
    let prose = Text::new(15.0, INK).spacing(0.6).wrapped(reach * 2.0);
    let section = |height: f32| if height > 0.0 { height + 24.0 } else { 0.0 };
    let heights = [
        page.fitting.map_or(0.0, |_| PICTURE),
        if page.prose.is_empty() {
            0.0
        } else {
            section(prose.measure(&page.prose).y + 8.0)
        },
        section(page.figures.len() as f32 * FIGURE),
        page.choices.len().min(MAX_ROWS) as f32 * ROW,
    ];
    let Rect { min, max } = Rect::centered(
        vec2(MIDDLE, 344.0),
        vec2(width, 128.0 + heights.iter().sum::<f32>()),
    );
    let opening = (1.0 - (1.0 - (age * 6.0).min(1.0)).powi(3)).max(0.01);
    let mut canvas = canvas.transformed(Affine2::from_scale_angle_translation(
        vec2(1.0, opening),
        0.0,
        Vec2::Y * 344.0 * (1.0 - opening),
    ));
    let outline = [
        min + Vec2::X * 26.0,
        min.with_x(max.x),
        max - Vec2::Y * 26.0,
        max - Vec2::X * 26.0,
        min.with_y(max.y),
        min + Vec2::Y * 26.0,
    ];
    canvas.fill_polygon(outline, VOID.alpha(0.99));
    canvas.polygon(outline, Stroke::new(1.8, color));
    let size = 30.0_f32.min(reach * 1.8 / heading.chars().count() as f32);
    canvas.text(
        heading,
        vec2(MIDDLE, min.y + 47.0 - size * 0.5),
        centered(size, color.intensity(1.5)).weight(size * 0.09),
    );
    canvas.line(
        vec2(min.x + 50.0, min.y + 84.0),
        vec2(max.x - 50.0, min.y + 84.0),
        Stroke::new(1.0, color.intensity(0.25)),
    );

    let top = |part: usize| min.y + 112.0 + heights[..part].iter().sum::<f32>();
    if let Some(special) = page.fitting {
        let stand = Affine2::from_scale_angle_translation(
            Vec2::splat(1.8),
            0.0,
            vec2(MIDDLE, top(0) + PICTURE * 0.36),
        );
        fitting(&mut canvas.transformed(stand), ship, special, age);
    }
    canvas.text(
        &page.prose,
        vec2(MIDDLE - reach, top(1)),
        prose.revealed((age * LETTERS_PER_SECOND) as usize),
    );
    for (index, figure) in page.figures.iter().enumerate() {
        let styles = [INK.intensity(0.6), Color::WHITE.intensity(0.8)]
            .map(|color| Text::new(14.0, color).spacing(2.0));
        columns(
            &mut canvas,
            figure,
            top(2) + index as f32 * FIGURE,
            reach,
            styles,
        );
    }
    choices(&mut canvas, page, top(3), reach, age);
}

/// The ship on its stand, trying a weapon.
fn fitting(canvas: &mut Canvas, ship: &Shape, special: Special, age: f32) {
    draw_shape(canvas, ship, 0.0, 1.0, age);
    let flown = (age * 0.8).fract();
    let light = Stroke::new(1.5, GOLD.intensity(2.0 * (1.0 - flown)).additive());
    for side in [-1.0, 1.0] {
        let arc = |share: f32| {
            vec2(
                share * share * 170.0,
                side * (16.0 + 14.0 * (share * 4.0).sin()),
            )
        };
        match special {
            Special::Missiles => canvas.polyline(
                (0..8).map(|step| arc((flown - step as f32 * 0.025).max(0.0))),
                light.fading_to(Color::CLEAR),
            ),
            Special::Shield => canvas.polygon(
                regular(Vec2::ZERO, 38.0, 6, age * side),
                Stroke::new(1.0, GOLD.intensity(0.7)),
            ),
            Special::Emp => canvas.arc(
                Vec2::ZERO,
                30.0 + flown * 130.0,
                (side + 1.0) * std::f32::consts::FRAC_PI_2 - 0.24,
                0.48,
                light,
            ),
            Special::RearGun => canvas.line(
                vec2(-24.0 - flown * 140.0, side * 6.0),
                vec2(-50.0 - flown * 140.0, side * 6.0),
                light,
            ),
        }
    }
}

fn columns(canvas: &mut Canvas, row: &Row, y: f32, reach: f32, [label, value]: [Text; 2]) {
    canvas.text(&row.label, vec2(MIDDLE - reach, y), label);
    let step = (420.0 / row.values.len() as f32).min(200.0);
    for (column, text) in row.values.iter().rev().enumerate() {
        canvas.text(
            text,
            vec2(MIDDLE + reach - column as f32 * step, y),
            value.aligned(Align::Right),
        );
    }
}

fn choices(canvas: &mut Canvas, page: &Page, top: f32, reach: f32, age: f32) {
    let first = page
        .selected
        .saturating_sub(MAX_ROWS / 2)
        .min(page.choices.len().saturating_sub(MAX_ROWS));
    let is_table = page.choices.iter().any(|row| !row.values.is_empty());
    for (index, row) in page.choices.iter().enumerate().skip(first).take(MAX_ROWS) {
        let (y, is_selected) = (top + (index - first) as f32 * ROW, index == page.selected);
        let color = if is_selected {
            GOLD.intensity(1.4)
        } else {
            INK.intensity(0.5)
        }
        .intensity(if row.is_locked { 0.25 } else { 1.0 });
        let style = centered(17.0, color);
        if is_table {
            columns(
                canvas,
                row,
                y + 1.0,
                reach,
                [Text::new(15.0, color).spacing(2.0); 2],
            );
        } else {
            canvas.text(&row.label, vec2(MIDDLE, y), style);
        }
        let half = if is_table {
            reach
        } else {
            style.measure(&row.label).x * 0.5
        } + 20.0
            + 5.0 * pulse(age, 1.2);
        for side in [-1.0, 1.0].into_iter().filter(|_| is_selected) {
            let chevron = [vec2(9.0, 0.0), vec2(0.0, 8.5), vec2(9.0, 17.0)]
                .map(|point| vec2(MIDDLE + (half + point.x) * side, y + point.y));
            canvas.polyline(chevron, Stroke::new(2.2, GOLD.intensity(1.4)));
        }
    }
    if page.choices.len() > MAX_ROWS {
        let at = |row: usize| {
            vec2(
                MIDDLE + reach + 50.0,
                top + (MAX_ROWS as f32 - 0.5) * ROW * row as f32 / page.choices.len() as f32,
            )
        };
        canvas.line(
            at(0),
            at(page.choices.len()),
            Stroke::new(1.0, INK.intensity(0.15)),
        );
        canvas.line(
            at(first),
            at(first + MAX_ROWS),
            Stroke::new(3.0, INK.intensity(0.7)),
        );
    }
}
