//! The ship on its stand, trying a weapon.

use crate::art::{GOLD, draw_shape, regular};
use beamline::{Canvas, Color, Stroke, Vec2, vec2};
use std::f32::consts::FRAC_PI_2;
use vstrike_rules::Special;
use vstrike_rules::shape::Shape;

pub(super) fn draw(canvas: &mut Canvas, ship: &Shape, special: Special, age: f32) {
    draw_shape(canvas, ship, 0.0, 1.0, age);
    let flown = (age * 0.8).fract();
    let light = Stroke::new(1.5, GOLD.intensity(2.0 * (1.0 - flown)).additive());
    for side in [-1.0, 1.0] {
        match special {
            Special::Missiles => {
                let trail = (0..8).map(|step| {
                    let share = (flown - step as f32 * 0.025).max(0.0);
                    let swerve = 16.0 + 14.0 * (share * 4.0).sin();
                    vec2(share * share * 170.0, side * swerve)
                });
                canvas.polyline(trail, light.fading_to(Color::CLEAR));
            }
            Special::Shield => {
                let hexagon = regular(Vec2::ZERO, 38.0, 6, age * side);
                canvas.polygon(hexagon, Stroke::new(1.0, GOLD.intensity(0.7)));
            }
            Special::Emp => {
                let start = (side + 1.0) * FRAC_PI_2 - 0.24;
                canvas.arc(Vec2::ZERO, 30.0 + flown * 130.0, start, 0.48, light);
            }
            Special::RearGun => {
                let tail = vec2(-24.0 - flown * 140.0, side * 6.0);
                let tip = vec2(-50.0 - flown * 140.0, side * 6.0);
                canvas.line(tail, tip, light);
            }
        }
    }
}
