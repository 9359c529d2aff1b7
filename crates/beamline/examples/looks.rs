//! The looks, from a plain browser to a worn arcade cabinet. Left and right choose.

use beamline::prelude::*;

const BLUE: Color = Color::hex(0x40e0ff);
const RED: Color = Color::hex(0xff4080);

struct Monitor {
    preset: usize,
}

impl Game for Monitor {
    fn tick(&mut self, context: &mut Context) {
        let count = Look::PRESETS.len();
        if context.actions().pressed(Action::RIGHT) {
            self.preset = (self.preset + 1) % count;
        }
        if context.actions().pressed(Action::LEFT) {
            self.preset = (self.preset + count - 1) % count;
        }
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let (name, look) = Look::PRESETS[self.preset];
        canvas.set_look(look);
        let sky = Backdrop::gradient(Color::hex(0x080820), Color::hex(0x281040));
        canvas.set_backdrop(sky);
        let curve = (0_u16..=400).map(|step| {
            let turn = f32::from(step) / 400.0 * std::f32::consts::TAU;
            let x = (turn * 3.0 + frame.time as f32 * 0.5).sin() * 480.0;
            let y = (turn * 4.0).sin() * 220.0;
            let color = BLUE.mix(RED, turn.sin() * 0.5 + 0.5).intensity(2.5);
            (vec2(640.0 + x, 310.0 + y), color)
        });
        canvas.shaded_polyline(curve, 4.0);
        let style = Text::new(40.0, Color::WHITE).aligned(Align::Center);
        canvas.text(format_args!("< {name} >"), vec2(640.0, 600.0), style);
    }
}

fn main() -> ExitCode {
    App::new("Looks").launch(Monitor { preset: 1 })
}
