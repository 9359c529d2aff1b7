//! Strokes, fills, gradients and clips.

use beamline::prelude::*;
use std::f32::consts::TAU;

const COLORS: [Color; 3] = [Color::hex(0x40e0ff), Color::hex(0xff4080), Color::hex(0xffd860)];

struct Paths {
    wave: Path,
    star: Path,
}

impl Game for Paths {
    fn tick(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let (time, [blue, red, gold]) = (frame.time as f32, COLORS);
        let corners = [(Cap::Butt, Join::Miter(4.0)), (Cap::Round, Join::Round), (Cap::Square, Join::Bevel)];
        for (row, ((cap, join), color)) in (0_u8..).zip(corners.into_iter().zip(COLORS)) {
            let zigzag = (0_u8..5).map(|step| vec2(f32::from(step) * 80.0, f32::from(step % 2) * -55.0));
            let mut line = canvas.translated(vec2(110.0, 130.0 + f32::from(row) * 85.0));
            line.polyline(zigzag, Stroke::new(18.0, color.intensity(0.6)).cap(cap).join(join));
        }
        canvas.stroke_path(&self.wave, Stroke::new(5.0, blue.intensity(3.0)).fading_to(red.intensity(3.0)));
        let dashed = Stroke::new(4.0, gold).dashed(&[26.0, 16.0], time * -60.0);
        canvas.translated(vec2(0.0, 110.0)).stroke_path(&self.wave, dashed);

        let stops = [(0.0, gold), (0.5, red), (1.0, Color::hex(0x300060))];
        let sun = Fill::radial(Vec2::ZERO, 150.0, &stops);
        canvas.posed(Pose::new(vec2(230.0, 540.0), time * 0.3)).fill_path(&self.star, sun);
        canvas.posed(Pose::new(vec2(640.0, 540.0), time * 0.3)).fill_path(&self.star, sun.rule(FillRule::EvenOdd));
        canvas.translated(vec2(1050.0, 540.0)).clip_path(&self.star, FillRule::NonZero, |canvas| {
            for ring in 0_u8..8 {
                canvas.circle(Vec2::ZERO, (f32::from(ring) + time.fract()) * 20.0, Stroke::new(8.0, blue));
            }
        });
    }
}

fn main() -> ExitCode {
    let (mut wave, mut star) = (Path::new(), Path::new());
    wave.move_to(vec2(580.0, 150.0)).cubic_to(vec2(800.0, -90.0), vec2(950.0, 390.0), vec2(1180.0, 130.0));
    star.polygon((0_u8..5).map(|point| Vec2::from_angle(f32::from(point) * TAU * 0.4 - TAU / 4.0) * 150.0));
    App::new("Paths").launch(Paths { wave, star })
}
