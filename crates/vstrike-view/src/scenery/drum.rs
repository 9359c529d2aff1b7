//! A level that wraps around, seen as the wall of a drum. The field is its near side.

use super::glow;
use crate::Moment;
use beamline::{Affine2, Canvas, Color, Stroke, Vec2, vec2};
use std::f32::consts::{PI, TAU};
use vstrike_rules::FIELD;

const RADIUS: f32 = 1050.0;
/// From the eye to the near wall.
const DISTANCE: f32 = 1500.0;
/// How far to each side the wall is true to scale. The rest of the ring is spread over the rest of
/// the drum.
const NEAR: f32 = 720.0;
const RIBS: u32 = 36;

/// Where a point of the ring appears, and how large.
fn project(at: Vec2, length: f32) -> (Vec2, f32) {
    let off = at - FIELD * 0.5;
    let beyond = (off.x.abs() - NEAR).max(0.0) / (length * 0.5 - NEAR).max(1.0);
    let angle =
        off.x.signum() * (off.x.abs().min(NEAR) / RADIUS + beyond.min(1.0) * (PI - NEAR / RADIUS));
    let scale = DISTANCE / (DISTANCE + RADIUS * (1.0 - angle.cos()));
    (
        FIELD * 0.5 + vec2(RADIUS * angle.sin(), off.y) * scale,
        scale,
    )
}

/// What takes the surroundings of a point of the field to the screen.
pub(crate) fn bend(moment: &Moment, at: Vec2) -> Affine2 {
    moment
        .mission
        .level
        .wrap
        .filter(|_| !moment.is_flat)
        .map_or(Affine2::IDENTITY, |length| {
            let (place, scale) = project(at, length);
            Affine2::from_scale_angle_translation(Vec2::splat(scale), 0.0, place - at * scale)
        })
}

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let length = moment.mission.level.wrap.unwrap_or(RADIUS * TAU);
    let point = |x: f32, y: f32| project(vec2(x + FIELD.x * 0.5, y), length);
    let light = |scale: f32| glow(moment, 0.012 + 0.1 * scale.powi(3));
    for rib in 0..RIBS {
        let x =
            (rib as f32 * length / RIBS as f32 - moment.camera).rem_euclid(length) - length * 0.5;
        let [(top, scale), (bottom, _)] = [6.0, FIELD.y - 6.0].map(|y| point(x, y));
        canvas.line(
            top,
            bottom,
            Stroke::new(if rib % 3 == 0 { 2.2 } else { 1.0 }, light(scale)),
        );
        for end in [top, bottom] {
            canvas.dot(end, Stroke::new(6.0 * scale, glow(moment, 1.2 * scale)));
        }
    }
    for hoop in 0..=6 {
        let is_rim = hoop % 6 == 0;
        let y = 6.0 + (FIELD.y - 12.0) * hoop as f32 / 6.0;
        let points = (-48..=48).map(|step| point(step as f32 * length / 96.0, y));
        let shaded =
            points.map(|(at, scale)| (at, light(scale).intensity(if is_rim { 7.0 } else { 0.5 })));
        canvas.shaded_polyline(shaded, if is_rim { 2.2 } else { 1.0 });
    }
    for pair in moment.now.enemies.pairs(&moment.before.enemies) {
        let (at, kind) = (
            moment.blend(pair, |enemy| enemy.pose).position,
            &moment.mission.kinds[pair.1.kind],
        );
        let far = (((at.x - FIELD.x * 0.5).abs() - FIELD.x * 0.5) / 100.0).min(1.0);
        if far > 0.0 {
            let outline = Stroke::new(
                2.0,
                Color::hex(kind.shape.color)
                    .intensity(0.14 * far)
                    .additive(),
            );
            let body = kind.shape.body.iter().map(|corner| at + *corner);
            canvas.transformed(bend(moment, at)).polygon(body, outline);
        }
    }
}
