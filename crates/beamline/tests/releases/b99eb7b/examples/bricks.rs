//! Bricks, the game that `docs/tutorial.md` builds.

use beamline::prelude::*;

const FIELD: Vec2 = vec2(1040.0, 720.0);
const PADDLE: Vec2 = vec2(140.0, 16.0);
const INK: Color = Color::hex(0x8ceeff);

const SERVE: Action = Action::new(0);
const RADIUS: f32 = 9.0;

const BRICK: Vec2 = vec2(68.0, 24.0);
const ROWS: [u32; 6] = [0xff3c78, 0xff8a3c, 0xffd850, 0x50ffa0, 0x40c8ff, 0xa070ff];

const PAUSE: Action = Action::new(1);
const LIVES: u32 = 3;

const PING: Tone = Tone::new(Wave::Triangle, 440.0, 0.25);
const KNOCK: Tone = Tone::new(Wave::Square, 160.0, 0.08).filtered(900.0, 0.0);
const LOSS: [Tone; 2] = [Tone::new(Wave::Saw, 220.0, 0.7).sliding(-3.0), Tone::new(Wave::Noise, 0.0, 0.3).gain(0.15)];

struct Bricks(Snapshots<World>);

impl Game for Bricks {
    fn tick(&mut self, context: &mut Context) {
        play(&mut self.0, context);
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        draw(canvas, self.0.at(frame.alpha));
    }

    fn interrupted(&mut self, _: Interruption) {
        self.0.advance(|world| world.tally.is_paused |= world.ball.velocity.is_some());
    }

    fn state_hash(&self) -> u64 {
        let World { paddle, ball, tally, .. } = self.0.current();
        state_hash(&(paddle.position, ball.pose, tally.score))
    }
}

#[derive(Clone, Default)]
struct World {
    paddle: Paddle,
    ball: Ball,
    wall: Wall,
    tally: Tally,
    sparks: Particles<Color>,
    shake: Shake,
}

#[derive(Clone)]
struct Paddle {
    position: Vec2,
    /// Where the mouse was, so that it steers only when it moves.
    pointer: Option<Vec2>,
}

#[derive(Clone, Default)]
struct Ball {
    pose: Pose,
    /// `None` while it rides on the paddle.
    velocity: Option<Vec2>,
}

#[derive(Clone, Default)]
struct Wall {
    bricks: Pool<Brick>,
    level: u32,
}

#[derive(Clone)]
struct Brick {
    place: Tween<Vec2>,
    color: Color,
}

#[derive(Clone, Default)]
struct Tally {
    score: u32,
    /// Bricks broken since the ball last met the paddle. Each is worth more than the last.
    streak: u32,
    lost: u32,
    is_paused: bool,
}

/// What the ball met in a tick.
#[derive(Clone, Copy)]
enum Met {
    Wall,
    Paddle,
    Floor,
    Brick(usize),
}

impl Default for Paddle {
    fn default() -> Self {
        Self { position: vec2(FIELD.x / 2.0, FIELD.y - 50.0), pointer: None }
    }
}

/// Runs a tick of the game, or of its pause, or of its end.
fn play(worlds: &mut Snapshots<World>, context: &mut Context) {
    if worlds.current().tally.lost == LIVES && context.actions().pressed(SERVE) {
        return worlds.restart(World::default());
    }
    worlds.advance(|world| {
        world.tally.is_paused ^= context.actions().pressed(PAUSE);
        if !world.tally.is_paused && world.tally.lost < LIVES {
            step(world, context);
        }
    });
}

fn step(world: &mut World, context: &mut Context) {
    world.sparks.tick(context.dt());
    world.shake.tick(context.dt());
    if let Some((met, broken)) = rally(world, context) {
        count(&mut world.tally, met);
        celebrate(world, met, broken, context);
    }
}

/// Plays the ball for a tick. It gives what the ball met, and the brick that it broke.
fn rally(world: &mut World, context: &mut Context) -> Option<(Met, Option<Brick>)> {
    let World { paddle, ball, wall, .. } = world;
    steer(paddle, context);
    build(wall, ball, context.dt());
    serve(ball, paddle, 500.0 + 60.0 * wall.level as f32, context);
    let areas = wall.bricks.iter().map(|brick| Rect::centered(brick.place.value(), BRICK));
    let met = fly(ball, paddle, areas, context.dt())?;
    Some((met, if let Met::Brick(index) = met { wall.bricks.remove(wall.bricks.id_at(index)) } else { None }))
}

fn steer(paddle: &mut Paddle, context: &Context) {
    let pointer = context.input().pointer();
    let by_keys = paddle.position.x + context.actions().direction().x * 900.0 * context.dt();
    let x = pointer.filter(|_| pointer != paddle.pointer).map_or(by_keys, |pointer| pointer.x);
    paddle.position.x = x.clamp(PADDLE.x / 2.0, FIELD.x - PADDLE.x / 2.0);
    paddle.pointer = pointer;
}

/// Keeps a waiting ball on the paddle, until it is served at `speed`.
fn serve(ball: &mut Ball, paddle: &Paddle, speed: f32, context: &mut Context) {
    if ball.velocity.is_none() {
        let perch = paddle.position - vec2(0.0, PADDLE.y + RADIUS);
        if ball.pose.position.y == perch.y {
            ball.pose.position = perch;
        } else {
            ball.pose.teleport(perch);
        }
        if context.actions().pressed(SERVE) {
            ball.velocity = Some(vec2(context.rng().range(-0.6..0.6), -1.0).normalize() * speed);
        }
    }
}

/// Moves the ball as far as the first thing in its way, and bounces it off that.
fn fly(ball: &mut Ball, paddle: &Paddle, bricks: impl Iterator<Item = Rect>, dt: f32) -> Option<Met> {
    let (velocity, body) = (ball.velocity?, Collider::circle(ball.pose.position, RADIUS));
    let [a, b, c, d] = Rect::new(Vec2::ZERO, FIELD + vec2(0.0, 40.0)).corners();
    let edges = [(d, a, Met::Wall), (a, b, Met::Wall), (b, c, Met::Wall), (c, d, Met::Floor)];
    let obstacles = (edges.into_iter().map(|(from, to, met)| (Collider::capsule(from, to, 0.0), met)))
        .chain((velocity.y > 0.0).then(|| (Collider::centered(paddle.position, PADDLE), Met::Paddle)))
        .chain(bricks.enumerate().map(|(index, area)| (area.into(), Met::Brick(index))));
    let hits = obstacles.filter_map(|(obstacle, met)| Some((body.sweep(velocity * dt, &obstacle)?, met)));
    let first = hits.min_by(|a, b| a.0.time.total_cmp(&b.0.time));
    ball.pose.position += velocity * dt * first.map_or(1.0, |(hit, _)| hit.time);

    let (hit, met) = first?;
    let direction = match met {
        // Where it lands on the paddle aims it.
        Met::Paddle => vec2((ball.pose.position.x - paddle.position.x) / PADDLE.x * 3.0, -1.0),
        _ => velocity.reflect(hit.normal).normalize(),
    };
    // A ball that flew level would never come down.
    let direction = direction.with_y(direction.y.abs().max(0.25).copysign(direction.y)).normalize();
    ball.velocity = (!matches!(met, Met::Floor)).then_some(direction * velocity.length());
    Some(met)
}

/// Moves the bricks. When there are none, it builds the next level, with other holes, and takes the ball back.
fn build(wall: &mut Wall, ball: &mut Ball, dt: f32) {
    if wall.bricks.is_empty() {
        (wall.level, ball.velocity) = (wall.level + 1, None);
        for (row, color) in (0..).zip(ROWS) {
            for column in (0..12_u32).filter(|column| (column.min(&(11 - column)) + row) % (wall.level % 4 + 3) != 0) {
                let home = vec2(80.0 + column as f32 * 80.0, 130.0 + row as f32 * 36.0);
                let seconds = 1.3 - row as f32 * 0.12 + column as f32 * 0.03;
                let place = Tween::new(home - vec2(0.0, 360.0), home, seconds, Ease::Bounce);
                wall.bricks.spawn(Brick { place, color: Color::hex(color) });
            }
        }
    }
    for brick in wall.bricks.iter_mut() {
        brick.place.tick(dt);
    }
}

fn count(tally: &mut Tally, met: Met) {
    match met {
        Met::Brick(_) => (tally.streak, tally.score) = (tally.streak + 1, tally.score + 10 * (tally.streak + 1)),
        Met::Floor => (tally.streak, tally.lost) = (0, tally.lost + 1),
        Met::Paddle => tally.streak = 0,
        Met::Wall => {}
    }
}

fn celebrate(world: &mut World, met: Met, broken: Option<Brick>, context: &Context) {
    let at = world.ball.pose.position;
    let spark = |color, at| Particle::new(color, at, 0.9).slowing(2.0).pulled(vec2(0.0, 500.0));
    let pan = at.x / FIELD.x - 0.5;
    if let Some(brick) = broken {
        world.sparks.spray(spark(brick.color, brick.place.value()), 70, 620.0);
        world.shake.jolt(0.5);
        context.audio().play_varied(&PING, pan, 1.0 + world.tally.streak.min(16) as f32 / 8.0);
    } else if let Met::Floor = met {
        world.shake.jolt(1.0);
        context.audio().play(&LOSS);
    } else {
        world.sparks.spray(spark(INK, at), 12, 260.0);
        context.audio().play_varied(&KNOCK, pan, 1.0);
    }
}

fn draw(canvas: &mut Canvas, world: Between<World>) {
    let mut shaken = canvas.translated(world.blend(|world| world.shake).offset(12.0));
    draw_play(&mut shaken, world);
    shaken.sparks(world.part(|world| &world.sparks), 2.5);
    draw_tally(canvas, &world);
}

/// A box of light with a dim inside.
fn draw_box(canvas: &mut Canvas, area: Rect, color: Color) {
    canvas.fill_rect(area, color.intensity(0.08));
    canvas.rect(area, Stroke::new(2.5, color.intensity(1.8)));
}

fn draw_court(canvas: &mut Canvas, paddle: Between<Paddle>) {
    let sky = Backdrop::gradient(Color::hex(0x030310), Color::hex(0x140a2c));
    canvas.set_backdrop(sky.with_clouds([Color::hex(0x241650), Color::hex(0x06283c)], Vec2::ZERO));
    let [top_left, top_right, bottom_right, bottom_left] = Rect::new(Vec2::ZERO, FIELD).grown(-2.0).corners();
    canvas.polyline([bottom_left, top_left, top_right, bottom_right], Stroke::new(3.0, INK.intensity(0.4)));
    draw_box(canvas, Rect::centered(paddle.blend(|paddle| paddle.position), PADDLE), INK);
}

fn draw_ball(canvas: &mut Canvas, ball: Between<Ball>) {
    let at = ball.blend(|ball| ball.pose).position;
    let tail = Stroke::new(RADIUS, INK.additive()).fading_to(Color::CLEAR);
    canvas.line(at, at - ball.velocity.unwrap_or_default() * 0.06, tail);
    canvas.dot(at, Stroke::new(RADIUS * 2.0, Color::WHITE.intensity(3.0)));
}

fn draw_play(canvas: &mut Canvas, world: Between<World>) {
    draw_court(canvas, world.part(|world| &world.paddle));
    for brick in world.each(|world| &world.wall.bricks) {
        draw_box(canvas, Rect::centered(brick.blend(|brick| brick.place.value()), BRICK), brick.color);
    }
    draw_ball(canvas, world.part(|world| &world.ball));
}

fn draw_tally(canvas: &mut Canvas, world: &World) {
    let (tally, style) = (&world.tally, Text::new(22.0, INK));
    canvas.text(format_args!("{:06}", tally.score), vec2(46.0, 40.0), style);
    canvas.text(format_args!("LEVEL {}", world.wall.level), vec2(FIELD.x / 2.0, 40.0), style.aligned(Align::Center));
    for life in 0..LIVES - tally.lost {
        canvas.circle(vec2(FIELD.x - 56.0 - life as f32 * 32.0, 51.0), RADIUS, Stroke::new(2.5, INK));
    }
    let message = match (tally.lost, tally.is_paused, world.ball.velocity) {
        (LIVES, ..) => "GAME OVER\nSPACE PLAYS AGAIN",
        (_, true, _) => "PAUSED\nESC GOES ON",
        (.., None) => "SPACE SERVES",
        _ => "",
    };
    canvas.text(message, vec2(FIELD.x / 2.0, 440.0), Text::new(30.0, Color::WHITE).aligned(Align::Center));
}

fn app() -> App {
    let app = App::new("Bricks").field(FIELD).bind(PAUSE, &[KeyCode::Escape]).bind(PAUSE, &[Pad::Start]);
    app.bind(SERVE, &[KeyCode::Space]).bind(SERVE, &[Mouse::Left]).bind(SERVE, &[Pad::South])
}

fn main() -> ExitCode {
    app().replayable(1).launch(Bricks(Snapshots::default()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn following_the_ball_clears_a_level_and_the_replay_agrees() {
        let app = app().replayable(1);
        let (mut game, mut test) = (Bricks(Snapshots::default()), Headless::new(&app));
        for tick in 0..240 * 120 {
            // A little off centre, or the ball would go straight up and down.
            test.point(game.0.current().ball.pose.position + vec2((tick / 200 % 5 - 2) as f32 * 20.0, 0.0));
            test.tap(Mouse::Left);
            test.ticks(&mut game, 1);
        }
        let world = game.0.current();
        assert!(world.wall.level > 1 && world.tally.lost == 0);
        let mut again = Bricks(Snapshots::default());
        Headless::replay(&app, &mut again, test.recording(&game).unwrap()).unwrap();
        assert_eq!(again.0.current().tally.score, world.tally.score);
    }

    #[test]
    fn the_paddle_stops_at_the_wall() {
        let (mut game, mut test) = (Bricks(Snapshots::default()), Headless::new(&app()));
        test.press(KeyCode::ArrowLeft);
        test.ticks(&mut game, 240);
        assert_eq!(game.0.current().paddle.position.x, PADDLE.x / 2.0);
        // The picture is as large as the field, so this is the paddle's upper edge.
        assert!(test.screenshot().unwrap().pixel(40, 662)[2] > 200);
    }
}
