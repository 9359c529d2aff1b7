//! Under water: kelp, jellyfish and bubbles.

use super::layer::{glow, passing};
use crate::art::{pulse, rng_at, streak};
use crate::moment::Moment;
use beamline::{Canvas, Rng, Stroke, Vec2, vec2};
use std::f32::consts::PI;
use vstrike_rules::world::current;

const JELLYFISH_SEED: u64 = 62;
const SILT_SEED: u64 = 63;
/// The straight pieces in a stalk of kelp, and in a jellyfish's bell.
const STEPS: u32 = 12;

struct Bed {
    seed: u64,
    parallax: f32,
    spacing: f32,
    light: f32,
}

const BEDS: [Bed; 2] = [
    Bed {
        seed: 60,
        parallax: 0.2,
        spacing: 70.0,
        light: 0.16,
    },
    Bed {
        seed: 61,
        parallax: 0.5,
        spacing: 150.0,
        light: 0.4,
    },
];

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    for bed in &BEDS {
        for (place, x) in passing(canvas, moment.camera * bed.parallax, bed.spacing) {
            kelp(canvas, moment, bed, x, rng_at(bed.seed, place));
        }
    }
    for (place, x) in passing(canvas, moment.camera * 0.3, 330.0) {
        jellyfish(canvas, moment, x, rng_at(JELLYFISH_SEED, place));
    }
    silt(canvas, moment);
}

fn kelp(canvas: &mut Canvas, moment: &Moment, bed: &Bed, x: f32, mut rng: Rng) {
    let root = x + rng.range(0.0..bed.spacing);
    let height = rng.range(120.0..360.0);
    let phase = rng.range(0.0..9.0);
    let joint = |step: u32| {
        let share = step as f32 / STEPS as f32;
        let sway = (share * 5.0 - moment.time * 0.9 + phase).sin() * 22.0 * share;
        vec2(root + sway, 730.0 - height * share)
    };
    let color = glow(moment, bed.light);
    canvas.polyline((0..=STEPS).map(joint), Stroke::new(1.6, color));
    if moment.is_detailed {
        for step in 3..=STEPS {
            let leaf = vec2(if step % 2 == 0 { 13.0 } else { -13.0 }, -16.0);
            canvas.line(joint(step), joint(step) + leaf, streak(2.6, color));
        }
    }
}

fn jellyfish(canvas: &mut Canvas, moment: &Moment, x: f32, mut rng: Rng) {
    let size = rng.range(16.0..42.0);
    let time = moment.time + rng.range(0.0..9.0);
    let bob = (time * 0.4).sin() * 24.0;
    let at = vec2(x + rng.range(50.0..250.0), rng.range(110.0..430.0) + bob);
    let beat = pulse(time, 0.4);
    let radii = vec2(1.0 + 0.16 * beat, 0.9 - 0.16 * beat) * size;
    let color = glow(moment, 0.25 + 0.3 * beat);
    let on_bell = |step: u32| at + Vec2::from_angle(-PI * step as f32 / STEPS as f32) * radii;
    canvas.polygon((0..=STEPS).map(on_bell), Stroke::new(1.4, color));
    for arm in [-2.0, -1.0, 0.0, 1.0, 2.0] {
        let points = (0..9).map(|step| {
            let down = step as f32;
            let sway = (down * 0.8 - time * 2.0 + arm).sin() * down;
            at + vec2(arm * radii.x * 0.36 + sway, down * size * 0.3)
        });
        canvas.polyline(points, streak(1.0, color));
    }
}

/// Rising specks, with a bubble among them now and then.
fn silt(canvas: &mut Canvas, moment: &Moment) {
    const COLUMN_HEIGHT: f32 = 760.0;
    // They lean with the current, which shows the player which way it pulls.
    let lean = vec2(-9.0, current(moment.mission, moment.world.clock) * 0.12);
    let color = glow(moment, 0.6);
    for (place, x) in passing(canvas, moment.camera * 0.9, 34.0) {
        let mut rng = rng_at(SILT_SEED, place);
        let start = rng.range(0.0..COLUMN_HEIGHT);
        let risen = moment.time * rng.range(8.0..36.0);
        let at = vec2(x, (start - risen).rem_euclid(COLUMN_HEIGHT) - 20.0);
        let is_bubble = rng.below(4) == 0;
        if is_bubble {
            canvas.circle(at, rng.range(2.0..5.0), Stroke::new(1.0, color));
        } else {
            canvas.line(at, at + lean, streak(1.2, color));
        }
    }
}
