//! Balls that bounce off every kind of collider, and are pushed aside by a turning one.

use beamline::prelude::*;

const RADIUS: f32 = 9.0;

#[derive(Clone)]
struct Ball {
    position: Vec2,
    velocity: Vec2,
}

#[derive(Clone, Default)]
struct Table {
    balls: Pool<Ball>,
    angle: f32,
    reload: Timer,
}

struct Pinball(Snapshots<Table>);

fn obstacles(angle: f32) -> [Collider; 5] {
    [
        Collider::circle(vec2(470.0, 210.0), 70.0),
        Collider::polygon([vec2(790.0, 130.0), vec2(900.0, 290.0), vec2(690.0, 270.0)]).grown(8.0),
        Collider::centered(Vec2::ZERO, vec2(260.0, 36.0))
            .posed(Pose::new(vec2(640.0, 480.0), angle)),
        Collider::capsule(vec2(120.0, 400.0), vec2(440.0, 620.0), 14.0),
        Collider::capsule(vec2(1160.0, 400.0), vec2(840.0, 620.0), 14.0),
    ]
}

/// `contact` gets a ball out of what has moved into it, and `sweep` keeps it from going in.
fn roll(ball: &mut Ball, obstacles: &[Collider], dt: f32) {
    ball.velocity.y += 700.0 * dt;
    for obstacle in obstacles {
        if let Some(contact) = Collider::circle(ball.position, RADIUS + 0.5).contact(obstacle) {
            ball.position += contact.normal * contact.depth;
        }
    }
    let body = Collider::circle(ball.position, RADIUS);
    let motion = ball.velocity * dt;
    let hits = obstacles
        .iter()
        .filter_map(|other| body.sweep(motion, other));
    match hits.min_by(|a, b| a.time.total_cmp(&b.time)) {
        Some(hit) => {
            ball.position += motion * hit.time;
            ball.velocity -= ball.velocity.project_onto(hit.normal) * 1.7;
        }
        None => ball.position += motion,
    }
}

impl Game for Pinball {
    fn tick(&mut self, context: &mut Context) {
        let dt = context.dt();
        self.0.advance(|table| {
            table.angle += dt;
            table.reload.tick(dt);
            if table.reload.is_done() {
                table.reload = Timer::once(0.04);
                table.balls.spawn(Ball {
                    position: vec2(context.rng().range(200.0..1080.0), -20.0),
                    velocity: vec2(0.0, 200.0),
                });
            }
            let obstacles = obstacles(table.angle);
            for ball in table.balls.iter_mut() {
                roll(ball, &obstacles, dt);
            }
            table.balls.retain(|ball| ball.position.y < 760.0);
        });
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let table = self.0.at(frame.alpha);
        let color = Color::hex(0x4070ff).intensity(0.5);
        for obstacle in obstacles(table.blend(|table| table.angle)) {
            let corners = obstacle.corners().iter().copied();
            canvas.fill_polygon(corners.clone(), color);
            canvas.polygon(corners, Stroke::new(obstacle.radius() * 2.0, color));
        }
        let rim = Stroke::new(3.0, Color::hex(0xffc050).intensity(2.0));
        for ball in table.each(|table| &table.balls) {
            canvas.circle(ball.blend(|ball| ball.position), RADIUS, rim);
        }
    }
}

fn main() -> ExitCode {
    App::new("Collision").launch(Pinball(Snapshots::default()))
}
