//! Loops of plasma that stand on the star of the backdrop.

use super::layer::{glow, passing};
use crate::art::{pulse, rng_at};
use crate::moment::Moment;
use beamline::{Canvas, Vec2, vec2};
use std::f32::consts::PI;

const SEED: u64 = 87;
const SPACING: f32 = 300.0;
/// The straight pieces in a strand.
const STEPS: u32 = 28;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let view = canvas.visible();
    let center = vec2(view.center().x, view.min.y + view.size().y * 2.75);
    let radius = view.size().y * 2.0;
    let strands = if moment.is_detailed { 5 } else { 2 };
    for (place, x) in passing(canvas, moment.camera * 0.02, SPACING) {
        let mut rng = rng_at(SEED, place);
        let up = Vec2::from_angle((x + SPACING * 0.5 - center.x) / radius - PI * 0.5);
        let outermost = vec2(rng.range(50.0..130.0), rng.range(90.0..300.0));
        let phase = rng.range(0.0..9.0);
        for strand in 0..strands {
            let strand = strand as f32;
            let swell = 0.9 + 0.15 * pulse(moment.time + phase + strand, 0.08);
            let size = outermost * (1.0 - strand * 0.11) * swell;
            let points = (0..=STEPS).map(|step| {
                let turn = PI * step as f32 / STEPS as f32;
                let on_loop = Vec2::from_angle(turn) * size * vec2(1.0 + 0.5 * turn.sin(), 1.0);
                let at = center + up * (radius - 6.0 + on_loop.y) + up.perp() * on_loop.x;
                let flow = pulse(moment.time - turn + strand * 1.7 + phase, 0.35);
                (at, glow(moment, 0.05 + 0.4 * flow.powi(3)))
            });
            canvas.shaded_polyline(points, 1.6);
        }
    }
}
