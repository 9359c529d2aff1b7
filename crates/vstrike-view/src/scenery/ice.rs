//! A cave of crystals that grow from above and below, with snow falling through it.

use super::layer::{glow, passing, shadow};
use crate::art::{pulse, regular, rng_at};
use crate::moment::Moment;
use beamline::{Canvas, Pose, Rng, Stroke, Vec2, vec2};
use std::f32::consts::FRAC_PI_2;
use vstrike_rules::FIELD;

const SNOW_SEED: u64 = 94;

struct Bank {
    seed: u64,
    parallax: f32,
    spacing: f32,
    /// Of its longest crystal.
    length: f32,
    has_facets: bool,
}

const BANKS: [Bank; 2] = [
    Bank {
        seed: 92,
        parallax: 0.12,
        spacing: 84.0,
        length: 340.0,
        has_facets: false,
    },
    Bank {
        seed: 93,
        parallax: 0.35,
        spacing: 150.0,
        length: 270.0,
        has_facets: true,
    },
];

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    for bank in &BANKS {
        for (place, x) in passing(canvas, moment.camera * bank.parallax + 150.0, bank.spacing) {
            let mut rng = rng_at(bank.seed, place);
            for (y, upright) in [(-20.0, FRAC_PI_2), (FIELD.y + 20.0, -FRAC_PI_2)] {
                let root = vec2(x + 75.0 + rng.range(0.0..bank.spacing), y);
                let pose = Pose::new(root, upright + rng.range(-0.3..0.3));
                crystal(
                    &mut canvas.transformed(pose.transform()),
                    moment,
                    bank,
                    &mut rng,
                );
            }
        }
    }
    snow(canvas, moment);
}

/// A pointed prism along x.
fn crystal(canvas: &mut Canvas, moment: &Moment, bank: &Bank, rng: &mut Rng) {
    let length = bank.length * rng.range(0.35..1.0);
    let width = bank.spacing * rng.range(0.12..0.26);
    let tip = vec2(length, 0.0);
    let shoulder = length - width * 1.8;
    let outline = [
        vec2(0.0, -width),
        vec2(shoulder, -width * 0.8),
        tip,
        vec2(shoulder, width * 0.8),
        vec2(0.0, width),
    ];
    let glint = pulse(moment.time + rng.range(0.0..9.0), 0.13).powi(8);
    let light = (0.05 + bank.parallax * 0.35) * (1.0 + 1.5 * glint);
    let ridge = vec2(shoulder - width * 0.4, width * rng.range(-0.4..0.4));
    canvas.fill_polygon(outline, shadow(moment, 0.012));
    canvas.polyline(outline, Stroke::new(1.3, glow(moment, light)));
    if moment.is_detailed && bank.has_facets {
        let facet = Stroke::new(1.0, glow(moment, light * 0.5));
        canvas.polyline([ridge.with_x(0.0), ridge, tip], facet);
        canvas.polyline([outline[1], ridge, outline[3]], facet);
    }
}

fn snow(canvas: &mut Canvas, moment: &Moment) {
    const FALL: f32 = FIELD.y + 40.0;
    for (place, x) in passing(canvas, moment.camera * 0.7, 46.0) {
        let mut rng = rng_at(SNOW_SEED, place);
        let size = rng.range(2.0..6.0);
        let y = (rng.range(0.0..FALL) + moment.time * size * 9.0).rem_euclid(FALL) - 20.0;
        let at = vec2(x + (y * 0.02).sin() * 12.0, y);
        for arm in regular(Vec2::ZERO, size, 6, y * 0.02).take(3) {
            canvas.line(at - arm, at + arm, Stroke::new(1.0, glow(moment, 0.25)));
        }
    }
}
