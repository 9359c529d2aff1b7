//! The level, and all that moves in it. Lengths are texels, and y is down.
//!
//! | Tile | | Tile | |
//! |---|---|---|---|
//! | `#` `B` | earth, brick | `o` | coin |
//! | `/` `\` | slopes | `^` `S` | spikes, spring |
//! | `=` | plank | `@` `C` `F` | start, checkpoint, finish |
//! | `b` | beetle | `,` `'` | plants |

use crate::JUMP;
use beamline::prelude::*;
use beamline::{Body, Emitter, Rumble, Terrain, TileMap};
use serde::Serialize;

const GRAVITY: f32 = 900.0;
const FASTEST_FALL: f32 = 330.0;
const RUN_SPEED: f32 = 115.0;
const JUMP_SPEED: f32 = 315.0;
const SPRING_SPEED: f32 = 540.0;
const BEETLE_SPEED: f32 = 28.0;
/// A jump still counts this long after leaving a ledge, or before landing.
const GRACE: f32 = 0.1;
/// A little over the 45 degrees of a slope.
const STEEPEST: f32 = 0.8;

const HOP: Tone = Tone::new(Wave::Square, 280.0, 0.14).sliding(5.0).gain(0.08);
const BOING: Tone = Tone::new(Wave::Sine, 160.0, 0.45)
    .sliding(4.0)
    .vibrato(1.5, 22.0);
const THUD: Tone = Tone::new(Wave::Noise, 0.0, 0.12).filtered(900.0, -8.0);
const OUCH: Tone = Tone::new(Wave::Saw, 420.0, 0.5).sliding(-4.0).gain(0.15);
const CHIME: [Tone; 2] = [
    Tone::new(Wave::Sine, 1046.5, 0.1).gain(0.15),
    Tone::new(Wave::Sine, 1568.0, 0.3)
        .gain(0.15)
        .delayed(0.06)
        .reverb(0.3),
];

/// What never changes.
pub(crate) struct Level {
    map: TileMap,
    terrain: Terrain,
}

impl Level {
    pub(crate) fn new(text: &str) -> Self {
        let map = TileMap::parse(text, 16.0);
        let mut terrain = Terrain::default();
        for (cell, tile) in map.iter() {
            let [top_left, top_right, bottom_right, bottom_left] = map.area(cell).corners();
            match tile {
                '#' | 'B' => terrain.add(map.area(cell)),
                '/' => terrain.add(Collider::polygon([bottom_left, top_right, bottom_right])),
                '\\' => terrain.add(Collider::polygon([top_left, bottom_right, bottom_left])),
                '=' => terrain.add_platform([top_left, top_right]),
                _ => continue,
            };
        }
        for side in [0.0, 1.0] {
            terrain.add_chain([-1.0, 2.0].map(|down| map.bounds().at(vec2(side, down))));
        }
        Self { map, terrain }
    }

    /// The middle of the bottom of each such tile.
    fn places(&self, wanted: char) -> impl Iterator<Item = Vec2> {
        let cells = self.map.iter().filter(move |(_, tile)| *tile == wanted);
        cells.map(|(cell, _)| self.map.area(cell).at(vec2(0.5, 1.0)))
    }
}

/// The fox or a beetle. Its position is that of its feet.
#[derive(Clone, Serialize)]
pub(crate) struct Walker {
    pub(crate) body: Body,
    /// -1 or 1.
    pub(crate) facing: f32,
    /// Runs once it has been hit.
    pub(crate) stunned: Timer,
}

impl Walker {
    fn new(feet: Vec2, size: Vec2, facing: f32) -> Self {
        let shape = Collider::centered(vec2(0.0, -size.y / 2.0), size);
        Self {
            body: Body::new(shape, feet).walking(STEEPEST),
            facing,
            stunned: Timer::default(),
        }
    }

    fn fall_and_move(&mut self, terrain: &Terrain, dt: f32) {
        self.body.velocity.y = (self.body.velocity.y + GRAVITY * dt).min(FASTEST_FALL);
        self.body.move_and_slide(terrain, dt);
    }
}

#[derive(Clone, Copy, PartialEq, Serialize)]
pub(crate) enum Outcome {
    Playing,
    Won,
    Lost,
}

#[derive(Clone, Serialize)]
pub(crate) struct World {
    pub(crate) map: TileMap,
    pub(crate) fox: Walker,
    pub(crate) beetles: Pool<Walker>,
    pub(crate) camera: Camera,
    pub(crate) dust: Particles<Color>,
    pub(crate) checkpoint: Vec2,
    pub(crate) coins: u32,
    pub(crate) lives: u32,
    pub(crate) seconds: f32,
    pub(crate) outcome: Outcome,
    may_jump: Timer,
    wants_jump: Timer,
    is_jumping: bool,
}

impl World {
    pub(crate) fn new(level: &Level) -> Self {
        let start = level.places('@').next().unwrap_or_default();
        let mut beetles = Pool::default();
        for feet in level.places('b') {
            beetles.spawn(Walker::new(feet, vec2(12.0, 8.0), -1.0));
        }
        Self {
            map: level.map.clone(),
            fox: Walker::new(start, vec2(8.0, 13.0), 1.0),
            beetles,
            camera: Camera::at(start),
            dust: Particles::default(),
            checkpoint: start,
            coins: 0,
            lives: 3,
            seconds: 0.0,
            outcome: Outcome::Playing,
            may_jump: Timer::default(),
            wants_jump: Timer::default(),
            is_jumping: false,
        }
    }

    pub(crate) fn tick(&mut self, level: &Level, context: &mut Context) {
        let dt = context.dt();
        self.dust.tick(dt);
        self.walk_beetles(&level.terrain, dt);
        if self.fox.stunned.tick(dt) {
            self.revive();
        }
        if self.outcome == Outcome::Playing && self.fox.stunned.is_done() {
            self.seconds += dt;
            self.steer(&level.terrain, context);
            self.touch_tiles(context);
            self.touch_beetles(context);
        }
        let ahead = self.fox.body.pose.position + vec2(self.fox.facing * 24.0, -24.0);
        self.camera.follow(ahead, 0.2, dt);
        self.camera.keep_within(self.map.bounds(), context.field());
    }

    fn steer(&mut self, terrain: &Terrain, context: &mut Context) {
        let (actions, dt) = (context.actions(), context.dt());
        let body = &mut self.fox.body;
        let push = actions.axis(Action::LEFT, Action::RIGHT);
        body.velocity.x = approach(body.velocity.x, push * RUN_SPEED, 0.05, dt);
        if push != 0.0 {
            self.fox.facing = push.signum();
        }

        self.may_jump.tick(dt);
        self.wants_jump.tick(dt);
        if body.floor().is_some() {
            self.may_jump = Timer::once(GRACE);
        }
        if actions.pressed(JUMP) {
            self.wants_jump = Timer::once(GRACE);
        }
        if actions.pressed(Action::DOWN) {
            body.drop_through();
        }
        if !self.may_jump.is_done() && !self.wants_jump.is_done() {
            body.velocity.y = -JUMP_SPEED;
            self.may_jump = Timer::default();
            self.wants_jump = Timer::default();
            self.is_jumping = true;
            context.audio().play(&HOP);
        }
        // Letting go early makes a lower jump.
        if self.is_jumping && !actions.held(JUMP) {
            body.velocity.y = body.velocity.y.max(-JUMP_SPEED * 0.4);
            self.is_jumping = false;
        }

        self.fox.fall_and_move(terrain, dt);
        if self.fox.body.impact() > 200.0 {
            self.puff(self.fox.body.pose.position, Color::SILVER, 6);
        }
    }

    fn touch_tiles(&mut self, context: &mut Context) {
        let feet = self.fox.body.pose.position;
        let cell = self.map.cell_at(feet - Vec2::Y * 4.0);
        let area = self.map.area(cell);
        let is_low = feet.y > area.center().y;
        match self.map.get(cell) {
            Some('^') if is_low => self.hurt(context),
            Some('S') if is_low => {
                self.fox.body.velocity.y = -SPRING_SPEED;
                self.may_jump = Timer::default();
                self.is_jumping = false;
                context.audio().play(&BOING);
            }
            Some('F') => {
                self.outcome = Outcome::Won;
                self.fox.body.velocity = Vec2::ZERO;
                self.puff(area.center(), Color::GOLD.intensity(3.0), 60);
                context.audio().play_varied(&CHIME, 0.0, 0.5);
            }
            None if feet.y > self.map.bounds().max.y + 16.0 => self.hurt(context),
            _ => {}
        }
        // Passing over a checkpoint counts too.
        let column = self
            .map
            .within(Rect::new(feet, vec2(1.0, 200.0)).grown(0.1));
        for (cell, _) in column.filter(|(_, tile)| *tile == 'C') {
            self.checkpoint = self.map.area(cell).at(vec2(0.5, 1.0));
        }

        let reach = Rect::around(self.fox.body.collider().corners().iter().copied());
        let coin = self.map.within(reach).find(|(_, tile)| *tile == 'o');
        if let Some((cell, _)) = coin {
            self.map.set(cell, ' ');
            self.coins += 1;
            self.puff(self.map.area(cell).center(), Color::GOLD.intensity(3.0), 10);
            context.audio().play(&CHIME);
        }
    }

    fn touch_beetles(&mut self, context: &mut Context) {
        let fox = self.fox.body;
        let is_touching = |beetle: &&mut Walker| {
            beetle.stunned.is_done() && beetle.body.collider().contact(&fox.collider()).is_some()
        };
        let Some(beetle) = self.beetles.iter_mut().find(is_touching) else {
            return;
        };
        if fox.floor().is_none() && fox.velocity.y > 0.0 {
            beetle.stunned = Timer::once(0.6);
            self.fox.body.velocity.y = -JUMP_SPEED * 0.7;
            self.puff(fox.pose.position, Color::PURPLE, 8);
            context.audio().play(&THUD);
        } else {
            self.hurt(context);
        }
    }

    fn walk_beetles(&mut self, terrain: &Terrain, dt: f32) {
        self.beetles.retain(|beetle| {
            if !beetle.stunned.is_done() {
                return !beetle.stunned.tick(dt);
            }
            beetle.body.velocity.x = beetle.facing * BEETLE_SPEED;
            beetle.fall_and_move(terrain, dt);
            let nose = beetle.body.pose.position + vec2(beetle.facing * 8.0, -4.0);
            let is_at_edge = terrain.ray(nose, nose + Vec2::Y * 6.0).is_none();
            let is_at_trap = matches!(
                self.map.get(self.map.cell_at(nose)),
                Some('^' | 'S' | 'C' | '/' | '\\')
            );
            if is_at_edge || is_at_trap || beetle.body.wall().is_some() {
                beetle.facing = -beetle.facing;
            }
            true
        });
    }

    fn hurt(&mut self, context: &mut Context) {
        if self.fox.stunned.is_done() {
            self.lives -= 1;
            self.fox.stunned = Timer::once(0.9);
            self.puff(
                self.fox.body.pose.position - Vec2::Y * 6.0,
                Color::ORANGE,
                30,
            );
            context.audio().play(&OUCH);
            context.rumble(0, Rumble::new(0.7, 0.3));
        }
    }

    fn revive(&mut self) {
        if self.lives == 0 {
            self.outcome = Outcome::Lost;
        }
        self.fox.body.pose.teleport(self.checkpoint);
        self.fox.body.velocity = Vec2::ZERO;
    }

    fn puff(&mut self, at: Vec2, color: Color, count: u32) {
        let speck = Particle::new(color, Vec2::ZERO, 0.45).slowing(5.0);
        let emitter = Emitter::new(speck, 0.0).speed(20.0, 90.0).life_spread(0.4);
        emitter.burst(&mut self.dust, Pose::at(at), count);
    }
}
