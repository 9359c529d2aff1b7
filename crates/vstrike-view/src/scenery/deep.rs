//! Under water: kelp, jellyfish and bubbles.

use super::layer::{glow, passing};
use crate::art::{pulse, rng_at};
use crate::moment::Moment;
use beamline::{Canvas, Color, Stroke, Vec2, vec2};
use std::f32::consts::PI;
use vstrike_rules::world::current;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    for (layer, parallax, spacing, light) in [(60, 0.2, 70.0, 0.16), (61, 0.5, 150.0, 0.4)] {
        for (place, x) in passing(canvas, moment.camera * parallax, spacing) {
            let mut rng = rng_at(layer, place);
            let (x, height, phase) = (
                x + rng.range(0.0..spacing),
                rng.range(120.0..360.0),
                rng.range(0.0..9.0),
            );
            let at = |step: u32| {
                let share = step as f32 / 12.0;
                vec2(
                    x + (share * 5.0 - moment.time * 0.9 + phase).sin() * 22.0 * share,
                    730.0 - height * share,
                )
            };
            canvas.polyline((0..=12).map(at), Stroke::new(1.6, glow(moment, light)));
            for step in (3..=12).filter(|_| moment.is_detailed) {
                let leaf = vec2(if step % 2 == 0 { 13.0 } else { -13.0 }, -16.0);
                canvas.line(
                    at(step),
                    at(step) + leaf,
                    Stroke::new(2.6, glow(moment, light)).fading_to(Color::CLEAR),
                );
            }
        }
    }
    for (place, x) in passing(canvas, moment.camera * 0.3, 330.0) {
        let mut rng = rng_at(62, place);
        let (size, time) = (rng.range(16.0..42.0), moment.time + rng.range(0.0..9.0));
        let (at, beat) = (
            vec2(
                x + rng.range(50.0..250.0),
                rng.range(110.0..430.0) + (time * 0.4).sin() * 24.0,
            ),
            pulse(time, 0.4),
        );
        let (radii, color) = (
            vec2(1.0 + 0.16 * beat, 0.9 - 0.16 * beat) * size,
            glow(moment, 0.25 + 0.3 * beat),
        );
        canvas.polygon(
            (0..=12).map(|step| at + Vec2::from_angle(-PI * step as f32 / 12.0) * radii),
            Stroke::new(1.4, color),
        );
        for arm in -2..=2 {
            let point = |step: u32| {
                at + vec2(
                    arm as f32 * radii.x * 0.36
                        + (step as f32 * 0.8 - time * 2.0 + arm as f32).sin() * step as f32,
                    step as f32 * size * 0.3,
                )
            };
            canvas.polyline(
                (0..9).map(point),
                Stroke::new(1.0, color).fading_to(Color::CLEAR),
            );
        }
    }
    // The silt leans with the current, which shows the player which way it pulls.
    let lean = vec2(-9.0, current(moment.mission, moment.now.clock) * 0.12);
    for (place, x) in passing(canvas, moment.camera * 0.9, 34.0) {
        let mut rng = rng_at(63, place);
        let at = vec2(
            x,
            (rng.range(0.0..760.0) - moment.time * rng.range(8.0..36.0)).rem_euclid(760.0) - 20.0,
        );
        match rng.below(4) {
            0 => canvas.circle(at, rng.range(2.0..5.0), Stroke::new(1.0, glow(moment, 0.6))),
            _ => canvas.line(
                at,
                at + lean,
                Stroke::new(1.2, glow(moment, 0.6)).fading_to(Color::CLEAR),
            ),
        }
    }
}
