//! One world at 10 ticks a second: drawn as it was last ticked on the left, and between ticks on
//! the right.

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
        let mut left = canvas.translated(vec2(320.0, 410.0));
        draw_side(&mut left, "OFF", Color::hex(0xff5078), *self.0.current());
        let mut right = canvas.translated(vec2(960.0, 410.0));
        let between = self.0.at(frame.alpha).value();
        draw_side(&mut right, "ON", Color::hex(0x50ffb0), between);
    }
}

fn draw_side(canvas: &mut Canvas, state: &str, color: Color, ship: Pose) {
    let title = format_args!("INTERPOLATION {state}");
    let style = Text::new(30.0, color).aligned(Align::Center);
    canvas.text(title, vec2(0.0, -340.0), style);
    let hull = [vec2(22.0, 0.0), vec2(-16.0, 16.0), vec2(-16.0, -16.0)];
    let beam = Stroke::new(3.0, color.intensity(3.0));
    canvas.posed(ship).polygon(hull, beam);
}

fn main() -> ExitCode {
    App::new("Interpolation")
        .tick_rate(10)
        .launch(Orbit(Snapshots::new(Pose::at(vec2(0.0, -190.0)))))
}
