//! The inside of a clock the size of a solar system: trains of gears before a model of the planets.

use super::layer::{glow, passing};
use crate::art::{regular, rng_at};
use crate::moment::Moment;
use beamline::{Canvas, Stroke, Vec2, vec2};
use std::f32::consts::TAU;

const SEED: u64 = 100;
const PARALLAX: f32 = 0.3;
const SPACING: f32 = 560.0;
/// The distance around a gear from one tooth to the next, and a tooth's height.
const PITCH: f32 = 34.0;
const TOOTH: f32 = 14.0;
/// The share of the pitch at which each corner of a tooth is, and how far out.
const PROFILE: [(f32, f32); 4] = [(-0.32, -0.5), (-0.16, 0.5), (0.16, 0.5), (0.32, -0.5)];
const PLANETS: u32 = 6;
/// How much an orbit is flattened by being seen from the side.
const TILT: Vec2 = vec2(1.0, 0.34);

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    planets(canvas, moment, vec2(760.0 - moment.camera * 0.008, 360.0));
    for (place, x) in passing(canvas, moment.camera * PARALLAX, SPACING) {
        let mut rng = rng_at(SEED, place);
        let side = if place % 2 == 0 { 1.0 } else { -1.0 };
        let center = vec2(x + SPACING * 0.5, 360.0 + side * rng.range(270.0..380.0));
        // All their rims move by the same number of teeth, so they stay in mesh.
        let rolled = moment.time * 0.6;
        let teeth = rng.whole(24..=36);
        gear(canvas, moment, center, teeth, rolled / teeth as f32 * TAU);
        for slant in [0.05, 0.45] {
            let small = rng.whole(9..=14);
            let tooth = (-side * slant * teeth as f32).round();
            let toward = tooth / teeth as f32 * TAU;
            let at = center + Vec2::from_angle(toward) * (radius(teeth) + radius(small));
            gear(
                canvas,
                moment,
                at,
                small,
                toward + TAU * (0.5 + (0.5 - rolled) / small as f32),
            );
        }
    }
}

fn radius(teeth: u32) -> f32 {
    teeth as f32 * PITCH / TAU
}

fn gear(canvas: &mut Canvas, moment: &Moment, center: Vec2, teeth: u32, turn: f32) {
    let radius = radius(teeth);
    let outline = (0..teeth).flat_map(|tooth| {
        PROFILE.map(|(along, out)| {
            let angle = turn + TAU * (tooth as f32 + along) / teeth as f32;
            center + Vec2::from_angle(angle) * (radius + out * TOOTH)
        })
    });
    canvas.polygon(outline, Stroke::new(1.4, glow(moment, 0.16)));
    let thin = Stroke::new(1.1, glow(moment, 0.08));
    canvas.circle(center, radius * 0.74, thin);
    canvas.circle(center, radius * 0.16, thin);
    for spoke in regular(Vec2::ZERO, radius, 5, turn) {
        canvas.line(center + spoke * 0.16, center + spoke * 0.74, thin);
    }
}

fn planets(canvas: &mut Canvas, moment: &Moment, sun: Vec2) {
    canvas.circle(sun, 30.0, Stroke::new(1.6, glow(moment, 0.25)));
    for planet in 1..=PLANETS {
        let distance = 40.0 + planet as f32 * 85.0;
        let orbit = regular(Vec2::ZERO, distance, 48, 0.0).map(|point| sun + point * TILT);
        canvas.polygon(orbit, Stroke::new(1.0, glow(moment, 0.05)));
        let turn = planet as f32 * 2.4 + moment.time * 900.0 / distance.powf(1.5);
        let foot = sun + Vec2::from_angle(turn) * distance * TILT;
        let size = 8.0 + (planet % 3) as f32 * 6.0;
        let top = foot - Vec2::Y * 36.0;
        canvas.polyline([sun, foot, top], Stroke::new(1.0, glow(moment, 0.07)));
        canvas.circle(
            top - Vec2::Y * size,
            size,
            Stroke::new(1.3, glow(moment, 0.16)),
        );
    }
}
