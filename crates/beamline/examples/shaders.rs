//! A game's own WGSL: a paint that dissolves a sprite, and a post pass that sends out a shock wave.

use beamline::prelude::*;
use beamline::{Paint, Sampling, Shader, SpriteSheet};

const DISSOLVE: &str = "fn shade(input: Input) -> vec4f {
    let texel = floor(input.uv * input.size);
    let left = noise(texel * 0.35).x - input.values[0];
    let color = sample(input.uv);
    let ember = vec4f(4.0, 1.2, 0.2, 1.0) * color.a;
    return select(select(color, ember, left < 0.07), vec4f(0.0), left < 0.0);
}";

const SHOCK: &str = "fn shade(input: Input) -> vec4f {
    let outward = (input.uv - 0.5) * input.size / input.size.y;
    let from_ring = (length(outward) - input.values[0]) * 14.0;
    let push = outward * from_ring * exp(-from_ring * from_ring) * 0.12;
    return vec4f(sample(input.uv - push * 1.2).r, sample(input.uv - push).gba);
}";

struct Stage {
    sheet: SpriteSheet,
    dissolve: Shader,
    shock: Shader,
}

impl Game for Stage {
    fn tick(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let phase = (frame.time * 0.4).fract() as f32;
        let line = Stroke::new(2.0, Color::BLUE);
        for step in 0..32 {
            let at = step as f32 * 40.0 + 20.0;
            canvas.line(vec2(at, 0.0), vec2(at, 720.0), line);
            canvas.line(vec2(0.0, at), vec2(1280.0, at), line);
        }
        let paint = Paint::new(self.dissolve).sprite(self.sheet.cell(0));
        canvas.paint(
            Rect::centered(vec2(640.0, 360.0), Vec2::splat(340.0)),
            paint.values([phase * 0.8]),
        );

        canvas.set_post(Paint::new(self.shock).values([phase]));
        canvas.after_post(|over| {
            over.text(
                "SCORE 4200",
                vec2(50.0, 45.0),
                Text::new(36.0, Color::WHITE),
            )
        });
    }
}

fn main() -> ExitCode {
    App::new("Shaders").launch_with(|resources| {
        let art = Image::from_png(include_bytes!("assets/sheet.png"))?;
        let texture = resources.add_texture_with("sheet", &art, Sampling::SHARP)?;
        Ok(Stage {
            sheet: SpriteSheet::new(texture, uvec2(16, 16)),
            dissolve: resources.add_shader("dissolve.wgsl", DISSOLVE)?,
            shock: resources.add_shader("shock.wgsl", SHOCK)?,
        })
    })
}
