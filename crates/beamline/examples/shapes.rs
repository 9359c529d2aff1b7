//! A retained shape: recorded once, and placed hundreds of times in one draw.

use beamline::prelude::*;

/// Turning by this for each spreads them evenly, like the seeds of a sunflower.
const GOLDEN_ANGLE: f32 = 2.399_963;

struct Shoal(Shape);

impl Game for Shoal {
    fn tick(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        for fish in (4_u16..420).map(f32::from) {
            let distance = fish.sqrt() * 35.0;
            let turn = fish * GOLDEN_ANGLE + frame.time as f32 * 0.2;
            let place = vec2(640.0, 360.0) + Vec2::from_angle(turn) * distance;
            let scale = Vec2::splat(0.5 + distance / 900.0);
            let transform = Affine2::from_scale_angle_translation(scale, turn + 1.6, place);
            let tint = Color::hex(0xffc050).mix(Color::hex(0x30a0ff), distance / 500.0);
            canvas.shape(&self.0, transform, tint);
        }
    }
}

fn draw_fish(canvas: &mut Canvas) {
    let mut body = Path::new();
    body.move_to(vec2(24.0, 0.0))
        .quad_to(vec2(4.0, 22.0), vec2(-22.0, -9.0))
        .line_to(vec2(-22.0, 9.0))
        .quad_to(vec2(4.0, -22.0), vec2(24.0, 0.0));
    canvas.fill_path(&body, Color::WHITE.intensity(0.08));
    canvas.stroke_path(&body, Stroke::new(2.0, Color::WHITE));
}

fn main() -> ExitCode {
    App::new("Shapes").launch_with(|resources| {
        let bounds = Rect::centered(Vec2::ZERO, Vec2::splat(60.0));
        Ok(Shoal(resources.add_shape("fish", bounds, draw_fish)?))
    })
}
