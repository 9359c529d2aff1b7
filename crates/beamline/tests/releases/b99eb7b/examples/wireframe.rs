//! Lines in three dimensions, fading with depth.

use beamline::prelude::*;
use beamline::{Camera3, Vec3, vec3};

const CELL: f32 = 90.0;

struct Valley(Snapshots<Vec3>);

fn ground(column: i32, row: i32) -> Vec3 {
    let rise = (column.abs() - 2).clamp(0, 7) as f32 * Rng::new((row * 100 + column) as u64).range(35.0..65.0);
    vec3(column as f32 * CELL, 170.0 - rise, row as f32 * CELL)
}

impl Game for Valley {
    fn tick(&mut self, context: &mut Context) {
        self.0.advance(|eye| {
            *eye += context.actions().direction().extend(1.5) * 200.0 * context.dt();
            *eye = eye.clamp(vec3(-200.0, -300.0, 0.0), vec3(200.0, 120.0, f32::MAX));
        });
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        canvas.set_backdrop(Backdrop::gradient(Color::hex(0x020210), Color::hex(0x240c38)));
        let eye = self.0.at(frame.alpha).value();
        let camera = Camera3::new(eye, vec2(640.0, 330.0), 620.0).fading(200.0..26.0 * CELL);
        let (first, beam) = ((eye.z / CELL) as i32, Stroke::new(2.0, Color::hex(0xff50c8).intensity(1.4)));
        for row in first..first + 28 {
            canvas.wire(&camera, (-16..=16).map(|column| ground(column, row)), beam);
        }
        for column in -16..=16 {
            canvas.wire(&camera, (first..first + 28).map(|row| ground(column, row)), beam);
        }
    }
}

fn main() -> ExitCode {
    App::new("Wireframe").launch(Valley(Snapshots::default()))
}
