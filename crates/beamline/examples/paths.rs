//! Strokes, fills, gradients and clips.

use beamline::prelude::*;
use std::f32::consts::TAU;

const BLUE: Color = Color::hex(0x40e0ff);
const RED: Color = Color::hex(0xff4080);
const GOLD: Color = Color::hex(0xffd860);

struct Paths {
    wave: Path,
    star: Path,
}

impl Game for Paths {
    fn tick(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        draw_corners(canvas);
        draw_waves(canvas, &self.wave, frame.time as f32);
        draw_stars(canvas, &self.star, frame.time as f32);
    }
}

fn draw_corners(canvas: &mut Canvas) {
    let zigzag = (0_u8..5).map(|step| vec2(f32::from(step) * 80.0, f32::from(step % 2) * -55.0));
    for (y, color, cap, join) in [
        (130.0, BLUE, Cap::Butt, Join::Miter(4.0)),
        (215.0, RED, Cap::Round, Join::Round),
        (300.0, GOLD, Cap::Square, Join::Bevel),
    ] {
        let stroke = Stroke::new(18.0, color.intensity(0.6)).cap(cap).join(join);
        let mut row = canvas.translated(vec2(110.0, y));
        row.polyline(zigzag.clone(), stroke);
    }
}

fn draw_waves(canvas: &mut Canvas, wave: &Path, time: f32) {
    let fading = Stroke::new(5.0, BLUE.intensity(3.0)).fading_to(RED.intensity(3.0));
    canvas.stroke_path(wave, fading);
    let dashed = Stroke::new(4.0, GOLD).dashed(&[26.0, 16.0], time * -60.0);
    let mut lower = canvas.translated(vec2(0.0, 110.0));
    lower.stroke_path(wave, dashed);
}

/// One path, filled by each rule and then used as a clip.
fn draw_stars(canvas: &mut Canvas, star: &Path, time: f32) {
    let stops = [(0.0, GOLD), (0.5, RED), (1.0, Color::hex(0x300060))];
    let sun = Fill::radial(Vec2::ZERO, 150.0, &stops);
    for (x, rule) in [(230.0, FillRule::NonZero), (640.0, FillRule::EvenOdd)] {
        let pose = Pose::new(vec2(x, 540.0), time * 0.3);
        canvas.posed(pose).fill_path(star, sun.rule(rule));
    }
    let mut right = canvas.translated(vec2(1050.0, 540.0));
    right.clip_path(star, FillRule::NonZero, |canvas| {
        for ring in 0_u8..8 {
            let radius = (f32::from(ring) + time.fract()) * 20.0;
            canvas.circle(Vec2::ZERO, radius, Stroke::new(8.0, BLUE));
        }
    });
}

fn main() -> ExitCode {
    let mut wave = Path::new();
    wave.move_to(vec2(580.0, 150.0));
    wave.cubic_to(vec2(800.0, -90.0), vec2(950.0, 390.0), vec2(1180.0, 130.0));
    let mut star = Path::new();
    let angles = (0_u8..5).map(|point| f32::from(point) * TAU * 0.4 - TAU / 4.0);
    star.polygon(angles.map(|angle| Vec2::from_angle(angle) * 150.0));
    App::new("Paths").launch(Paths { wave, star })
}
