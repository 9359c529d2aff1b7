//! Open space: a belt of rocks, a fleet, and the flares of a star.

use super::layer::{glow, passing, shadow};
use crate::art::{pulse, regular, rng_at};
use crate::moment::Moment;
use beamline::{Affine2, Canvas, Color, Stroke, Vec2, vec2};
use std::f32::consts::PI;

pub(super) fn belt(canvas: &mut Canvas, moment: &Moment) {
    let layers = [
        (80, 0.06, 16.0, 5.0, 60.0),
        (81, 0.16, 60.0, 15.0, 150.0),
        (82, 0.36, 260.0, 52.0, 290.0),
    ];
    for (layer, parallax, spacing, size, spread) in
        layers.into_iter().skip(usize::from(!moment.is_detailed))
    {
        for (place, x) in passing(canvas, moment.camera * parallax, spacing) {
            let mut rng = rng_at(layer, place);
            let at = vec2(
                x + spacing * 0.5,
                560.0 - x * 0.3 + rng.range(-spread..spread),
            );
            let (radius, turn) = (
                size * rng.range(0.45..1.3),
                moment.time * rng.range(-0.3..0.3),
            );
            let mut corners = regular(Vec2::ZERO, radius, 8, turn);
            let outline: [Vec2; 8] = std::array::from_fn(|_| {
                at + corners.next().unwrap_or_default() * rng.range(0.68..1.0)
            });
            if size > 10.0 {
                canvas.fill_polygon(outline, shadow(moment, 0.012));
            }
            // Lit from the upper left, so that they read as distant solids and not as targets.
            let lit = |corner: Vec2| {
                glow(
                    moment,
                    (0.12 + parallax * 0.5) * (1.05 + (corner - at).dot(vec2(-0.7, -0.7)) / radius),
                )
            };
            canvas.shaded_polyline(
                outline
                    .into_iter()
                    .chain([outline[0]])
                    .map(|corner| (corner, lit(corner))),
                1.2,
            );
            let peak = at.lerp(outline[0], 0.3);
            for corner in outline.into_iter().step_by(2).filter(|_| size > 30.0) {
                canvas.line(corner, peak, Stroke::new(1.0, lit(corner).intensity(0.4)));
            }
        }
    }
    for (place, x) in passing(canvas, moment.camera * 4.0, 190.0) {
        let at = vec2(x, rng_at(83, place).range(0.0..720.0));
        canvas.line(
            at,
            at + Vec2::X * 110.0,
            Stroke::new(1.0, glow(moment, 0.22)).fading_to(Color::CLEAR),
        );
    }
}

pub(super) fn fleet(canvas: &mut Canvas, moment: &Moment) {
    const HULL: [[f32; 2]; 14] = [
        [-100.0, 2.0],
        [-62.0, -7.0],
        [8.0, -12.0],
        [16.0, -22.0],
        [40.0, -24.0],
        [44.0, -36.0],
        [56.0, -36.0],
        [60.0, -15.0],
        [92.0, -13.0],
        [96.0, 10.0],
        [64.0, 13.0],
        [54.0, 24.0],
        [20.0, 22.0],
        [6.0, 12.0],
    ];
    for (layer, parallax, spacing, size) in [
        (84, 0.05, 130.0, 0.3),
        (85, 0.13, 340.0, 0.85),
        (86, 0.3, 900.0, 2.3),
    ] {
        for (place, x) in passing(canvas, moment.camera * parallax, spacing) {
            let mut rng = rng_at(layer, place);
            let y = if place % 2 == 0 {
                rng.range(110.0..300.0)
            } else {
                rng.range(400.0..640.0)
            };
            let scale = vec2(rng.range(0.9..1.3), rng.range(0.7..1.1)) * size;
            let mut ship = canvas.transformed(Affine2::from_scale_angle_translation(
                scale,
                0.0,
                vec2(x + spacing * 0.4, y),
            ));
            let (hull, line) = (HULL.map(Vec2::from), |light| {
                Stroke::new(1.2 / size, glow(moment, (0.1 + parallax * 0.7) * light))
            });
            ship.fill_polygon(hull, shadow(moment, 0.008));
            ship.polygon(hull, line(1.0));
            for y in [-7.0, 4.0] {
                let flame = Stroke::new(4.0, glow(moment, 0.5)).fading_to(Color::CLEAR);
                ship.line(
                    vec2(98.0, y),
                    vec2(138.0 + 8.0 * pulse(moment.time + y, 0.7), y),
                    flame,
                );
            }
            if size > 0.5 && moment.is_detailed {
                ship.polyline([hull[0], vec2(10.0, 0.0), vec2(94.0, -1.0)], line(0.5));
                [(2, 13), (4, 12), (7, 10), (3, 7)]
                    .into_iter()
                    .for_each(|(from, to)| ship.line(hull[from], hull[to], line(0.35)));
                for port in (0..22).filter(|_| rng.below(3) > 0) {
                    ship.dot(
                        vec2(-50.0 + port as f32 * 6.0, -4.5),
                        Stroke::new(1.1, glow(moment, 0.9)),
                    );
                }
            }
        }
    }
}

/// Loops of plasma that stand on the star of the backdrop.
pub(super) fn flares(canvas: &mut Canvas, moment: &Moment) {
    let view = canvas.visible();
    let (center, radius) = (
        vec2(view.center().x, view.min.y + view.size().y * 2.75),
        view.size().y * 2.0,
    );
    for (place, x) in passing(canvas, moment.camera * 0.02, 300.0) {
        let mut rng = rng_at(87, place);
        let up = Vec2::from_angle((x + 150.0 - center.x) / radius - PI * 0.5);
        let (size, phase) = (
            vec2(rng.range(50.0..130.0), rng.range(90.0..300.0)),
            rng.range(0.0..9.0),
        );
        for strand in 0..if moment.is_detailed { 5 } else { 2 } {
            let size = size
                * (1.0 - strand as f32 * 0.11)
                * (0.9 + 0.15 * pulse(moment.time + phase + strand as f32, 0.08));
            let point = |step: u32| {
                let turn = PI * step as f32 / 28.0;
                let at = Vec2::from_angle(turn) * size * vec2(1.0 + 0.5 * turn.sin(), 1.0);
                let flow = pulse(moment.time - turn + strand as f32 * 1.7 + phase, 0.35);
                (
                    center + up * (radius - 6.0 + at.y) + up.perp() * at.x,
                    glow(moment, 0.05 + 0.4 * flow.powi(3)),
                )
            };
            canvas.shaded_polyline((0..=28).map(point), 1.6);
        }
    }
}
