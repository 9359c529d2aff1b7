//! The title screen, and the panels that stop the game.

use crate::style::{DANGER, GOLD, INK, VOID, pulse};
use beamline::{Affine2, Align, Canvas, Color, Rect, Stroke, Text, Vec2, vec2};
use std::fmt::Display;
use vstrike_rules::FIELD;

const MIDDLE: f32 = FIELD.x * 0.5;
const ROW: f32 = 44.0;
const CONTROLS: &str = "ARROWS / WASD  FLY      SPACE  FIRE      ESC  PAUSE      F11  FULLSCREEN";

/// A list of choices, one of them selected.
#[derive(Clone, Copy, Debug)]
pub struct Menu<'a> {
    /// The choices, from the top.
    pub items: &'a [&'a str],
    /// The index of the selected one.
    pub selected: usize,
    /// Seconds since the menu appeared.
    pub age: f32,
}

fn centered(size: f32, color: Color) -> Text<'static> {
    Text::new(size, color).spacing(size * 0.2).aligned(Align::Center)
}

/// Draws the title over whatever has been drawn.
pub fn draw_title(window: &mut Canvas, menu: Menu) {
    let mut canvas = window.fitted(FIELD);
    canvas.fill_rect(canvas.visible(), VOID.alpha(0.72));
    let slant = Affine2::from_cols(vec2(1.3, 0.0), vec2(-0.24, 1.0), vec2(MIDDLE + 12.0, 150.0));
    let mut logo = canvas.transformed(slant);
    let letters = |color, weight| Text::new(104.0, color).weight(weight).spacing(2.0).aligned(Align::Center);
    // A wide stroke with a narrower dark one inside it leaves an outline.
    for (depth, color) in [
        (2.0, DANGER.intensity(0.25)),
        (1.0, DANGER.intensity(1.1)),
        (0.0, INK.intensity(2.0 + 0.5 * pulse(menu.age, 0.3))),
    ] {
        logo.text("VSTRIKE", vec2(5.0, 6.0) * depth, letters(color, 17.0));
        logo.text("VSTRIKE", vec2(5.0, 6.0) * depth, letters(VOID.mix(color, 0.015), 12.5));
    }
    canvas.text("A VECTOR SHOOTER", vec2(MIDDLE, 306.0), centered(14.0, INK.intensity(0.7)).spacing(12.0));
    choices(&mut canvas, menu, 410.0);
    canvas.text(CONTROLS, vec2(MIDDLE, 672.0), centered(11.0, INK.intensity(0.75)).weight(1.3));
}

/// Draws a panel with a heading, rows of figures and a menu.
pub fn draw_panel(window: &mut Canvas, heading: &str, color: Color, figures: &[(&str, &dyn Display)], menu: Menu) {
    let mut canvas = window.fitted(FIELD);
    let opening = 1.0 - (1.0 - (menu.age * 6.0).min(1.0)).powi(3);
    canvas.fill_rect(canvas.visible(), VOID.alpha(0.6 * opening));
    let figures_height = figures.len() as f32 * 30.0 + if figures.is_empty() { 0.0 } else { 24.0 };
    let panel = Rect::centered(FIELD * 0.5, vec2(600.0, 136.0 + figures_height + menu.items.len() as f32 * ROW));
    let mut canvas = canvas.transformed(Affine2::from_scale_angle_translation(
        vec2(1.0, opening.max(0.01)),
        0.0,
        Vec2::Y * 360.0 * (1.0 - opening),
    ));
    let Rect { min, max } = panel;
    let outline = [
        min + Vec2::X * 26.0,
        min.with_x(max.x),
        max - Vec2::Y * 26.0,
        max - Vec2::X * 26.0,
        min.with_y(max.y),
        min + Vec2::Y * 26.0,
    ];
    canvas.fill_polygon(outline, VOID.alpha(0.96));
    canvas.polygon(outline, Stroke::new(1.8, color));
    canvas.text(heading, vec2(MIDDLE, min.y + 36.0), centered(32.0, color.intensity(1.5)).weight(2.8));
    canvas.line(
        vec2(min.x + 50.0, min.y + 92.0),
        vec2(max.x - 50.0, min.y + 92.0),
        Stroke::new(1.0, color.intensity(0.25)),
    );
    for (row, (name, value)) in figures.iter().enumerate() {
        let y = min.y + 116.0 + row as f32 * 30.0;
        canvas.text(name, vec2(MIDDLE - 160.0, y), Text::new(14.0, INK.intensity(0.6)).spacing(2.0));
        canvas.text(value, vec2(MIDDLE + 160.0, y), Text::new(14.0, Color::WHITE).spacing(2.0).aligned(Align::Right));
    }
    choices(&mut canvas, menu, min.y + 122.0 + figures_height);
}

fn choices(canvas: &mut Canvas, menu: Menu, top: f32) {
    for (row, item) in menu.items.iter().enumerate() {
        let at = vec2(MIDDLE, top + row as f32 * ROW);
        let style = centered(19.0, if row == menu.selected { GOLD.intensity(1.4) } else { INK.intensity(0.45) });
        canvas.text(item, at, style);
        if row == menu.selected {
            let reach = style.measure(item).x * 0.5 + 24.0 + 5.0 * pulse(menu.age, 1.2);
            for side in [-1.0, 1.0] {
                let chevron = [vec2(9.0, 1.0), vec2(0.0, 9.5), vec2(9.0, 18.0)]
                    .map(|point| at + vec2((reach + point.x) * side, point.y));
                canvas.polyline(chevron, Stroke::new(2.2, GOLD.intensity(1.4)));
            }
        }
    }
}
