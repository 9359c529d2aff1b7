//! Wireframe mountain ranges, in true perspective, so that each row slides at its own speed.

use crate::art::{MIDDLE, covering, rng_at};
use crate::moment::Moment;
use beamline::{Canvas, Color, Fill, Rect, Stroke, Vec2, vec2};
use std::ops::RangeInclusive;

const HORIZON: f32 = 500.0;
/// How far the eye is above the plain.
const EYE: f32 = 470.0;
/// The index of a range's highest and farthest row.
const CREST: usize = 0;
/// A row no higher than this share of the crest is the plain, which has squares and not triangles.
const PLAIN: f32 = 0.05;

/// A slope that rises away from the viewer to a crest, so that no part of it hides another.
struct Range {
    seed: u64,
    /// From the crest forward.
    rows: &'static [Row],
    spacing: f32,
    height: f32,
    light: f32,
}

struct Row {
    depth: f32,
    /// Its share of the crest's height.
    share: f32,
}

const fn row(depth: f32, share: f32) -> Row {
    Row { depth, share }
}

const FAR: Range = Range {
    seed: 10,
    rows: &[row(13.0, 1.0), row(12.0, 0.55), row(11.0, 0.15)],
    spacing: 470.0,
    height: 2500.0,
    light: 0.3,
};
const NEAR: Range = Range {
    seed: 20,
    rows: &[
        row(5.6, 1.0),
        row(5.0, 0.62),
        row(4.4, 0.3),
        row(3.7, 0.1),
        row(3.0, 0.02),
        row(2.4, 0.0),
        row(1.8, 0.0),
    ],
    spacing: 235.0,
    height: 1000.0,
    light: 0.62,
};

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    if moment.is_detailed {
        // It need only reach down to the lowest that the near range's crest can be.
        FAR.draw(canvas, moment, HORIZON + EYE / NEAR.rows[CREST].depth);
    }
    let bottom = canvas.visible().max.y;
    NEAR.draw(canvas, moment, bottom);
}

impl Range {
    /// Jagged noise from 0 to 1.
    fn relief(&self, column: i64) -> f32 {
        let octave = |length: i64| {
            let seed = self.seed + length as u64;
            let span = column.div_euclid(length);
            let left = rng_at(seed, span).unit();
            let right = rng_at(seed, span + 1).unit();
            left + (right - left) * column.rem_euclid(length) as f32 / length as f32
        };
        (octave(5) * 0.62 + octave(2) * 0.26 + octave(1) * 0.12).powi(2) * 1.35
    }

    fn point(&self, column: i64, row: usize, camera: f32) -> Vec2 {
        let Row { depth, share } = self.rows[row];
        let mut rng = rng_at(self.seed + 100 + row as u64, column);
        let height = (0.12 + self.relief(column)) * self.height * share * rng.range(0.86..1.0);
        let x = (column as f32 + rng.range(-0.25..0.25) * share.sqrt()) * self.spacing - camera;
        vec2(MIDDLE + x / depth, HORIZON + (EYE - height) / depth)
    }

    /// The columns of a row that are in view.
    fn columns(&self, row: usize, view: Rect, camera: f32) -> RangeInclusive<i64> {
        let on_row = |x: f32| (x - MIDDLE) * self.rows[row].depth + camera;
        let from = on_row(view.min.x) - self.spacing * 2.0;
        let to = on_row(view.max.x) + self.spacing;
        covering(from, to, self.spacing)
    }

    /// The part of a row that is in view.
    fn ridge(&self, row: usize, view: Rect, camera: f32) -> impl Iterator<Item = Vec2> {
        self.columns(row, view, camera)
            .map(move |column| self.point(column, row, camera))
    }

    /// Draws it, solid down to the y of `base`.
    fn draw(&self, canvas: &mut Canvas, moment: &Moment, base: f32) {
        let palette = &moment.mission.level.palette;
        let view = canvas.visible();
        let tint = Color::hex(palette.scenery);
        let peak = Color::hex(palette.sky).mix(tint, 0.004);
        let foot = Color::hex(palette.horizon).intensity(0.9 - self.light);
        let shade = Fill::gradient(
            (Vec2::Y * (HORIZON - 110.0), peak),
            (Vec2::Y * (HORIZON + 150.0), foot),
        );
        let crest = || self.ridge(CREST, view, moment.camera);
        let base_right = vec2(view.max.x + 200.0, base);
        let base_left = vec2(view.min.x - 200.0, base);
        canvas.fill_polygon(crest().chain([base_right, base_left]), shade);
        if moment.is_detailed {
            self.draw_slope(canvas, tint, moment.camera);
        }
        canvas.polyline(crest(), Stroke::new(1.5, tint.intensity(self.light)));
    }

    /// The rows in front of the crest, each joined to the one behind it.
    fn draw_slope(&self, canvas: &mut Canvas, tint: Color, camera: f32) {
        let view = canvas.visible();
        let light = |row: usize| {
            let strength = self.light * (0.07 + 0.3 * self.rows[row].share);
            tint.intensity(strength).additive()
        };
        for row in 1..self.rows.len() {
            let level = Stroke::new(1.0, light(row));
            canvas.polyline(self.ridge(row, view, camera), level);
            let rising = level.fading_to(light(row - 1));
            for column in self.columns(row - 1, view, camera) {
                let behind = self.point(column, row - 1, camera);
                canvas.line(self.point(column, row, camera), behind, rising);
                if self.rows[row].share > PLAIN {
                    canvas.line(self.point(column + 1, row, camera), behind, rising);
                }
            }
        }
    }
}
