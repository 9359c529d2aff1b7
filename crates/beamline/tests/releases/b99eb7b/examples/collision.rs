//! Balls that bounce off every kind of collider, and are pushed aside by a turning one.

use beamline::prelude::*;

const RADIUS: f32 = 9.0;

#[derive(Clone, Default)]
struct Table {
    /// Each ball's position and velocity.
    balls: Pool<(Vec2, Vec2)>,
    angle: f32,
    reload: Timer,
}

struct Pinball(Snapshots<Table>);

fn obstacles(angle: f32) -> [Collider; 5] {
    [
        Collider::circle(vec2(470.0, 210.0), 70.0),
        Collider::polygon([vec2(790.0, 130.0), vec2(900.0, 290.0), vec2(690.0, 270.0)]).grown(8.0),
        Collider::centered(Vec2::ZERO, vec2(260.0, 36.0)).posed(Pose::new(vec2(640.0, 480.0), angle)),
        Collider::capsule(vec2(120.0, 400.0), vec2(440.0, 620.0), 14.0),
        Collider::capsule(vec2(1160.0, 400.0), vec2(840.0, 620.0), 14.0),
    ]
}

impl Game for Pinball {
    fn tick(&mut self, context: &mut Context) {
        let dt = context.dt();
        self.0.advance(|table| {
            table.angle += dt;
            table.reload.tick(dt);
            if table.reload.is_done() {
                table.reload = Timer::once(0.04);
                table.balls.spawn((vec2(context.rng().range(200.0..1080.0), -20.0), vec2(0.0, 200.0)));
            }
            let obstacles = obstacles(table.angle);
            table.balls.retain(|(position, velocity)| {
                velocity.y += 700.0 * dt;
                // `contact` gets a ball out of what has moved into it, and `sweep` keeps it from going in.
                for obstacle in &obstacles {
                    let contact = Collider::circle(*position, RADIUS + 0.5).contact(obstacle);
                    *position += contact.map_or(Vec2::ZERO, |contact| contact.normal * contact.depth);
                }
                let ball = Collider::circle(*position, RADIUS);
                let hits = obstacles.iter().filter_map(|obstacle| ball.sweep(*velocity * dt, obstacle));
                let first = hits.min_by(|a, b| a.time.total_cmp(&b.time));
                *position += *velocity * dt * first.map_or(1.0, |hit| hit.time);
                *velocity -= first.map_or(Vec2::ZERO, |hit| velocity.project_onto(hit.normal) * 1.7);
                position.y < 760.0
            });
        });
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let (table, color) = (self.0.at(frame.alpha), Color::hex(0x4070ff).intensity(0.5));
        for obstacle in obstacles(table.blend(|table| table.angle)) {
            canvas.fill_polygon(obstacle.corners().iter().copied(), color);
            canvas.polygon(obstacle.corners().iter().copied(), Stroke::new(obstacle.radius() * 2.0, color));
        }
        for ball in table.each(|table| &table.balls) {
            canvas.circle(ball.blend(|ball| ball.0), RADIUS, Stroke::new(3.0, Color::hex(0xffc050).intensity(2.0)));
        }
    }
}

fn main() -> ExitCode {
    App::new("Collision").launch(Pinball(Snapshots::default()))
}
