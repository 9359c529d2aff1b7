//! The farthest layers: stars and a ringed planet.

use crate::art::{covering, pulse, rng_at};
use crate::moment::Moment;
use beamline::{Affine2, Canvas, Color, Fill, Stroke, Vec2, vec2};
use std::f32::consts::PI;
use vstrike_rules::FIELD;
use vstrike_rules::level::Scenery;

const STAR_TILE: f32 = 220.0;
/// For each layer of stars: its share of the camera's speed, stars to a tile, width and brightness.
const STARS: [(f32, u32, f32, f32); 3] = [
    (0.012, 7, 1.1, 0.4),
    (0.03, 3, 1.5, 0.8),
    (0.06, 1, 2.1, 1.6),
];
const PLANET_RADIUS: f32 = 128.0;

pub(super) fn stars(canvas: &mut Canvas, moment: &Moment) {
    let view = canvas.visible();
    let is_open = matches!(
        moment.mission.level.scenery,
        Scenery::Belt | Scenery::Cylinder | Scenery::Fleet
    );
    let lowest = if is_open { view.max.y } else { FIELD.y * 0.6 };
    for (layer, (parallax, count, width, brightness)) in (0..).zip(STARS) {
        let shift = moment.camera * parallax;
        for column in covering(
            view.min.x + shift - STAR_TILE,
            view.max.x + shift,
            STAR_TILE,
        ) {
            for row in covering(view.min.y - STAR_TILE, lowest, STAR_TILE) {
                let mut rng = rng_at(layer, column * 1000 + row);
                for _ in 0..count {
                    let at = (vec2(column as f32, row as f32) + vec2(rng.unit(), rng.unit()))
                        * STAR_TILE
                        - Vec2::X * shift;
                    let tint = Color::hex(0x9cc4ff).mix(Color::hex(0xffd8c0), rng.unit());
                    let twinkle =
                        0.6 + 0.4 * pulse(moment.time + rng.unit() * 9.0, rng.range(0.1..0.5));
                    canvas.dot(
                        at,
                        Stroke::new(
                            width,
                            tint.intensity(brightness * twinkle * rng.range(0.4..1.0))
                                .additive(),
                        ),
                    );
                }
            }
        }
    }
}

/// Half an ellipse around the origin: the near half for `side` 1, the far half for -1.
fn half_ellipse(radii: Vec2, side: f32) -> impl Iterator<Item = Vec2> {
    (0..=36).map(move |step| Vec2::from_angle(side * PI * step as f32 / 36.0) * radii)
}

pub(super) fn planet(canvas: &mut Canvas, moment: &Moment) {
    const OPENING: f32 = 0.2;
    let palette = &moment.mission.level.palette;
    let (tint, rim) = (Color::hex(palette.scenery), Color::hex(palette.terrain));
    let center = vec2(960.0 - moment.camera * 0.034, 235.0);
    let mut canvas = canvas.transformed(Affine2::from_angle_translation(-0.3, center));
    let rings = |canvas: &mut Canvas, side: f32| {
        for (size, width, light) in [
            (1.38, 1.0, 0.12),
            (1.5, 2.6, 0.13),
            (1.6, 1.0, 0.2),
            (1.82, 1.6, 0.16),
            (1.9, 1.0, 0.07),
        ] {
            let color = tint.mix(rim, 0.3).intensity(light).additive();
            let stroke = Stroke::new(width, color.intensity(0.4)).fading_to(color.intensity(1.6));
            canvas.polyline(
                half_ellipse(vec2(1.0, OPENING) * PLANET_RADIUS * size, side),
                stroke,
            );
        }
    };
    rings(&mut canvas, -1.0);
    let sun = vec2(-0.8, -0.6) * PLANET_RADIUS;
    let (day, night) = (
        Color::hex(palette.sky).mix(tint, 0.075),
        Color::hex(palette.sky),
    );
    canvas.fill_circle(
        Vec2::ZERO,
        PLANET_RADIUS,
        Fill::gradient((sun, day), (sun * -0.1, night)),
    );
    for band in (-5..=4).filter(|_| moment.is_detailed) {
        let (height, reach) = (band as f32 * 0.24).sin_cos();
        let points = half_ellipse(vec2(1.0, OPENING) * PLANET_RADIUS * reach, 1.0);
        let points = points
            .map(|point| point + Vec2::Y * height * PLANET_RADIUS * 0.98)
            .filter(|point| point.length() <= PLANET_RADIUS);
        canvas.polyline(
            points,
            Stroke::new(1.1, tint.intensity(0.01).additive())
                .fading_to(tint.intensity(0.26 - height * 0.16).additive()),
        );
    }
    for sweep in [-2.4, 2.4] {
        let stroke =
            Stroke::new(1.8, tint.mix(rim, 0.45).intensity(0.8)).fading_to(tint.alpha(0.02));
        canvas.arc(Vec2::ZERO, PLANET_RADIUS, sun.to_angle(), sweep, stroke);
    }
    rings(&mut canvas, 1.0);
}
