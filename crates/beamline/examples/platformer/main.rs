//! A whole tile platformer with sprites: slopes, planks, beetles, springs and checkpoints.
//!
//! `level.txt` is the level, `rules.rs` plays it and `view.rs` draws it.

mod rules;
mod view;

use beamline::prelude::*;
use beamline::{Music, Sampling, SpriteSheet};
use rules::{Level, Outcome, World};

const JUMP: Action = Action::new(0);
const START: Action = Action::new(1);

struct Platformer {
    level: Level,
    world: Snapshots<World>,
    sheet: SpriteSheet,
    music: Music,
    is_paused: bool,
}

/// Four bars of a plucked tune over its bass.
fn tune() -> Song {
    const BEAT: f32 = 0.22;
    let mut notes = Vec::new();
    for (bar, root) in (0_u8..).zip([130.8, 110.0, 87.3, 98.0]) {
        for (step, interval) in (0_u8..).zip([2.0, 3.0, 4.0, 3.0, 4.5, 4.0, 3.0, 4.0]) {
            let start = f32::from(bar * 8 + step) * BEAT;
            notes.push(
                Tone::new(Wave::Triangle, root * interval, 0.2)
                    .gain(0.07)
                    .delayed(start),
            );
            if step % 4 == 0 {
                notes.push(
                    Tone::new(Wave::Triangle, root, 0.7)
                        .gain(0.16)
                        .echo(0.0)
                        .delayed(start),
                );
            }
        }
    }
    Song::new(notes, 32.0 * BEAT)
}

impl Game for Platformer {
    fn tick(&mut self, context: &mut Context) {
        if context.ticks() == 0 {
            self.music = context.audio().start_song(&tune(), 1.0);
        }
        if context.actions().pressed(START) {
            match self.world.current().outcome {
                Outcome::Playing => self.is_paused = !self.is_paused,
                Outcome::Won | Outcome::Lost => self.world.restart(World::new(&self.level)),
            }
        }
        self.music.set_paused(self.is_paused);
        if self.is_paused {
            self.world.hold();
        } else {
            self.world.advance(|world| world.tick(&self.level, context));
        }
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        view::draw(canvas, self.world.at(frame.alpha), &self.sheet, frame.time);
        view::draw_hud(canvas, self.world.current(), &self.sheet, self.is_paused);
    }

    fn interrupted(&mut self, _: Interruption) {
        self.is_paused = self.world.current().outcome == Outcome::Playing;
    }

    fn state_hash(&self) -> u64 {
        state_hash(self.world.current())
    }
}

fn app() -> App {
    App::new("Platformer")
        .replayable(1)
        .field(vec2(384.0, 216.0))
        .bind(
            JUMP,
            &[
                KeyCode::Space,
                KeyCode::KeyZ,
                KeyCode::ArrowUp,
                KeyCode::KeyW,
            ],
        )
        .bind(JUMP, &[Pad::South])
        .bind(START, &[KeyCode::Enter, KeyCode::Escape])
        .bind(START, &[Pad::Start])
}

fn load(resources: &mut Resources) -> Result<Platformer, Box<dyn std::error::Error>> {
    let art = Image::from_png(include_bytes!("../assets/sheet.png"))?;
    let texture = resources.add_texture_with("sheet", &art, Sampling::SHARP)?;
    let level = Level::new(include_str!("level.txt"));
    Ok(Platformer {
        world: Snapshots::new(World::new(&level)),
        level,
        sheet: SpriteSheet::new(texture, uvec2(16, 16)),
        music: Music::default(),
        is_paused: false,
    })
}

fn main() -> ExitCode {
    app().launch_with(load)
}
