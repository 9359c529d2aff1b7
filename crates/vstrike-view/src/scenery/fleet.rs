//! A fleet of warships, in three depths.

use super::layer::{glow, passing, shadow};
use crate::art::{pulse, rng_at, streak};
use crate::moment::Moment;
use beamline::{Affine2, Canvas, Rng, Stroke, Vec2, vec2};

/// A ship's outline, from its bow.
const HULL: [Vec2; 14] = [
    vec2(-100.0, 2.0),
    vec2(-62.0, -7.0),
    vec2(8.0, -12.0),
    vec2(16.0, -22.0),
    vec2(40.0, -24.0),
    vec2(44.0, -36.0),
    vec2(56.0, -36.0),
    vec2(60.0, -15.0),
    vec2(92.0, -13.0),
    vec2(96.0, 10.0),
    vec2(64.0, 13.0),
    vec2(54.0, 24.0),
    vec2(20.0, 22.0),
    vec2(6.0, 12.0),
];
/// The corners of the hull that are joined by a seam.
const SEAMS: [[usize; 2]; 4] = [[2, 13], [4, 12], [7, 10], [3, 7]];
const PORTHOLES: u32 = 22;

struct Layer {
    seed: u64,
    parallax: f32,
    spacing: f32,
    scale: f32,
    has_details: bool,
}

const LAYERS: [Layer; 3] = [
    Layer {
        seed: 84,
        parallax: 0.05,
        spacing: 130.0,
        scale: 0.3,
        has_details: false,
    },
    Layer {
        seed: 85,
        parallax: 0.13,
        spacing: 340.0,
        scale: 0.85,
        has_details: true,
    },
    Layer {
        seed: 86,
        parallax: 0.3,
        spacing: 900.0,
        scale: 2.3,
        has_details: true,
    },
];

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    for layer in &LAYERS {
        for (place, x) in passing(canvas, moment.camera * layer.parallax, layer.spacing) {
            let mut rng = rng_at(layer.seed, place);
            let lane = if place % 2 == 0 {
                110.0..300.0
            } else {
                400.0..640.0
            };
            let at = vec2(x + layer.spacing * 0.4, rng.range(lane));
            let scale = vec2(rng.range(0.9..1.3), rng.range(0.7..1.1)) * layer.scale;
            let placed = Affine2::from_scale_angle_translation(scale, 0.0, at);
            warship(&mut canvas.transformed(placed), moment, layer, rng);
        }
    }
}

fn warship(canvas: &mut Canvas, moment: &Moment, layer: &Layer, mut rng: Rng) {
    let line = |light: f32| {
        let color = glow(moment, (0.1 + layer.parallax * 0.7) * light);
        Stroke::new(1.2 / layer.scale, color)
    };
    canvas.fill_polygon(HULL, shadow(moment, 0.008));
    canvas.polygon(HULL, line(1.0));
    let flame = streak(4.0, glow(moment, 0.5));
    for y in [-7.0, 4.0] {
        let tip = 138.0 + 8.0 * pulse(moment.time + y, 0.7);
        canvas.line(vec2(98.0, y), vec2(tip, y), flame);
    }
    if !(layer.has_details && moment.is_detailed) {
        return;
    }
    canvas.polyline([HULL[0], vec2(10.0, 0.0), vec2(94.0, -1.0)], line(0.5));
    for [from, to] in SEAMS {
        canvas.line(HULL[from], HULL[to], line(0.35));
    }
    for porthole in 0..PORTHOLES {
        let is_lit = rng.below(3) > 0;
        if is_lit {
            let at = vec2(-50.0 + porthole as f32 * 6.0, -4.5);
            canvas.dot(at, Stroke::new(1.1, glow(moment, 0.9)));
        }
    }
}
