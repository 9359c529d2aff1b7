//! Drawing into textures: a coarse one in each frame, and one that keeps all that is drawn on it.

use beamline::prelude::*;
use beamline::{Sampling, Sprite};

const PAPER: u32 = 512;

struct Plotter {
    paper: Texture,
}

/// Where the pen is at a moment, within 1 of the origin.
fn pen(time: f64) -> Vec2 {
    Vec2::from_angle(time as f32 * 2.0) * 0.55 + Vec2::from_angle(time as f32 * -9.2) * 0.38
}

impl Game for Plotter {
    fn tick(&mut self, context: &mut Context) {
        let now = context.elapsed();
        let ends =
            [now, now + f64::from(context.dt())].map(|time| (pen(time) + 1.0) * PAPER as f32 / 2.0);
        let ink = Stroke::new(3.0, Color::hsv(now as f32 * 25.0, 0.7, 1.0));
        if let Err(error) = context.paint(self.paper, |paper| paper.polyline(ends, ink)) {
            eprintln!("{error}");
        }
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let [left, right] = Rect::new(vec2(80.0, 70.0), vec2(1120.0, 520.0)).columns(80.0);
        let coarse = canvas.render_target(uvec2(40, 40), Sampling::SHARP, |small| {
            small.fill_rect(small.visible(), Color::NAVY);
            small.text("8", vec2(14.0, 10.0), Text::new(20.0, Color::GOLD));
            small.circle(
                (pen(frame.time) + 1.0) * 20.0,
                7.0,
                Stroke::new(2.0, Color::PINK),
            );
        });
        canvas.sprite_in(Sprite::new(coarse), left);
        canvas.texture(self.paper, right, Color::WHITE);
        let label = Text::new(26.0, Color::SILVER).aligned(Align::Center);
        canvas.text("render_target", left.at(vec2(0.5, 1.08)), label);
        canvas.text("Context::paint", right.at(vec2(0.5, 1.08)), label);
    }
}

fn main() -> ExitCode {
    App::new("Targets").launch_with(|resources| {
        let blank = Image::from_fn(uvec2(PAPER, PAPER), |_| [0; 4]);
        let paper = resources.add_texture("paper", &blank)?;
        Ok(Plotter { paper })
    })
}
