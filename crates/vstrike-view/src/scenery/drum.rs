//! The wall of the drum, on a level that wraps around.

use super::layer::glow;
use crate::moment::Moment;
use crate::ring::{self, Projected};
use beamline::{Canvas, Color, Stroke, vec2};
use std::f32::consts::TAU;
use vstrike_rules::FIELD;

const RIBS: u32 = 36;
/// The bands between the hoops.
const BANDS: u32 = 6;
/// The straight pieces in half a hoop.
const HALF_HOOP: i32 = 48;
/// How far the rims are inside the field.
const RIM: f32 = 6.0;
/// An enemy's outline reaches its full strength this far beyond the field's side.
const FADE_IN: f32 = 100.0;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let length = moment.mission.level.wrap.unwrap_or(ring::RADIUS * TAU);
    ribs(canvas, moment, length);
    hoops(canvas, moment, length);
    distant_enemies(canvas, moment);
}

/// A point of the wall, with `x` counted from the middle of the field.
fn on_wall(x: f32, y: f32, length: f32) -> Projected {
    ring::project(vec2(x + FIELD.x * 0.5, y), length)
}

/// The wall is dimmer where it is farther away, and so smaller.
fn light(moment: &Moment, scale: f32) -> Color {
    glow(moment, 0.012 + 0.1 * scale.powi(3))
}

fn ribs(canvas: &mut Canvas, moment: &Moment, length: f32) {
    for rib in 0..RIBS {
        let along = rib as f32 * length / RIBS as f32 - moment.camera;
        let x = along.rem_euclid(length) - length * 0.5;
        let Projected { at: top, scale } = on_wall(x, RIM, length);
        let bottom = on_wall(x, FIELD.y - RIM, length).at;
        let width = if rib % 3 == 0 { 2.2 } else { 1.0 };
        canvas.line(top, bottom, Stroke::new(width, light(moment, scale)));
        let lamp = Stroke::new(6.0 * scale, glow(moment, 1.2 * scale));
        canvas.dot(top, lamp);
        canvas.dot(bottom, lamp);
    }
}

fn hoops(canvas: &mut Canvas, moment: &Moment, length: f32) {
    for hoop in 0..=BANDS {
        let is_rim = hoop == 0 || hoop == BANDS;
        let strength = if is_rim { 7.0 } else { 0.5 };
        let width = if is_rim { 2.2 } else { 1.0 };
        let y = RIM + (FIELD.y - 2.0 * RIM) * hoop as f32 / BANDS as f32;
        let points = (-HALF_HOOP..=HALF_HOOP).map(|step| {
            let x = step as f32 * length / (2 * HALF_HOOP) as f32;
            let point = on_wall(x, y, length);
            (point.at, light(moment, point.scale).intensity(strength))
        });
        canvas.shaded_polyline(points, width);
    }
}

/// The outlines of the enemies that are out of the field, around the back.
fn distant_enemies(canvas: &mut Canvas, moment: &Moment) {
    for enemy in moment.world.each(|world| &world.enemies) {
        let at = enemy.blend(|enemy| enemy.pose).position;
        let beyond = (at.x - FIELD.x * 0.5).abs() - FIELD.x * 0.5;
        let strength = (beyond / FADE_IN).min(1.0);
        if strength > 0.0 {
            let shape = &moment.mission.kinds[enemy.kind].shape;
            let color = Color::hex(shape.color).intensity(0.14 * strength);
            let body = shape.body.iter().map(|corner| at + *corner);
            let outline = Stroke::new(2.0, color.additive());
            moment.near(canvas, at).polygon(body, outline);
        }
    }
}
