//! A camera that follows a ship through a larger world. Steer, zoom with the wheel, and click to teleport.

use beamline::prelude::*;

const WORLD: Rect = Rect::new(vec2(-1500.0, -1000.0), vec2(3000.0, 2000.0));
const JUMP: Action = Action::new(0);
const ZOOM: [Action; 2] = [Action::new(1), Action::new(2)];

#[derive(Clone, Default)]
struct Flight {
    ship: Pose,
    camera: Camera,
}

struct Explorer(Snapshots<Flight>);

impl Game for Explorer {
    fn tick(&mut self, context: &mut Context) {
        let (actions, dt) = (context.actions(), context.dt());
        self.0.advance(|Flight { ship, camera }| {
            ship.angle += (0.3 + actions.direction().x * 3.0) * dt;
            ship.position = (ship.position + ship.forward() * 300.0 * dt).clamp(WORLD.min, WORLD.max);
            if let Some(pointer) = context.input().pointer().filter(|_| actions.pressed(JUMP)) {
                ship.teleport(camera.to_world(pointer, context.field()));
            }
            camera.zoom = (camera.zoom * (1.0 + 0.1 * actions.axis(ZOOM[0], ZOOM[1]))).clamp(0.4, 3.0);
            camera.follow(ship.position, 0.25, dt);
            camera.keep_within(WORLD.grown(60.0), context.field());
        });
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let flight = self.0.at(frame.alpha);
        let mut world = canvas.viewed(flight.blend(|flight| flight.camera));
        world.rect(WORLD, Stroke::new(4.0, Color::hex(0xff4080)));
        let mut rng = Rng::new(3);
        for _ in 0..160 {
            let (at, size) = (WORLD.min + WORLD.size() * vec2(rng.unit(), rng.unit()), rng.range(10.0..60.0));
            let rock = [0_u8, 1, 2, 3, 4, 5, 6]
                .map(|corner| at + Vec2::from_angle(f32::from(corner) * 0.9) * size * rng.range(0.7..1.0));
            world.polygon(rock, Stroke::pixels(1.5, Color::hex(0x6070d0)));
        }
        let hull = [vec2(30.0, 0.0), vec2(-20.0, 20.0), vec2(-10.0, 0.0), vec2(-20.0, -20.0)];
        world
            .posed(flight.blend(|flight| flight.ship))
            .polygon(hull, Stroke::new(3.0, Color::hex(0x50ffb0).intensity(3.0)));
        let zoom = flight.camera.zoom;
        canvas.text(format_args!("ZOOM {zoom:.1}"), vec2(40.0, 40.0), Text::new(26.0, Color::WHITE));
    }
}

fn main() -> ExitCode {
    let app = App::new("Camera").bind(JUMP, &[Mouse::Left]);
    app.bind(ZOOM[0], &[Mouse::WheelDown]).bind(ZOOM[1], &[Mouse::WheelUp]).launch(Explorer(Snapshots::default()))
}
