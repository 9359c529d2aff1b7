//! A retained shape: recorded once, and placed hundreds of times in one draw.

use beamline::prelude::*;

struct Shoal(Shape);

impl Game for Shoal {
    fn tick(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        for fish in (4_u16..420).map(f32::from) {
            let (distance, turn) = (fish.sqrt() * 35.0, fish * 2.399_963 + frame.time as f32 * 0.2);
            let place = vec2(640.0, 360.0) + Vec2::from_angle(turn) * distance;
            let transform =
                Affine2::from_scale_angle_translation(Vec2::splat(0.5 + distance / 900.0), turn + 1.6, place);
            canvas.shape(&self.0, transform, Color::hex(0xffc050).mix(Color::hex(0x30a0ff), distance / 500.0));
        }
    }
}

fn main() -> ExitCode {
    App::new("Shapes").launch_with(|resources| {
        let mut body = Path::new();
        body.move_to(vec2(24.0, 0.0)).quad_to(vec2(4.0, 22.0), vec2(-22.0, -9.0)).line_to(vec2(-22.0, 9.0));
        body.quad_to(vec2(4.0, -22.0), vec2(24.0, 0.0));
        let fish = resources.add_shape("fish", Rect::centered(Vec2::ZERO, Vec2::splat(60.0)), |canvas| {
            canvas.fill_path(&body, Color::WHITE.intensity(0.08));
            canvas.stroke_path(&body, Stroke::new(2.0, Color::WHITE));
        })?;
        Ok(Shoal(fish))
    })
}
