//! Twinkling stars, in three depths.

use crate::art::{covering, pulse, rng_at};
use crate::moment::Moment;
use beamline::{Canvas, Color, Stroke, Vec2, vec2};
use vstrike_rules::FIELD;
use vstrike_rules::level::Scenery;

/// The side of the squares that the sky is cut into.
const TILE: f32 = 220.0;

struct Layer {
    seed: u64,
    parallax: f32,
    stars_in_tile: u32,
    width: f32,
    brightness: f32,
}

const LAYERS: [Layer; 3] = [
    Layer {
        seed: 0,
        parallax: 0.012,
        stars_in_tile: 7,
        width: 1.1,
        brightness: 0.4,
    },
    Layer {
        seed: 1,
        parallax: 0.03,
        stars_in_tile: 3,
        width: 1.5,
        brightness: 0.8,
    },
    Layer {
        seed: 2,
        parallax: 0.06,
        stars_in_tile: 1,
        width: 2.1,
        brightness: 1.6,
    },
];

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let view = canvas.visible();
    let lowest = match moment.mission.level.scenery {
        Scenery::Belt | Scenery::Cylinder | Scenery::Fleet | Scenery::Wrecks => view.max.y,
        // The others have something that hides the lower sky.
        _ => FIELD.y * 0.6,
    };
    for layer in &LAYERS {
        let shift = moment.camera * layer.parallax;
        for column in covering(view.min.x + shift - TILE, view.max.x + shift, TILE) {
            for row in covering(view.min.y - TILE, lowest, TILE) {
                tile(canvas, moment, layer, column, row);
            }
        }
    }
}

fn tile(canvas: &mut Canvas, moment: &Moment, layer: &Layer, column: i64, row: i64) {
    let shift = Vec2::X * (moment.camera * layer.parallax);
    let corner = vec2(column as f32, row as f32);
    let mut rng = rng_at(layer.seed, column * 1000 + row);
    for _ in 0..layer.stars_in_tile {
        let at = (corner + vec2(rng.unit(), rng.unit())) * TILE - shift;
        let tint = Color::hex(0x9cc4ff).mix(Color::hex(0xffd8c0), rng.unit());
        let twinkle = 0.6 + 0.4 * pulse(moment.time + rng.unit() * 9.0, rng.range(0.1..0.5));
        let light = tint.intensity(layer.brightness * twinkle * rng.range(0.4..1.0));
        canvas.dot(at, Stroke::new(layer.width, light.additive()));
    }
}
