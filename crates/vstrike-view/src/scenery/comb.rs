//! The wall of a hive: deep six-sided cells, in some of which something stirs.

use super::layer::{glow, passing};
use crate::art::{covering, pulse, regular, rng_at};
use crate::moment::Moment;
use beamline::{Canvas, Stroke, Vec2, vec2};
use vstrike_rules::FIELD;

const SEED: u64 = 98;
const PARALLAX: f32 = 0.3;
/// From a cell's centre to a corner, and from one column and one row to the next.
const RADIUS: f32 = 68.0;
const ACROSS: f32 = RADIUS * 1.5;
const DOWN: f32 = RADIUS * 1.732;
/// How far a cell's floor appears shifted toward the middle of the field, as a share of the way.
const RECESS: f32 = 0.035;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let view = canvas.visible();
    for (column, x) in passing(canvas, moment.camera * PARALLAX, ACROSS) {
        for row in covering(view.min.y, view.max.y, DOWN) {
            let y = (row as f32 - 0.5 * column.rem_euclid(2) as f32) * DOWN;
            cell(canvas, moment, vec2(x, y), column * 1000 + row);
        }
    }
}

fn cell(canvas: &mut Canvas, moment: &Moment, center: Vec2, place: i64) {
    let mut rng = rng_at(SEED, place);
    if rng.below(7) == 0 {
        return;
    }
    // A wave of light runs through the wall.
    let wave = pulse(moment.time - (center.x + center.y * 0.4) / 260.0, 0.16).powi(4);
    let light = 0.035 + 0.09 * wave;
    let rim = regular(center, RADIUS - 5.0, 6, 0.0);
    canvas.polygon(rim.clone(), Stroke::new(1.5, glow(moment, light)));

    let middle = center.lerp(FIELD * 0.5, RECESS);
    let floor = regular(middle, RADIUS * 0.55, 6, 0.0);
    if moment.is_detailed {
        let wall = Stroke::new(1.0, glow(moment, light * 0.35));
        canvas.polygon(floor.clone(), wall);
        for (outer, inner) in rim.zip(floor).step_by(2) {
            canvas.line(outer, inner, wall);
        }
    }
    if rng.below(5) == 0 {
        let curl = rng.range(0.0..9.0) + (moment.time * rng.range(0.6..1.4)).sin() * 0.5;
        canvas.arc(
            middle,
            15.0,
            curl,
            4.2,
            Stroke::new(7.0, glow(moment, light * 0.6)),
        );
    }
}
