//! The far half of a pipe, seen from its axis. Its lamps smear as the level gains speed.
//!
//! A place on its wall is an x, as on the field, and a latitude from -1 at the top to 1 at the
//! bottom. The wall is farthest at latitude 0, so it slides by slowest there.

use super::layer::glow;
use crate::art::{covering, rng_at, streak};
use crate::moment::Moment;
use beamline::{Canvas, Stroke, Vec2, vec2};
use std::f32::consts::FRAC_PI_2;
use vstrike_rules::FIELD;

const LAMPS_SEED: u64 = 71;
const RADIUS: f32 = 430.0;
/// How large the farthest part of the wall appears.
const FARTHEST_SCALE: f32 = 0.4;
/// From one rib to the next, and the width of a flange, which takes the place of every so many.
const SPACING: f32 = 300.0;
const FLANGE_WIDTH: f32 = 46.0;
const RIBS_TO_A_FLANGE: i64 = 4;
/// The rails on each side of the middle one. A rib has a corner at each.
const RAILS: i32 = 8;
const LAMPS_TO_A_RIB: u32 = 5;
/// A lamp's smear is as long as it goes in this many seconds.
const SHUTTER: f32 = 0.4;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let view = canvas.visible();
    for latitude in latitudes() {
        let y = on_wall(0.0, latitude).y;
        let rail = Stroke::new(1.1, glow(moment, 0.2 * scale(latitude)));
        canvas.line(vec2(view.min.x, y), vec2(view.max.x, y), rail);
    }

    let smear = moment.mission.level.speed_at(moment.world.clock) * SHUTTER;
    let middle = moment.camera + FIELD.x / 2.0;
    let reach = view.size().x / 2.0 / FARTHEST_SCALE + SPACING;
    for rib in covering(middle - reach - smear, middle + reach, SPACING) {
        let x = rib as f32 * SPACING - moment.camera;
        if rib % RIBS_TO_A_FLANGE == 0 {
            draw_flange(canvas, moment, x);
        } else {
            canvas.polyline(hoop(x), Stroke::new(1.2, glow(moment, 0.13)));
        }

        let mut rng = rng_at(LAMPS_SEED, rib);
        for _ in 0..LAMPS_TO_A_RIB {
            let latitude = rng.whole(-RAILS..=RAILS) as f32 / RAILS as f32;
            let head = x + rng.range(0.0..SPACING);
            let [from, to] = [head, head + smear].map(|x| on_wall(x, latitude));
            let scale = scale(latitude);
            canvas.line(from, to, streak(4.0 * scale, glow(moment, 0.7 * scale)));
        }
    }
}

fn draw_flange(canvas: &mut Canvas, moment: &Moment, x: f32) {
    let edge = Stroke::new(1.6, glow(moment, 0.34));
    canvas.polyline(hoop(x), edge);
    canvas.polyline(hoop(x + FLANGE_WIDTH), edge);
    let brace = Stroke::new(1.1, glow(moment, 0.2));
    for (from, to) in hoop(x).zip(hoop(x + FLANGE_WIDTH).skip(1)) {
        canvas.line(from, to, brace);
    }
}

fn latitudes() -> impl Iterator<Item = f32> + Clone {
    (-RAILS..=RAILS).map(|rail| rail as f32 / RAILS as f32)
}

fn hoop(x: f32) -> impl Iterator<Item = Vec2> + Clone {
    latitudes().map(move |latitude| on_wall(x, latitude))
}

fn scale(latitude: f32) -> f32 {
    let depth = (latitude * FRAC_PI_2).cos();
    1.0 / (1.0 + depth * (1.0 / FARTHEST_SCALE - 1.0))
}

fn on_wall(x: f32, latitude: f32) -> Vec2 {
    let center = FIELD / 2.0;
    center + vec2(x - center.x, (latitude * FRAC_PI_2).sin() * RADIUS) * scale(latitude)
}
