//! A player's ship, and its pod.

use crate::art::{SEATS, SHIELD, VOID, draw_tinted, pulse, regular, streak, thirds};
use crate::moment::Moment;
use beamline::{Affine2, Between, Canvas, Color, Stroke, Vec2, vec2};
use std::f32::consts::{PI, TAU};
use vstrike_rules::world::{PodState, Ship};

/// A shield dims over its last ticks, to warn that it is ending.
const SHIELD_FADE_TICKS: f32 = 60.0;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment, seat: usize) {
    let ship = moment.ship(seat);
    let at = ship.blend(|ship| ship.pose).position;
    craft(&mut moment.near(canvas, at), moment, ship, at, SEATS[seat]);
    if let Some(latest) = ship.pod {
        // A pod that has just been won stands where it is.
        let place = ship.blend(|ship| ship.pod.unwrap_or(latest).position);
        let facing = match latest.state {
            PodState::Docked(end) => ship.facing * end,
            PodState::Loose | PodState::Returning => ship.facing,
        };
        tether(canvas, moment, at, place, SEATS[seat]);
        let placed = Affine2::from_scale_angle_translation(vec2(facing, 1.0), 0.0, place);
        pod(
            &mut moment.near(canvas, place).transformed(placed),
            moment,
            SEATS[seat],
        );
    }
}

fn craft(canvas: &mut Canvas, moment: &Moment, ship: Between<Ship>, at: Vec2, color: Color) {
    let tuning = &moment.mission.tuning.ship;
    let lean = ship.blend(|ship| ship.velocity) / tuning.speed;
    let grace = ship.blend(|ship| ship.grace as f32) / tuning.grace as f32;

    // It banks as it climbs or dives, which foreshortens the wings.
    let scale = vec2(ship.facing, 1.0 - 0.3 * lean.y.abs().min(1.0));
    let pitch = lean.y * 0.1 * ship.facing;
    let mut banked = canvas.transformed(Affine2::from_scale_angle_translation(scale, pitch, at));
    let thrust = 30.0 + 20.0 * lean.x * ship.facing + 7.0 * pulse(moment.time, 17.0);
    exhaust(&mut banked, thrust);
    let flash = grace * pulse(moment.time, 3.0) * moment.style.flash();
    draw_tinted(&mut banked, &tuning.shape, color, flash, 1.0, moment.time);

    // The only part that can be hit.
    let core = Stroke::new(tuning.radius * 1.2, Color::WHITE.intensity(2.5));
    canvas.dot(at, core);
    if let Some(radius) = moment
        .mission
        .tuning
        .graze_radius()
        .filter(|_| ship.is_focused)
    {
        for start in thirds(moment.time * 2.0) {
            canvas.arc(
                at,
                radius,
                start,
                1.6,
                Stroke::new(1.2, color.intensity(0.8).additive()),
            );
        }
    }
    if grace > 0.0 {
        let stroke = Stroke::new(1.8, SHIELD.intensity(1.8).additive());
        canvas.arc(at, 36.0, -TAU * grace * 0.5, TAU * grace, stroke);
    }
    let shield = (ship.blend(|ship| ship.shield as f32) / SHIELD_FADE_TICKS).min(1.0);
    if shield > 0.0 {
        let stroke = Stroke::new(2.2, SHIELD.intensity(2.6 * shield).additive());
        for spin in [2.0, -2.0] {
            canvas.polygon(regular(at, 42.0, 6, moment.time * spin), stroke);
        }
    }
    let charge = ship.blend(|ship| ship.charge);
    if charge > 0.0 {
        let muzzle = at + Vec2::X * ship.facing * 32.0;
        gathering_light(canvas, muzzle, charge, moment.time);
    }
}

fn exhaust(canvas: &mut Canvas, length: f32) {
    let nozzle = vec2(-19.0, 0.0);
    let mut flame = |width: f32, color: Color, share: f32| {
        let tip = vec2(nozzle.x - length * share, 0.0);
        canvas.line(nozzle, tip, streak(width, color.additive()));
    };
    flame(9.0, Color::hex(0x2060ff).intensity(1.2), 1.5);
    flame(4.0, Color::hex(0xa0e8ff).intensity(3.0), 0.8);
}

/// The beam being charged: a growing ball, with rays that fall into it.
fn gathering_light(canvas: &mut Canvas, muzzle: Vec2, charge: f32, time: f32) {
    let light = Color::hex(0x80e0ff)
        .intensity(1.0 + 2.0 * charge)
        .additive();
    canvas.dot(muzzle, Stroke::new(3.0 + 13.0 * charge, light));
    let distance = 1.0 - (time * 2.5).fract();
    for direction in regular(Vec2::ZERO, 1.0, 7, time) {
        let head = muzzle + direction * (8.0 + 26.0 * distance);
        let tail = muzzle + direction * (12.0 + 38.0 * distance);
        canvas.line(head, tail, streak(1.3, light.alpha(1.0 - distance)));
    }
}

/// A thread from the ship, so that the pod is never taken for an enemy.
fn tether(canvas: &mut Canvas, moment: &Moment, ship: Vec2, pod: Vec2, color: Color) {
    let thread = Stroke::new(1.2, color.intensity(0.35).additive());
    canvas.polyline(
        moment.ray(ship, pod),
        thread.dashed(&[3.0, 9.0], moment.time * 60.0),
    );
}

/// A lit globe that turns in depth behind a curved shield, in its ship's own colour.
fn pod(canvas: &mut Canvas, moment: &Moment, color: Color) {
    const MERIDIANS: u32 = 3;
    let radius = moment.mission.tuning.pod.radius;
    let globe = radius * 0.6;
    canvas.dot(Vec2::ZERO, Stroke::new(globe * 2.0, VOID.mix(SHIELD, 0.3)));
    for meridian in 0..MERIDIANS {
        let width = (moment.time * 2.5 + meridian as f32 * PI / MERIDIANS as f32).cos();
        let ellipse = regular(Vec2::ZERO, globe, 14, 0.0).map(|point| point * vec2(width, 1.0));
        canvas.polygon(ellipse, Stroke::new(1.0, color.intensity(0.9)));
    }
    canvas.circle(Vec2::ZERO, globe, Stroke::new(1.6, color.intensity(1.6)));
    canvas.arc(
        Vec2::ZERO,
        radius,
        -1.4,
        2.8,
        Stroke::new(3.4, color.intensity(2.0)),
    );
}
