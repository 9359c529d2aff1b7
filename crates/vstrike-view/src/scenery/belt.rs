//! A belt of tumbling rocks, and the dust that rushes by.

use super::layer::{glow, passing, shadow};
use crate::art::{regular, rng_at, streak};
use crate::moment::Moment;
use beamline::{Canvas, Rng, Stroke, Vec2, vec2};
use vstrike_rules::FIELD;

const CORNERS: usize = 8;
const DUST_SEED: u64 = 83;

struct Layer {
    seed: u64,
    parallax: f32,
    spacing: f32,
    radius: f32,
    /// How far a rock may be from the belt's middle line.
    spread: f32,
    is_filled: bool,
    has_facets: bool,
}

const FAR: Layer = Layer {
    seed: 80,
    parallax: 0.06,
    spacing: 16.0,
    radius: 5.0,
    spread: 60.0,
    is_filled: false,
    has_facets: false,
};
const MIDWAY: Layer = Layer {
    seed: 81,
    parallax: 0.16,
    spacing: 60.0,
    radius: 15.0,
    spread: 150.0,
    is_filled: true,
    has_facets: false,
};
const NEAR: Layer = Layer {
    seed: 82,
    parallax: 0.36,
    spacing: 260.0,
    radius: 52.0,
    spread: 290.0,
    is_filled: true,
    has_facets: true,
};

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    if moment.is_detailed {
        rocks(canvas, moment, &FAR);
    }
    rocks(canvas, moment, &MIDWAY);
    rocks(canvas, moment, &NEAR);
    for (place, x) in passing(canvas, moment.camera * 4.0, 190.0) {
        let at = vec2(x, rng_at(DUST_SEED, place).range(0.0..FIELD.y));
        canvas.line(at, at + Vec2::X * 110.0, streak(1.0, glow(moment, 0.22)));
    }
}

fn rocks(canvas: &mut Canvas, moment: &Moment, layer: &Layer) {
    for (place, x) in passing(canvas, moment.camera * layer.parallax, layer.spacing) {
        rock(canvas, moment, layer, x, rng_at(layer.seed, place));
    }
}

fn rock(canvas: &mut Canvas, moment: &Moment, layer: &Layer, x: f32, mut rng: Rng) {
    let y = 560.0 - x * 0.3 + rng.range(-layer.spread..layer.spread);
    let at = vec2(x + layer.spacing * 0.5, y);
    let radius = layer.radius * rng.range(0.45..1.3);
    let turn = moment.time * rng.range(-0.3..0.3);
    let mut outline = [at; CORNERS];
    let spokes = regular(Vec2::ZERO, radius, CORNERS as u32, turn);
    for (corner, spoke) in outline.iter_mut().zip(spokes) {
        *corner += spoke * rng.range(0.68..1.0);
    }
    if layer.is_filled {
        canvas.fill_polygon(outline, shadow(moment, 0.012));
    }
    // Lit from the upper left, so that they read as distant solids and not as targets.
    let light = |corner: Vec2| {
        let facing = (corner - at).dot(vec2(-0.7, -0.7)) / radius;
        glow(moment, (0.12 + layer.parallax * 0.5) * (1.05 + facing))
    };
    let closed = outline.into_iter().chain([outline[0]]);
    canvas.shaded_polyline(closed.map(|corner| (corner, light(corner))), 1.2);
    if layer.has_facets {
        let peak = at.lerp(outline[0], 0.3);
        for corner in outline.into_iter().step_by(2) {
            canvas.line(corner, peak, Stroke::new(1.0, light(corner).intensity(0.4)));
        }
    }
}
