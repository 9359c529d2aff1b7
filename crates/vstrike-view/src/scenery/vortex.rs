//! The throat of a wormhole. It rushes by exactly as fast as enemies come out of the depth.

use super::layer::glow;
use crate::art::{rng_at, streak};
use crate::depth::{VANISHING_POINT, scale};
use crate::moment::Moment;
use beamline::{Canvas, Stroke, Vec2, vec2};
use std::f32::consts::TAU;

const STARS_SEED: u64 = 99;
/// The depth from one ring to the next, and the depths between which they are drawn.
const SPACING: f32 = 0.25;
const NEAREST: f32 = -0.25;
const RINGS: i64 = 22;
const RADIUS: f32 = 700.0;
const CORNERS: u32 = 30;
/// A spiral runs through every so many of a ring's corners.
const CORNERS_TO_A_SPIRAL: usize = 3;
/// Of a spiral, so many rings in a row are lit, and then as many are not.
const RINGS_TO_A_PULSE: i64 = 5;
const STARS_TO_A_RING: u32 = 5;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let first = ((moment.time + NEAREST) / SPACING).ceil() as i64;
    for ring in first..first + RINGS {
        let depth = ring as f32 * SPACING - moment.time;
        let share = (depth - NEAREST) / (RINGS as f32 * SPACING);
        let light = (1.0 - share) * (share * 14.0).min(1.0);
        let strength = if ring % 4 == 0 { 0.5 } else { 0.07 };
        let near = corners(ring, moment.time);
        canvas.polygon(
            near.clone(),
            Stroke::new(1.4, glow(moment, light * strength)),
        );
        let spirals = near.zip(corners(ring + 1, moment.time));
        for (spiral, (from, to)) in (0..).zip(spirals.step_by(CORNERS_TO_A_SPIRAL)) {
            let is_lit = (ring + spiral * 3).div_euclid(RINGS_TO_A_PULSE) % 2 == 0;
            let (width, strength) = if is_lit { (3.4, 0.55) } else { (1.4, 0.22) };
            let width = width * scale(depth).clamp(0.4, 1.0);
            canvas.line(from, to, Stroke::new(width, glow(moment, light * strength)));
        }

        let mut rng = rng_at(STARS_SEED, ring);
        for _ in 0..STARS_TO_A_RING {
            let offset = rng.direction() * rng.range(200.0..RADIUS);
            let [head, tail] =
                [depth, depth + 0.12].map(|depth| on_axis(ring, depth) + offset * scale(depth));
            canvas.line(head, tail, streak(1.6, glow(moment, light * 0.9)));
        }
    }
}

/// The throat bends, but less the nearer it is, so that it always passes around the field.
fn on_axis(ring: i64, depth: f32) -> Vec2 {
    let along = ring as f32 * SPACING;
    let bend = vec2((along * 0.31).sin(), (along * 0.43).cos());
    VANISHING_POINT + bend * depth * depth * 22.0 * scale(depth)
}

/// A ring is fluted, and turned a little from the one before.
fn corners(ring: i64, time: f32) -> impl Iterator<Item = Vec2> + Clone {
    let depth = ring as f32 * SPACING - time;
    let fluting = 0.09 * (ring as f32 * 0.07).sin();
    (0..CORNERS).map(move |corner| {
        let around = TAU * corner as f32 / CORNERS as f32;
        let radius = RADIUS * (1.0 + fluting * (around * 5.0).sin()) * scale(depth);
        on_axis(ring, depth) + Vec2::from_angle(around + ring as f32 * 0.16) * radius
    })
}
