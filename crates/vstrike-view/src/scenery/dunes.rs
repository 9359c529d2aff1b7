//! A desert: two low suns, ridges of sand, the ribs of old serpents, and sand on the wind.

use super::layer::{glow, passing, shadow};
use crate::art::{rng_at, streak};
use crate::moment::Moment;
use beamline::{Canvas, Stroke, Vec2, vec2};
use std::f32::consts::PI;
use vstrike_rules::FIELD;

const BONES_SEED: u64 = 90;
const WIND_SEED: u64 = 91;
/// The width of a straight piece of a ridge.
const STEP: f32 = 26.0;
const RIBS: u32 = 9;

struct Ridge {
    parallax: f32,
    height: f32,
    /// How high its dunes are. They are as much longer.
    size: f32,
}

const RIDGES: [Ridge; 3] = [
    Ridge {
        parallax: 0.06,
        height: 440.0,
        size: 16.0,
    },
    Ridge {
        parallax: 0.18,
        height: 510.0,
        size: 30.0,
    },
    Ridge {
        parallax: 0.42,
        height: 610.0,
        size: 48.0,
    },
];

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let drift = Vec2::NEG_X * moment.camera * 0.004;
    sun(canvas, moment, vec2(900.0, 330.0) + drift, 170.0);
    sun(canvas, moment, vec2(590.0, 200.0) + drift, 44.0);
    for (index, ridge) in RIDGES.iter().enumerate() {
        if index == RIDGES.len() - 1 {
            bones(canvas, moment);
        }
        ridge.draw(canvas, moment);
    }
    wind(canvas, moment);
}

/// A disc of bars, which shimmer in the heat.
fn sun(canvas: &mut Canvas, moment: &Moment, center: Vec2, radius: f32) {
    canvas.circle(center, radius, Stroke::new(1.6, glow(moment, 0.35)));
    let bars = (radius / 11.0) as i32;
    for bar in 1 - bars..bars {
        let share = bar as f32 / bars as f32;
        let shimmer = (moment.time * 1.4 + share * 9.0).sin() * 3.0;
        let middle = center + vec2(shimmer, share * radius);
        let half = Vec2::X * (1.0 - share * share).sqrt() * (radius - 8.0);
        let bar = Stroke::new(1.6 - share, glow(moment, 0.1));
        canvas.line(middle - half, middle + half, bar);
    }
}

impl Ridge {
    /// Each dune has a gentle side and a steep one.
    fn crest(&self, place: i64, x: f32) -> Vec2 {
        let along = place as f32 * STEP / (self.size * 2.6);
        let dune = (along + 0.6 * along.sin()).sin() * (0.7 + 0.3 * (along * 0.37).sin());
        vec2(
            x,
            self.height + (dune + 0.5 * (along * 0.23).sin()) * self.size,
        )
    }

    fn draw(&self, canvas: &mut Canvas, moment: &Moment) {
        let view = canvas.visible();
        let shift = moment.camera * self.parallax;
        let crest =
            |canvas: &Canvas| passing(canvas, shift, STEP).map(|(place, x)| self.crest(place, x));
        let foot = [view.max + STEP, vec2(view.min.x - STEP, view.max.y + STEP)];
        canvas.fill_polygon(crest(canvas).chain(foot), shadow(moment, 0.012));
        let light = 0.14 + self.parallax * 0.5;
        canvas.polyline(crest(canvas), Stroke::new(1.5, glow(moment, light)));
        if moment.is_detailed {
            for (place, x) in passing(canvas, shift, STEP) {
                let top = self.crest(place, x);
                let ripple = streak(1.0, glow(moment, light * 0.4));
                canvas.line(top, top + vec2(-0.9, 1.4) * self.size, ripple);
            }
        }
    }
}

fn bones(canvas: &mut Canvas, moment: &Moment) {
    for (place, x) in passing(canvas, moment.camera * 0.3, 1100.0) {
        let mut rng = rng_at(BONES_SEED, place);
        let tallest = rng.range(150.0..260.0);
        for rib in 0..RIBS {
            let height = tallest * (PI * (rib as f32 + 1.5) / (RIBS as f32 + 2.0)).sin();
            let center = vec2(x + 300.0 + rib as f32 * 44.0, 640.0);
            let sweep = rng.range(1.0..1.5);
            canvas.arc(
                center,
                height,
                PI,
                sweep,
                Stroke::new(2.6, glow(moment, 0.13)),
            );
        }
    }
}

fn wind(canvas: &mut Canvas, moment: &Moment) {
    for (place, x) in passing(canvas, moment.camera + moment.time * 420.0, 60.0) {
        let mut rng = rng_at(WIND_SEED, place);
        let at = vec2(x, FIELD.y * rng.unit().sqrt() + (x * 0.006).sin() * 20.0);
        canvas.line(
            at,
            at + vec2(rng.range(30.0..90.0), -3.0),
            streak(1.0, glow(moment, 0.22)),
        );
    }
}
