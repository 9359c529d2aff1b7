//! A ribbed hall in perspective, with turbines and panels of lights in its far wall.

use super::layer::glow;
use crate::art::{covering, pulse, regular, rng_at};
use crate::moment::Moment;
use beamline::{Camera3, Canvas, Stroke, Vec2, Vec3, vec3};
use vstrike_rules::FIELD;

/// From one rib to the next.
const BAY: f32 = 420.0;
const RIB_THICKNESS: f32 = 60.0;
/// The depth of the far wall.
const WALL: f32 = 2700.0;
const FOCAL_LENGTH: f32 = 700.0;
const PANEL_SEED: u64 = 70;
/// A rib, from the floor by the far wall to the ceiling.
const RIB: [Vec3; 8] = [
    vec3(0.0, 640.0, 900.0),
    vec3(0.0, 640.0, 2100.0),
    vec3(0.0, 520.0, 2500.0),
    vec3(0.0, 300.0, WALL),
    vec3(0.0, -300.0, WALL),
    vec3(0.0, -520.0, 2500.0),
    vec3(0.0, -640.0, 2100.0),
    vec3(0.0, -640.0, 900.0),
];

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let camera = Camera3::new(Vec3::ZERO, FIELD * 0.5, FOCAL_LENGTH).fading(600.0..5200.0);
    // How much of the far wall is in view to each side.
    let reach = canvas.visible().size().x * 0.5 * WALL / FOCAL_LENGTH + BAY;
    let line = Stroke::new(1.2, glow(moment, 0.3));
    for corner in RIB {
        canvas.wire(&camera, [corner.with_x(-reach), corner.with_x(reach)], line);
    }
    let rib = |x: f32| RIB.map(|corner| corner.with_x(x));
    for bay in covering(moment.camera - reach, moment.camera + reach, BAY) {
        let x = bay as f32 * BAY - moment.camera;
        canvas.wire(&camera, rib(x), line);
        if moment.is_detailed {
            canvas.wire(&camera, rib(x + RIB_THICKNESS), line);
        }
        let middle = vec3(x + BAY * 0.5 + RIB_THICKNESS * 0.5, 0.0, WALL);
        match camera.project(middle) {
            Some(at) if bay % 2 == 0 => turbine(canvas, moment, at),
            Some(at) => panel(canvas, moment, at, bay),
            None => {}
        }
    }
}

fn turbine(canvas: &mut Canvas, moment: &Moment, hub: Vec2) {
    const BLADES: u32 = 7;
    let casing = regular(hub, 40.0, 16, 0.0);
    canvas.polygon(casing, Stroke::new(1.4, glow(moment, 0.3)));
    let turn = moment.time * 0.8;
    let roots = regular(hub, 8.0, BLADES, turn);
    let tips = regular(hub, 36.0, BLADES, turn - 0.6);
    for (root, tip) in roots.zip(tips) {
        canvas.line(root, tip, Stroke::new(3.0, glow(moment, 0.14)));
    }
}

fn panel(canvas: &mut Canvas, moment: &Moment, center: Vec2, bay: i64) {
    let half = Vec2::X * 26.0;
    for row in -3..=3 {
        let phase = rng_at(PANEL_SEED, bay * 8 + row).range(0.0..9.0);
        let lit = pulse(moment.time + phase, 0.25);
        let light = glow(moment, 0.02 + 0.22 * lit.powi(4));
        let at = center + Vec2::Y * row as f32 * 16.0;
        canvas.line(at - half, at + half, Stroke::new(3.0, light));
    }
}
