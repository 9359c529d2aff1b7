//! Interiors in perspective.

use super::layer::glow;
use crate::art::{covering, pulse, regular, rng_at};
use crate::moment::Moment;
use beamline::{Camera3, Canvas, Color, Stroke, Vec2, Vec3, vec2, vec3};
use vstrike_rules::FIELD;

const BAY: f32 = 420.0;
/// Half of an arch that spans the hall, as depth and height.
const ARCH: [Vec2; 4] = [
    vec2(900.0, 640.0),
    vec2(2100.0, 640.0),
    vec2(2500.0, 520.0),
    vec2(2700.0, 300.0),
];

/// A ribbed hall, with turbines in its far wall.
pub(super) fn fortress(canvas: &mut Canvas, moment: &Moment) {
    let (view, travel) = (canvas.visible(), moment.camera);
    let camera = Camera3::new(Vec3::ZERO, FIELD * 0.5, 700.0).fading(600.0..5200.0);
    let (reach, wall) = (view.size().x * 0.5 * ARCH[3].x / 700.0 + BAY, ARCH[3].x);
    let line = Stroke::new(1.2, glow(moment, 0.3));
    let rib = || {
        ARCH.into_iter()
            .chain(ARCH.into_iter().rev().map(|point| point * vec2(1.0, -1.0)))
    };
    for point in rib() {
        canvas.wire(
            &camera,
            [-reach, reach].map(|x| vec3(x, point.y, point.x)),
            line,
        );
    }
    for bay in covering(travel - reach, travel + reach, BAY) {
        let x = bay as f32 * BAY - travel;
        for side in [0.0, 60.0]
            .into_iter()
            .take(1 + usize::from(moment.is_detailed))
        {
            canvas.wire(
                &camera,
                rib().map(|point| vec3(x + side, point.y, point.x)),
                line,
            );
        }
        let Some(hub) = camera.project(vec3(x + BAY * 0.5 + 30.0, 0.0, wall)) else {
            continue;
        };
        if bay % 2 == 0 {
            canvas.polygon(
                regular(hub, 40.0, 16, 0.0),
                Stroke::new(1.4, glow(moment, 0.3)),
            );
            for (root, tip) in regular(hub, 8.0, 7, moment.time * 0.8).zip(regular(
                hub,
                36.0,
                7,
                moment.time * 0.8 - 0.6,
            )) {
                canvas.line(root, tip, Stroke::new(3.0, glow(moment, 0.14)));
            }
        } else {
            for row in -3..=3 {
                let lit = pulse(
                    moment.time + rng_at(70, bay * 8 + row).range(0.0..9.0),
                    0.25,
                );
                let at = hub + Vec2::Y * row as f32 * 16.0;
                canvas.line(
                    at - Vec2::X * 26.0,
                    at + Vec2::X * 26.0,
                    Stroke::new(3.0, glow(moment, 0.02 + 0.22 * lit.powi(4))),
                );
            }
        }
    }
}

/// A winding tube that rushes out of the distance.
pub(super) fn tunnel(canvas: &mut Canvas, moment: &Moment) {
    const RINGS: i64 = 16;
    const SIDES: u32 = 10;
    let travel = moment.camera / 190.0;
    let ring = |number: i64| {
        let (along, depth) = (number as f32, number as f32 - travel);
        let wander = |along: f32| vec2((along * 0.17).sin(), (along * 0.23).cos() * 0.6) * 330.0;
        let scale = 1.0 / (0.3 + depth * 0.42);
        let center =
            vec2(900.0, 360.0) + (wander(along) - wander(travel) - Vec2::X * 220.0) * scale;
        let light = (depth * 1.5).min(1.0)
            * (1.0 - depth / RINGS as f32).max(0.0)
            * if number % 4 == 0 { 0.6 } else { 0.2 };
        (
            regular(
                center,
                620.0 * scale,
                SIDES,
                along * 0.05 + moment.time * 0.06,
            ),
            light,
        )
    };
    let first = travel.ceil() as i64;
    for number in first..first + RINGS {
        let ((near, light), (far, _)) = (ring(number), ring(number + 1));
        canvas.polygon(near.clone(), Stroke::new(1.4, glow(moment, light)));
        for (corner, (from, to)) in (0..).zip(near.zip(far)) {
            let is_lit = rng_at(71, number * 16 + corner).below(9) == 0;
            let stroke = Stroke::new(
                if is_lit { 2.6 } else { 1.0 },
                glow(moment, light.min(0.2) * if is_lit { 4.0 } else { 0.5 }),
            );
            canvas.line(
                from,
                to,
                if is_lit {
                    stroke.fading_to(Color::CLEAR)
                } else {
                    stroke
                },
            );
        }
    }
}
