//! Each player's half of the screen, and the map between them.

use crate::car::{Car, LAPS};
use crate::track::{AREA, GATES, HALF_WIDTH, Track};
use crate::{Race, Racer};
use beamline::prelude::*;
use beamline::{Curve, ParticleStyle};

const FIELD: Rect = Rect::new(Vec2::ZERO, vec2(1280.0, 720.0));
const PAINTS: [Color; 2] = [Color::ORANGE, Color::CYAN];
const KERBS: [Color; 2] = [Color::MAGENTA, Color::BLUE];
const HULL: [Vec2; 6] = [
    vec2(24.0, -5.0),
    vec2(24.0, 5.0),
    vec2(-4.0, 12.0),
    vec2(-18.0, 10.0),
    vec2(-18.0, -10.0),
    vec2(-4.0, -12.0),
];
const SMOKE: ParticleStyle = ParticleStyle::discs()
    .color(Curve::between(Color::WHITE.alpha(0.1), Color::CLEAR))
    .size(Curve::between(8.0, 34.0));

pub(crate) fn draw(canvas: &mut Canvas, game: &Racer, race: Between<Race>) {
    canvas.set_backdrop(Backdrop::solid(Color::hex(0x060714)));
    let views = FIELD.columns::<2>(6.0);
    for (player, view) in views.into_iter().enumerate() {
        let car = race.part(|race| &race.cars[player]);
        let mut camera = car.blend(|car| car.camera);
        camera.pose.position += car.blend(|car| car.shake).offset(14.0);
        canvas.viewport(view, camera, |world| draw_world(world, game, race));

        // Where the rival is out of sight, a dot on the edge shows which way.
        let rival = race.blend(|race| race.cars[1 - player].body.pose).position;
        let seen = camera.to_view(rival, view);
        if !view.contains(seen) {
            let inside = view.grown(-14.0);
            canvas.dot(
                seen.clamp(inside.min, inside.max),
                Stroke::new(12.0, PAINTS[1 - player].intensity(2.0)),
            );
        }
        draw_hud(canvas, view, game, player);
    }
    canvas.line(
        FIELD.at(vec2(0.5, 0.0)),
        FIELD.at(vec2(0.5, 1.0)),
        Stroke::new(2.0, Color::GRAY),
    );
    draw_map(canvas, &game.track, race);
}

fn draw_world(canvas: &mut Canvas, game: &Racer, race: Between<Race>) {
    let track = &game.track;
    let visible = canvas.visible();
    let (first, last) = (
        (visible.min / 100.0).as_ivec2(),
        (visible.max / 100.0).as_ivec2(),
    );
    for y in first.y..=last.y {
        for x in first.x..=last.x {
            canvas.dot(
                vec2(x as f32, y as f32) * 100.0,
                Stroke::new(4.0, Color::NAVY.intensity(3.0)),
            );
        }
    }
    let middle = (0..GATES).map(|gate| track.gate(gate).position);
    canvas.polygon(middle, Stroke::new(2.0 * HALF_WIDTH, Color::hex(0x262a3c)));
    for gate in (0..GATES).step_by(3) {
        canvas.polyline(
            [gate, gate + 1].map(|gate| track.gate(gate).position),
            Stroke::new(3.0, Color::GRAY),
        );
    }
    let mut start = canvas.posed(track.gate(0));
    for square in 0..10_u8 {
        let corner = vec2(f32::from(square % 2), f32::from(square) - 5.0) * HALF_WIDTH / 5.0;
        start.fill_rect(
            Rect::new(corner, Vec2::splat(HALF_WIDTH / 5.0)),
            Color::SILVER,
        );
    }
    canvas.texture(game.marks, AREA, Color::WHITE);
    for (wall, kerb) in track.walls.iter().zip(KERBS) {
        canvas.polygon_from(wall, Stroke::new(5.0, kerb.intensity(2.0)));
    }
    canvas.particles(race.part(|race| &race.smoke), &SMOKE);
    for (player, paint) in PAINTS.into_iter().enumerate() {
        let mut car = canvas.posed(race.blend(|race| race.cars[player].body.pose));
        car.fill_polygon(HULL, paint.intensity(0.25));
        car.polygon(HULL, Stroke::new(2.5, paint.intensity(2.0)));
        car.line(
            vec2(-19.0, -13.0),
            vec2(-19.0, 13.0),
            Stroke::new(5.0, paint),
        );
        car.line(
            vec2(-3.0, 0.0),
            vec2(5.0, 0.0),
            Stroke::new(8.0, Color::WHITE),
        );
    }
}

fn draw_hud(canvas: &mut Canvas, view: Rect, game: &Racer, player: usize) {
    let race = game.race.current();
    let car: &Car = &race.cars[player];
    let place = if race.leader() == player {
        "1ST"
    } else {
        "2ND"
    };
    let large = Text::new(30.0, PAINTS[player]);
    let small = Text::new(17.0, Color::SILVER);
    let inside = view.grown(-34.0);
    canvas.text(format_args!("LAP {}/{LAPS}", car.lap()), inside.min, large);
    canvas.text(place, inside.at(Vec2::X), large.aligned(Align::Right));
    let time = car.finished_at.unwrap_or(race.clock.max(0.0));
    canvas.text(
        format_args!("TIME {time:.2}"),
        inside.min + Vec2::Y * 50.0,
        small,
    );
    if let Some(best) = car.best_lap {
        canvas.text(
            format_args!("BEST {best:.2}"),
            inside.min + Vec2::Y * 80.0,
            small,
        );
    }

    let banner = Text::new(64.0, Color::WHITE).aligned(Align::Center);
    let hint = small.aligned(Align::Center);
    let (high, low) = (view.at(vec2(0.5, 0.24)), view.at(vec2(0.5, 0.92)));
    if game.is_paused {
        canvas.text("PAUSED", high, banner);
        canvas.text("ENTER GOES ON", low, hint);
    } else if car.finished_at.is_some() {
        canvas.text(place, high, banner);
        canvas.text("ENTER RACES AGAIN", low, hint);
    } else if !car.is_human {
        canvas.text(
            format_args!("PRESS {} TO DRIVE", game.throttles[player]),
            low,
            hint,
        );
    }
    if race.clock < 0.0 && !game.is_paused {
        canvas.text((-race.clock).ceil(), high, banner);
    }
}

fn draw_map(canvas: &mut Canvas, track: &Track, race: Between<Race>) {
    let panel = Rect::centered(FIELD.at(vec2(0.5, 0.88)), vec2(200.0, 136.0));
    canvas.fill_rect(panel, Color::BLACK);
    canvas.rect(panel, Stroke::new(2.0, Color::GRAY));
    let mut map = canvas.transformed(AREA.fitted_in(&panel));
    map.polygon(
        (0..GATES).map(|gate| track.gate(gate).position),
        Stroke::new(50.0, Color::GRAY),
    );
    for (player, paint) in PAINTS.into_iter().enumerate() {
        let at = race.blend(|race| race.cars[player].body.pose).position;
        map.dot(at, Stroke::new(150.0, paint.intensity(2.0)));
    }
}
