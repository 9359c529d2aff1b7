//! The smallest game. Arrows, WASD or a gamepad steer it.

use beamline::prelude::*;

struct Ship(Snapshots<Pose>);

impl Game for Ship {
    fn tick(&mut self, context: &mut Context) {
        self.0.advance(|pose| {
            pose.position += context.actions().direction() * 400.0 * context.dt();
            pose.angle += context.dt();
        });
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let hull = [vec2(60.0, 0.0), vec2(-40.0, 40.0), vec2(-20.0, 0.0), vec2(-40.0, -40.0)];
        let beam = Stroke::new(4.0, Color::hex(0x40e0ff).intensity(3.0));
        canvas.posed(self.0.at(frame.alpha).value()).polygon(hull, beam);
    }
}

fn main() -> ExitCode {
    App::new("Ship").launch(Ship(Snapshots::new(Pose::at(vec2(640.0, 360.0)))))
}
