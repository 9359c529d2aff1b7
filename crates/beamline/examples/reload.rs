//! Files that are read again when they change. Edit any of them while this runs, or break one.

use beamline::prelude::*;
use beamline::{Live, Paint, Sampling, Shader, Sprite, Svg};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples");

struct Desk {
    sheet: Texture,
    rocket: Live<Svg>,
    plasma: Shader,
}

impl Game for Desk {
    fn tick(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas, _: &Frame) {
        canvas.set_look(Look::PLAIN);
        canvas.set_backdrop(Backdrop::solid(Color::CHARCOAL));
        let areas = Rect::new(vec2(40.0, 150.0), vec2(1200.0, 380.0)).columns(30.0);
        let [left, middle, right] = areas;
        canvas.sprite(Sprite::new(self.sheet).scaled(3.0), left.center());
        let rocket = &self.rocket.get().shape;
        canvas.shape(rocket, rocket.bounds().fitted_in(&middle), Color::WHITE);
        canvas.paint(right, Paint::new(self.plasma));
        let label = Text::new(24.0, Color::SILVER).aligned(Align::Center);
        for (name, area) in ["assets/sheet.png", "rocket.svg", "assets/plasma.wgsl"]
            .into_iter()
            .zip(areas)
        {
            canvas.text(name, area.at(vec2(0.5, 1.1)), label);
        }
    }
}

fn main() -> ExitCode {
    App::new("Reload").launch_with(|resources| {
        Ok(Desk {
            sheet: resources.load_texture(format!("{FOLDER}/assets/sheet.png"), Sampling::SHARP)?,
            rocket: resources.load_svg(format!("{FOLDER}/rocket.svg"))?,
            plasma: resources.load_shader(format!("{FOLDER}/assets/plasma.wgsl"))?,
        })
    })
}
