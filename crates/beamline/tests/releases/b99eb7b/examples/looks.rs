//! The looks, from a plain browser to a worn arcade cabinet. Left and right choose.

use beamline::prelude::*;

struct Monitor(usize);

impl Game for Monitor {
    fn tick(&mut self, context: &mut Context) {
        let (actions, count) = (context.actions(), Look::PRESETS.len());
        self.0 = (self.0 + count + usize::from(actions.pressed(Action::RIGHT))
            - usize::from(actions.pressed(Action::LEFT)))
            % count;
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let (name, look) = Look::PRESETS[self.0];
        canvas.set_look(look);
        canvas.set_backdrop(Backdrop::gradient(Color::hex(0x080820), Color::hex(0x281040)));
        let curve = (0_u16..=400).map(|step| {
            let turn = f32::from(step) / 400.0 * std::f32::consts::TAU;
            let at = vec2((turn * 3.0 + frame.time as f32 * 0.5).sin() * 480.0, (turn * 4.0).sin() * 220.0);
            (
                vec2(640.0, 310.0) + at,
                Color::hex(0x40e0ff).mix(Color::hex(0xff4080), turn.sin() * 0.5 + 0.5).intensity(2.5),
            )
        });
        canvas.shaded_polyline(curve, 4.0);
        canvas.text(
            format_args!("< {name} >"),
            vec2(640.0, 600.0),
            Text::new(40.0, Color::WHITE).aligned(Align::Center),
        );
    }
}

fn main() -> ExitCode {
    App::new("Looks").launch(Monitor(1))
}
