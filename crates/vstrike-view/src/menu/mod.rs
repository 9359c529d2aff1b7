//! Every screen that is not the game: a page of text and choices, over the world.

mod fitting;
mod layout;
mod page;
mod panel;
mod rows;

pub use layout::Spot;
pub use page::{Medal, Page, Row};

use crate::art::{DANGER, INK, MIDDLE, VOID, draw_rimmed, pulse};
use beamline::{Affine2, Align, Canvas, Color, Text, vec2};
use layout::Layout;
use rows::centered;
use vstrike_rules::FIELD;
use vstrike_rules::shape::Shape;

/// Draws a page that has been up for `age` seconds.
pub fn draw_page(window: &mut Canvas, page: &Page, ship: &Shape, age: f32) {
    let canvas = &mut window.fitted(FIELD);
    canvas.fill_rect(canvas.visible(), VOID.alpha(0.68));
    match &page.heading {
        Some((heading, color)) => panel::draw(canvas, page, heading, *color, ship, age),
        None => {
            logo(canvas, age);
            rows::draw_choices(canvas, page, &Layout::new(page), age);
        }
    }
    let at = vec2(MIDDLE, 688.0);
    let hint = |color: Color| centered(11.0, color).wrapped(1200.0).weight(1.3);
    draw_rimmed(canvas, &page.hint, at, hint, INK.intensity(0.8), 12.0);
}

fn logo(canvas: &mut Canvas, age: f32) {
    let slant = Affine2::from_cols(vec2(1.3, 0.0), vec2(-0.24, 1.0), vec2(MIDDLE + 12.0, 140.0));
    let mut slanted = canvas.transformed(slant);
    let letters = |color: Color, weight: f32| {
        Text::new(104.0, color)
            .weight(weight)
            .spacing(2.0)
            .aligned(Align::Center)
    };
    // A wide stroke with a narrower dark one inside it leaves an outline.
    let mut outline = |depth: f32, color: Color| {
        let at = vec2(5.0, 6.0) * depth;
        slanted.text("VSTRIKE", at, letters(color, 17.0));
        slanted.text("VSTRIKE", at, letters(VOID.mix(color, 0.015), 12.5));
    };
    outline(2.0, DANGER.intensity(0.25));
    outline(1.0, DANGER.intensity(1.1));
    outline(0.0, INK.intensity(2.0 + 0.5 * pulse(age, 0.3)));
    let subtitle = centered(14.0, INK.intensity(0.7)).spacing(12.0);
    canvas.text("A VECTOR SHOOTER", vec2(MIDDLE, 296.0), subtitle);
}
