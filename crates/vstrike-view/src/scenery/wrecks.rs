//! A graveyard of ships: bare frames that roll slowly in depth, each broken off at one end.

use super::layer::{glow, passing};
use crate::art::{pulse, rng_at};
use crate::moment::Moment;
use beamline::{Canvas, Pose, Rng, Stroke, Vec2, vec2};
use std::f32::consts::{PI, TAU};

/// The rings along a frame, and the girders that join them.
const RINGS: u32 = 9;
const GIRDERS: u32 = 8;
/// How far a ring's near side appears to one side of its far side, as a share of its radius.
const SKEW: f32 = 0.35;

struct Layer {
    seed: u64,
    parallax: f32,
    spacing: f32,
    length: f32,
}

const LAYERS: [Layer; 3] = [
    Layer {
        seed: 95,
        parallax: 0.05,
        spacing: 230.0,
        length: 110.0,
    },
    Layer {
        seed: 96,
        parallax: 0.14,
        spacing: 520.0,
        length: 330.0,
    },
    Layer {
        seed: 97,
        parallax: 0.32,
        spacing: 1300.0,
        length: 900.0,
    },
];

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    for layer in &LAYERS {
        for (place, x) in passing(canvas, moment.camera * layer.parallax, layer.spacing) {
            let mut rng = rng_at(layer.seed, place);
            let at = vec2(x + layer.spacing * 0.5, rng.range(110.0..610.0));
            let heading = rng.range(-0.6..0.6) + PI * rng.below(2) as f32;
            let pose = Pose::new(at, heading + moment.time * rng.range(-0.01..0.01));
            frame(
                &mut canvas.transformed(pose.transform()),
                moment,
                layer,
                rng,
            );
        }
    }
}

fn frame(canvas: &mut Canvas, moment: &Moment, layer: &Layer, mut rng: Rng) {
    let roll = moment.time * rng.range(0.06..0.2) + rng.range(0.0..TAU);
    let girth = layer.length * rng.range(0.1..0.16);
    let around = |girder: u32| Vec2::from_angle(roll + TAU * girder as f32 / GIRDERS as f32);
    let joint = |ring: u32, girder: u32| {
        let share = ring as f32 / RINGS as f32;
        let radius = girth * (0.15 + share * 2.2).min(2.0).sin();
        vec2((share - 0.5) * layer.length, 0.0) + around(girder) * vec2(SKEW, 1.0) * radius
    };
    let light = |girder: u32| {
        glow(
            moment,
            (0.06 + layer.parallax * 0.3) * (1.0 + 0.7 * around(girder).x),
        )
    };
    for girder in 0..GIRDERS {
        let end = RINGS - rng.below(4);
        let steel = Stroke::new(1.0 + layer.parallax * 2.0, light(girder));
        canvas.polyline((0..=end).map(|ring| joint(ring, girder)), steel);
        for ring in 0..end {
            let is_whole = rng.below(RINGS + 3) > ring;
            if is_whole && (moment.is_detailed || ring % 2 == 0) {
                canvas.line(joint(ring, girder), joint(ring, girder + 1), steel);
            }
        }
        let spark = pulse(moment.time + rng.range(0.0..9.0), 0.23).powi(30) * moment.style.flash();
        canvas.dot(
            joint(end, girder),
            Stroke::new(3.0, glow(moment, 0.2 + 2.0 * spark)),
        );
    }
}
