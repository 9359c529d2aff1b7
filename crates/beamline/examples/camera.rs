//! A camera that follows a ship through a larger world. Steer, zoom with the wheel, and click to
//! teleport.

use beamline::prelude::*;

const WORLD: Rect = Rect::new(vec2(-1500.0, -1000.0), vec2(3000.0, 2000.0));
const JUMP: Action = Action::new(0);
const ZOOM_OUT: Action = Action::new(1);
const ZOOM_IN: Action = Action::new(2);

#[derive(Clone, Default)]
struct Flight {
    ship: Pose,
    camera: Camera,
}

struct Explorer(Snapshots<Flight>);

impl Game for Explorer {
    fn tick(&mut self, context: &mut Context) {
        let actions = context.actions();
        let dt = context.dt();
        self.0.advance(|Flight { ship, camera }| {
            ship.angle += (0.3 + actions.direction().x * 3.0) * dt;
            ship.position += ship.forward() * 300.0 * dt;
            ship.position = ship.position.clamp(WORLD.min, WORLD.max);
            if actions.pressed(JUMP)
                && let Some(pointer) = context.input().pointer()
            {
                ship.teleport(camera.to_world(pointer, context.field()));
            }
            camera.zoom *= 1.0 + 0.1 * actions.axis(ZOOM_OUT, ZOOM_IN);
            camera.zoom = camera.zoom.clamp(0.4, 3.0);
            camera.follow(ship.position, 0.25, dt);
            camera.keep_within(WORLD.grown(60.0), context.field());
        });
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let flight = self.0.at(frame.alpha);
        let mut world = canvas.viewed(flight.blend(|flight| flight.camera));
        world.rect(WORLD, Stroke::new(4.0, Color::hex(0xff4080)));
        draw_rocks(&mut world);
        let hull = [(30.0, 0.0), (-20.0, 20.0), (-10.0, 0.0), (-20.0, -20.0)].map(Vec2::from);
        let beam = Stroke::new(3.0, Color::hex(0x50ffb0).intensity(3.0));
        let ship = flight.blend(|flight| flight.ship);
        world.posed(ship).polygon(hull, beam);

        // What is drawn on the canvas itself stays put.
        let zoom = flight.camera.zoom;
        let style = Text::new(26.0, Color::WHITE);
        canvas.text(format_args!("ZOOM {zoom:.1}"), vec2(40.0, 40.0), style);
    }
}

/// The same seed gives the same rocks in every frame.
fn draw_rocks(world: &mut Canvas) {
    let mut rng = Rng::new(3);
    for _ in 0..160 {
        let at = WORLD.min + WORLD.size() * vec2(rng.unit(), rng.unit());
        let size = rng.range(10.0..60.0);
        let rock = [0_u8, 1, 2, 3, 4, 5, 6].map(|corner| {
            at + Vec2::from_angle(f32::from(corner) * 0.9) * size * rng.range(0.7..1.0)
        });
        world.polygon(rock, Stroke::pixels(1.5, Color::hex(0x6070d0)));
    }
}

fn main() -> ExitCode {
    App::new("Camera")
        .bind(JUMP, &[Mouse::Left])
        .bind(ZOOM_OUT, &[Mouse::WheelDown])
        .bind(ZOOM_IN, &[Mouse::WheelUp])
        .launch(Explorer(Snapshots::default()))
}
