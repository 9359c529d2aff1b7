//! Drawing the world from the sheet's cells.

use crate::rules::{Outcome, Walker, World};
use beamline::prelude::*;
use beamline::{Curve, IVec2, ParticleStyle, Sprite, SpriteSheet, TileMap};

const FIELD: Rect = Rect::new(Vec2::ZERO, vec2(384.0, 216.0));
const FEET: Vec2 = vec2(0.5, 1.0);
const DUST: ParticleStyle = ParticleStyle::discs().size(Curve::between(3.0, 0.5));

pub(crate) fn draw(canvas: &mut Canvas, world: Between<World>, sheet: &SpriteSheet, time: f64) {
    let camera = world.blend(|world| world.camera);
    canvas.set_backdrop(Backdrop::gradient(
        Color::hex(0x1c2260),
        Color::hex(0xe08870),
    ));
    draw_hills(canvas, camera.pose.position);

    let mut canvas = canvas.viewed(camera);
    for (cell, tile) in world.map.within(canvas.visible()) {
        let area = world.map.area(cell);
        let is_reached = area.min.x < world.checkpoint.x;
        let flag = sheet.looping(24..26, 4.0, time);
        let sprite = match tile {
            // A tint beyond white glows.
            'o' => sheet
                .looping(8..12, 8.0, time)
                .tinted(Color::WHITE.intensity(1.6)),
            'C' if !is_reached => sheet.cell(24).tinted(Color::GRAY),
            'C' => flag,
            'F' => flag.tinted(Color::WHITE.intensity(2.5)),
            '#' => sheet.cell(earth(&world.map, cell)),
            _ => match still_cell(tile) {
                Some(number) => sheet.cell(number),
                None => continue,
            },
        };
        canvas.sprite_in(sprite, area);
    }
    for beetle in world.each(|world| &world.beetles) {
        let sprite = if beetle.stunned.is_done() {
            sheet.looping(12..14, 6.0, time)
        } else {
            sheet.cell(14)
        };
        let sprite = sprite.pivot(FEET).flipped_x(beetle.facing > 0.0);
        canvas.sprite(sprite, beetle.blend(|beetle| beetle.body.pose));
    }
    if world.fox.stunned.is_done() && world.outcome != Outcome::Lost {
        let sprite = fox(&world.fox, sheet, time)
            .pivot(FEET)
            .flipped_x(world.fox.facing < 0.0);
        canvas.sprite(sprite, world.blend(|world| world.fox.body.pose));
    }
    canvas.particles(world.part(|world| &world.dust), &DUST);
}

fn still_cell(tile: char) -> Option<u32> {
    Some(match tile {
        '/' => 18,
        '\\' => 19,
        '=' => 20,
        '^' => 21,
        'B' => 22,
        'S' => 23,
        ',' => 26,
        '\'' => 27,
        _ => return None,
    })
}

/// Earth has grass wherever nothing lies on it.
fn earth(map: &TileMap, cell: IVec2) -> u32 {
    match map.get(cell - IVec2::Y) {
        Some('#') => 17,
        Some('/') => 28,
        Some('\\') => 29,
        _ => 16,
    }
}

fn fox(fox: &Walker, sheet: &SpriteSheet, time: f64) -> Sprite {
    let velocity = fox.body.velocity;
    match fox.body.floor() {
        None if velocity.y < 0.0 => sheet.cell(6),
        None => sheet.cell(7),
        Some(_) if velocity.x.abs() > 15.0 => sheet.looping(2..6, 12.0, time),
        Some(_) => sheet.cell(u32::from(time % 3.0 > 2.85)),
    }
}

/// The further a ridge is, the less it moves.
fn draw_hills(canvas: &mut Canvas, eye: Vec2) {
    canvas.fill_circle(vec2(300.0, 52.0), 13.0, Color::hex(0xfff0d0));
    for (nearness, height, color) in [(0.15, 120.0, 0x50407c), (0.35, 150.0, 0x343060)] {
        let ridge = (0..=96).map(|step| {
            let x = step as f32 * 4.0;
            let along = (x + eye.x * nearness) * 0.02 + height;
            vec2(
                x,
                height + along.sin() * 16.0 + (along * 2.7).sin() * 7.0
                    - (eye.y - 160.0) * nearness,
            )
        });
        let foot = [FIELD.max, FIELD.at(Vec2::Y)];
        canvas.fill_polygon(ridge.chain(foot), Color::hex(color));
    }
}

pub(crate) fn draw_hud(canvas: &mut Canvas, world: &World, sheet: &SpriteSheet, is_paused: bool) {
    let style = Text::new(7.0, Color::WHITE);
    for life in 0..world.lives {
        canvas.sprite(sheet.cell(15), vec2(16.0 + 14.0 * life as f32, 14.0));
    }
    canvas.sprite(sheet.cell(8), vec2(74.0, 14.0));
    canvas.text(world.coins, vec2(84.0, 10.5), style);
    canvas.text(
        format_args!("{:.1}", world.seconds),
        vec2(372.0, 10.5),
        style.aligned(Align::Right),
    );

    let (title, hint) = match world.outcome {
        Outcome::Won => ("HOME!", "Enter plays again"),
        Outcome::Lost => ("OUT OF LIVES", "Enter tries again"),
        Outcome::Playing if is_paused => ("PAUSED", "Enter goes on"),
        Outcome::Playing if world.seconds < 3.0 => ("FOX AT DUSK", "Arrows run, Space jumps"),
        Outcome::Playing => return,
    };
    let heading = Text::new(18.0, Color::GOLD).aligned(Align::Center);
    canvas.text(title, FIELD.at(vec2(0.5, 0.22)), heading);
    canvas.text(
        hint,
        FIELD.at(vec2(0.5, 0.36)),
        style.aligned(Align::Center),
    );
}
