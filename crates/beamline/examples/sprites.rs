//! Sprites from a sheet, and the ways of reading a texture: smooth, nearest, sharp, repeating and
//! mipmapped.

use beamline::prelude::*;
use beamline::{Sampling, Sprite, SpriteSheet};

const RUN: std::ops::Range<u32> = 2..6;

struct Gallery {
    sheets: Vec<(&'static str, SpriteSheet)>,
    floors: Vec<(&'static str, Texture)>,
}

impl Game for Gallery {
    fn tick(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        canvas.set_backdrop(Backdrop::solid(Color::NAVY));
        let label = Text::new(24.0, Color::SILVER).aligned(Align::Center);
        let [top, bottom] = canvas.visible().grown(-40.0).rows(40.0);
        let tilt = (frame.time as f32).sin() * 0.2;
        for ((name, sheet), area) in self.sheets.iter().zip(top.columns::<3>(40.0)) {
            let runner = sheet.looping(RUN, 10.0, frame.time).scaled(13.3);
            canvas.sprite(runner, Pose::new(area.at(vec2(0.5, 0.4)), tilt));
            canvas.text(name, area.at(vec2(0.5, 0.9)), label);
        }
        for ((name, floor), area) in self.floors.iter().zip(bottom.columns::<2>(40.0)) {
            // A part that reaches far beyond a repeating texture tiles it.
            let part = Rect::new(Vec2::X * frame.time as f32 * 30.0, vec2(3900.0, 1600.0));
            canvas.sprite_in(
                Sprite::new(*floor).part(part),
                Rect::new(area.min, area.size() * vec2(1.0, 0.8)),
            );
            canvas.text(name, area.at(vec2(0.5, 0.9)), label);
        }
    }
}

fn main() -> ExitCode {
    App::new("Sprites").launch_with(|resources| {
        let art = Image::from_png(include_bytes!("assets/sheet.png"))?;
        let mut sheets = Vec::new();
        for (name, sampling) in [
            ("SMOOTH", Sampling::SMOOTH),
            ("NEAREST", Sampling::NEAREST),
            ("SHARP", Sampling::SHARP),
        ] {
            let texture = resources.add_texture_with(name, &art, sampling)?;
            sheets.push((name, SpriteSheet::new(texture, uvec2(16, 16))));
        }
        let grating = Image::from_fn(uvec2(256, 256), |at| {
            let is_line = at.x % 16 < 3 || at.y % 16 < 3;
            let ground = [Color::TEAL, Color::PURPLE][((at / 128).element_sum() % 2) as usize];
            if is_line { Color::WHITE } else { ground }.to_rgba()
        });
        let repeating = Sampling::SMOOTH.repeating();
        let mut floors = Vec::new();
        for (name, sampling) in [
            ("REPEATING", repeating),
            ("WITH MIPMAPS", repeating.mipmapped()),
        ] {
            floors.push((name, resources.add_texture_with(name, &grating, sampling)?));
        }
        Ok(Gallery { sheets, floors })
    })
}
