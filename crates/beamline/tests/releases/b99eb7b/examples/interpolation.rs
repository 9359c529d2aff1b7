//! One world at 10 ticks a second: drawn as it was last ticked on the left, and between ticks on the right.

use beamline::prelude::*;

struct Orbit(Snapshots<Pose>);

impl Game for Orbit {
    fn tick(&mut self, context: &mut Context) {
        self.0.advance(|ship| {
            ship.angle += 2.5 * context.dt();
            ship.position = -ship.forward().perp() * 190.0;
        });
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        // An afterimage shows where it has been drawn.
        let mut look = Look::GLOW;
        look.persistence = 0.5;
        canvas.set_look(look);
        let sides =
            [(320.0, "OFF", 0xff5078, *self.0.current()), (960.0, "ON", 0x50ffb0, self.0.at(frame.alpha).value())];
        for (x, state, color, ship) in sides {
            let (mut side, color) = (canvas.translated(vec2(x, 410.0)), Color::hex(color));
            side.text(
                format_args!("INTERPOLATION {state}"),
                vec2(0.0, -340.0),
                Text::new(30.0, color).aligned(Align::Center),
            );
            let hull = [vec2(22.0, 0.0), vec2(-16.0, 16.0), vec2(-16.0, -16.0)];
            side.posed(ship).polygon(hull, Stroke::new(3.0, color.intensity(3.0)));
        }
    }
}

fn main() -> ExitCode {
    App::new("Interpolation").tick_rate(10).launch(Orbit(Snapshots::new(Pose::at(vec2(0.0, -190.0)))))
}
