//! A winding tube that rushes out of the distance. Places along it are counted in rings.

use super::layer::glow;
use crate::art::{regular, rng_at, streak};
use crate::moment::Moment;
use beamline::{Canvas, Stroke, Vec2, vec2};

const SEED: u64 = 71;
const RINGS_IN_VIEW: i64 = 16;
const SIDES: u32 = 10;
/// How far the camera moves from one ring to the next.
const SPACING: f32 = 190.0;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let eye = moment.camera / SPACING;
    let first = eye.ceil() as i64;
    for ring in first..first + RINGS_IN_VIEW {
        let near = corners(ring, eye, moment.time);
        let far = corners(ring + 1, eye, moment.time);
        let light = light(ring, eye);
        canvas.polygon(near.clone(), Stroke::new(1.4, glow(moment, light)));
        let rail_light = light.min(0.2);
        for (corner, (from, to)) in (0..).zip(near.zip(far)) {
            let is_lit = rng_at(SEED, ring * 16 + corner).below(9) == 0;
            let rail = if is_lit {
                streak(2.6, glow(moment, rail_light * 4.0))
            } else {
                Stroke::new(1.0, glow(moment, rail_light * 0.5))
            };
            canvas.line(from, to, rail);
        }
    }
}

/// How far the tube has strayed from a straight line.
fn wander(along: f32) -> Vec2 {
    vec2((along * 0.17).sin(), (along * 0.23).cos() * 0.6) * 330.0
}

fn corners(ring: i64, eye: f32, time: f32) -> impl Iterator<Item = Vec2> + Clone {
    let along = ring as f32;
    let scale = 1.0 / (0.3 + (along - eye) * 0.42);
    let center = vec2(900.0, 360.0) + (wander(along) - wander(eye) - Vec2::X * 220.0) * scale;
    regular(center, 620.0 * scale, SIDES, along * 0.05 + time * 0.06)
}

/// A ring fades in from the distance, and out again as it passes the eye.
fn light(ring: i64, eye: f32) -> f32 {
    let depth = ring as f32 - eye;
    let passing = (depth * 1.5).min(1.0);
    let nearness = (1.0 - depth / RINGS_IN_VIEW as f32).max(0.0);
    let strength = if ring % 4 == 0 { 0.6 } else { 0.2 };
    passing * nearness * strength
}
