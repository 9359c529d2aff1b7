//! Towers in three depths, under a striped moon.

use super::layer::{glow, passing, shadow};
use crate::art::{GOLD, pulse, rng_at};
use crate::moment::Moment;
use beamline::{Canvas, Color, Rng, Stroke, Vec2, vec2};
use vstrike_rules::FIELD;

struct Row {
    seed: u64,
    parallax: f32,
    spacing: f32,
    tallest: f32,
    light: f32,
    has_windows: bool,
}

const FAR: Row = Row {
    seed: 50,
    parallax: 0.07,
    spacing: 58.0,
    tallest: 400.0,
    light: 0.12,
    has_windows: false,
};
const MIDWAY: Row = Row {
    seed: 51,
    parallax: 0.18,
    spacing: 112.0,
    tallest: 350.0,
    light: 0.26,
    has_windows: true,
};
const NEAR: Row = Row {
    seed: 52,
    parallax: 0.42,
    spacing: 210.0,
    tallest: 270.0,
    light: 0.45,
    has_windows: true,
};

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    moon(canvas, moment);
    if moment.is_detailed {
        towers(canvas, moment, &FAR);
    }
    towers(canvas, moment, &MIDWAY);
    towers(canvas, moment, &NEAR);
}

fn moon(canvas: &mut Canvas, moment: &Moment) {
    const RADIUS: f32 = 150.0;
    let center = vec2(900.0 - moment.camera * 0.015, 270.0);
    let tint = Color::hex(moment.mission.level.palette.scenery);
    for stripe in -12..=12 {
        let y = stripe as f32 * 12.0;
        let lowness = (stripe + 12) as f32 / 24.0;
        let middle = center + Vec2::Y * y;
        let half = vec2((RADIUS * RADIUS - y * y).sqrt(), 0.0);
        let color = GOLD.mix(tint, lowness).intensity(0.11).additive();
        let stroke = Stroke::new(9.0 - lowness * 7.0, color);
        canvas.line(middle - half, middle + half, stroke);
    }
}

fn towers(canvas: &mut Canvas, moment: &Moment, row: &Row) {
    let ground = canvas.visible().max.y + 4.0;
    let line = glow(moment, row.light);
    for (place, x) in passing(canvas, moment.camera * row.parallax, row.spacing) {
        let mut rng = rng_at(row.seed, place);
        let tower = Tower::new(row, x, &mut rng);
        let outline = tower.outline(ground);
        canvas.fill_polygon(outline, shadow(moment, 0.016 - row.light * 0.034));
        canvas.polyline(outline, Stroke::new(1.2, line));
        let has_mast = rng.below(3) == 0;
        if has_mast {
            let tip = tower.peak() - Vec2::Y * rng.range(20.0..50.0);
            canvas.line(tower.peak(), tip, Stroke::new(1.0, line));
            let blink = pulse(moment.time + rng.unit() * 9.0, 0.4);
            canvas.dot(tip, Stroke::new(3.0, glow(moment, row.light * 5.0 * blink)));
        }
        if row.has_windows && moment.is_detailed {
            windows(canvas, moment, &tower, row.light, rng);
        }
    }
}

/// A block, with a narrower crown on it.
struct Tower {
    left: f32,
    width: f32,
    top: f32,
    /// How far the crown is set in from each side.
    inset: f32,
    crown_height: f32,
    /// How far the crown's roof falls to the left.
    slope: f32,
}

impl Tower {
    fn new(row: &Row, left: f32, rng: &mut Rng) -> Self {
        let width = row.spacing * rng.range(0.55..0.9);
        Self {
            left,
            width,
            top: FIELD.y - row.tallest * rng.range(0.4..1.0),
            inset: width * rng.range(0.0..0.3),
            crown_height: rng.range(14.0..50.0),
            slope: rng.range(-30.0_f32..20.0).max(0.0),
        }
    }

    fn peak(&self) -> Vec2 {
        vec2(self.left + self.width - self.inset, self.top)
    }

    fn outline(&self, ground: f32) -> [Vec2; 8] {
        let right = self.left + self.width;
        let shoulder = self.top + self.crown_height;
        [
            vec2(self.left, ground),
            vec2(self.left, shoulder),
            vec2(self.left + self.inset, shoulder),
            vec2(self.left + self.inset, self.top + self.slope),
            self.peak(),
            vec2(right - self.inset, shoulder),
            vec2(right, shoulder),
            vec2(right, ground),
        ]
    }
}

/// One or two lit panes on each floor.
fn windows(canvas: &mut Canvas, moment: &Moment, tower: &Tower, light: f32, mut rng: Rng) {
    let storey = 9.0 + light * 22.0;
    let floors = ((FIELD.y - tower.top - tower.crown_height) / storey) as u32;
    for floor in 1..=floors {
        let first = rng.below(4) as f32;
        let panes = 1.0 + rng.below(2) as f32;
        let y = tower.top + tower.crown_height + floor as f32 * storey;
        let at = |pane: f32| vec2(tower.left + tower.width * (0.12 + pane * 0.152), y);
        let color = if rng.below(4) == 0 {
            GOLD.intensity(light * 0.6).additive()
        } else {
            glow(moment, light * 0.35)
        };
        canvas.line(at(first), at(first + panes - 0.3), Stroke::new(2.0, color));
    }
}
