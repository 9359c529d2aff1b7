//! The named colours, and the wheel of hues.

use beamline::prelude::*;

struct Swatches;

impl Game for Swatches {
    fn tick(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas, _: &Frame) {
        canvas.set_look(Look::CLEAN.with_bloom(0.1));
        let rows = Rect::new(vec2(50.0, 40.0), vec2(1180.0, 520.0)).rows::<3>(20.0);
        let areas = rows.iter().flat_map(|row| row.columns::<7>(20.0));
        let label = Text::new(20.0, Color::SILVER).aligned(Align::Center);
        for ((name, color), area) in Color::NAMED.iter().zip(areas) {
            let swatch = Rect::new(area.min, area.size() - Vec2::Y * 50.0);
            canvas.fill_rect(swatch, *color);
            canvas.rect(swatch, Stroke::new(2.0, Color::CHARCOAL));
            canvas.text(name, swatch.at(vec2(0.5, 1.15)), label);
        }
        let strip = Rect::new(vec2(50.0, 590.0), vec2(1180.0, 80.0));
        for (step, area) in strip.columns::<36>(4.0).into_iter().enumerate() {
            canvas.fill_rect(area, Color::hsv(step as f32 * 10.0, 0.85, 1.0));
        }
    }
}

fn main() -> ExitCode {
    App::new("Colors").launch(Swatches)
}
