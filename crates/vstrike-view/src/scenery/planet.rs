//! A ringed planet.

use crate::moment::Moment;
use beamline::{Affine2, Canvas, Color, Fill, Stroke, Vec2, vec2};
use std::f32::consts::PI;

const RADIUS: f32 = 128.0;
/// How a circle around the planet's axis is foreshortened.
const TILT: Vec2 = vec2(1.0, 0.2);

struct Ring {
    /// In radii of the planet.
    size: f32,
    width: f32,
    light: f32,
}

const RINGS: [Ring; 5] = [
    Ring::new(1.38, 1.0, 0.12),
    Ring::new(1.5, 2.6, 0.13),
    Ring::new(1.6, 1.0, 0.2),
    Ring::new(1.82, 1.6, 0.16),
    Ring::new(1.9, 1.0, 0.07),
];

impl Ring {
    const fn new(size: f32, width: f32, light: f32) -> Self {
        Self { size, width, light }
    }
}

#[derive(Clone, Copy)]
enum Half {
    Near,
    Far,
}

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let palette = &moment.mission.level.palette;
    let tint = Color::hex(palette.scenery);
    let rim = Color::hex(palette.terrain);
    let night = Color::hex(palette.sky);
    let day = night.mix(tint, 0.075);
    let center = vec2(960.0 - moment.camera * 0.034, 235.0);
    let canvas = &mut canvas.transformed(Affine2::from_angle_translation(-0.3, center));

    rings(canvas, tint.mix(rim, 0.3), Half::Far);
    let sun = vec2(-0.8, -0.6) * RADIUS;
    let shade = Fill::gradient((sun, day), (sun * -0.1, night));
    canvas.fill_circle(Vec2::ZERO, RADIUS, shade);
    if moment.is_detailed {
        bands(canvas, tint);
    }
    let limb = Stroke::new(1.8, tint.mix(rim, 0.45).intensity(0.8)).fading_to(tint.alpha(0.02));
    for sweep in [-2.4, 2.4] {
        canvas.arc(Vec2::ZERO, RADIUS, sun.to_angle(), sweep, limb);
    }
    rings(canvas, tint.mix(rim, 0.3), Half::Near);
}

/// Half of a circle around the planet's axis, whose radius is `size` times the planet's.
fn half_circle(size: f32, half: Half) -> impl Iterator<Item = Vec2> {
    const STEPS: u32 = 36;
    let radii = TILT * RADIUS * size;
    let sweep = match half {
        Half::Near => PI,
        Half::Far => -PI,
    };
    (0..=STEPS).map(move |step| Vec2::from_angle(sweep * step as f32 / STEPS as f32) * radii)
}

fn rings(canvas: &mut Canvas, color: Color, half: Half) {
    for ring in &RINGS {
        let light = color.intensity(ring.light).additive();
        let stroke = Stroke::new(ring.width, light.intensity(0.4)).fading_to(light.intensity(1.6));
        canvas.polyline(half_circle(ring.size, half), stroke);
    }
}

/// Lines of latitude.
fn bands(canvas: &mut Canvas, tint: Color) {
    for band in -5..=4 {
        let (height, size) = (band as f32 * 0.24).sin_cos();
        let points = half_circle(size, Half::Near)
            .map(|point| point + Vec2::Y * height * RADIUS * 0.98)
            .filter(|point| point.length() <= RADIUS);
        let dark = tint.intensity(0.01).additive();
        let lit = tint.intensity(0.26 - height * 0.16).additive();
        canvas.polyline(points, Stroke::new(1.1, dark).fading_to(lit));
    }
}
