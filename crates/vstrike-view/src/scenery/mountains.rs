//! Wireframe mountain ranges, in true perspective, so that each row slides at its own speed.

use crate::art::{covering, rng_at};
use crate::moment::Moment;
use beamline::{Canvas, Color, Fill, Stroke, Vec2, vec2};
use vstrike_rules::FIELD;

const HORIZON: f32 = 500.0;
/// How far the eye is above the plain.
const EYE: f32 = 470.0;

/// A slope that rises away from the viewer to a crest, so that no part of it hides another.
struct Range {
    seed: u64,
    /// Each row's depth and its share of the crest's height, from the crest forward.
    rows: &'static [(f32, f32)],
    spacing: f32,
    height: f32,
    light: f32,
}

const RANGES: [Range; 2] = [
    Range {
        seed: 10,
        rows: &[(13.0, 1.0), (12.0, 0.55), (11.0, 0.15)],
        spacing: 470.0,
        height: 2500.0,
        light: 0.3,
    },
    Range {
        seed: 20,
        rows: &[
            (5.6, 1.0),
            (5.0, 0.62),
            (4.4, 0.3),
            (3.7, 0.1),
            (3.0, 0.02),
            (2.4, 0.0),
            (1.8, 0.0),
        ],
        spacing: 235.0,
        height: 1000.0,
        light: 0.62,
    },
];

impl Range {
    /// Jagged noise from 0 to 1.
    fn relief(&self, column: i64) -> f32 {
        let octave = |length: i64| {
            let [a, b] = [0, 1].map(|next| {
                rng_at(self.seed + length as u64, column.div_euclid(length) + next).unit()
            });
            a + (b - a) * column.rem_euclid(length) as f32 / length as f32
        };
        (octave(5) * 0.62 + octave(2) * 0.26 + octave(1) * 0.12).powi(2) * 1.35
    }

    fn point(&self, column: i64, row: usize, camera: f32) -> Vec2 {
        let (depth, share) = self.rows[row];
        let mut rng = rng_at(self.seed + 100 + row as u64, column);
        let height = (0.12 + self.relief(column)) * self.height * share * rng.range(0.86..1.0);
        let x = (column as f32 + rng.range(-0.25..0.25) * share.sqrt()) * self.spacing - camera;
        vec2(FIELD.x * 0.5 + x / depth, HORIZON + (EYE - height) / depth)
    }

    fn draw(&self, canvas: &mut Canvas, moment: &Moment, base: f32) {
        let palette = &moment.mission.level.palette;
        let (view, tint) = (canvas.visible(), Color::hex(palette.scenery));
        let columns = |row: usize| {
            let [from, to] = [view.min.x, view.max.x]
                .map(|x| (x - FIELD.x * 0.5) * self.rows[row].0 + moment.camera);
            covering(from - self.spacing * 2.0, to + self.spacing, self.spacing)
        };
        let point = |column, row| self.point(column, row, moment.camera);
        let crest = || columns(0).map(|column| point(column, 0));
        let (peak, foot) = (
            Color::hex(palette.sky).mix(tint, 0.004),
            Color::hex(palette.horizon).intensity(0.9 - self.light),
        );
        let shade = Fill::gradient(
            (Vec2::Y * (HORIZON - 110.0), peak),
            (Vec2::Y * (HORIZON + 150.0), foot),
        );
        canvas.fill_polygon(
            crest().chain([
                vec2(view.max.x + 200.0, base),
                vec2(view.min.x - 200.0, base),
            ]),
            shade,
        );

        let glow = |row: usize| {
            tint.intensity(self.light * (0.07 + 0.3 * self.rows[row].1))
                .additive()
        };
        for row in 1..if moment.is_detailed {
            self.rows.len()
        } else {
            0
        } {
            canvas.polyline(
                columns(row).map(|column| point(column, row)),
                Stroke::new(1.0, glow(row)),
            );
            let rising = Stroke::new(1.0, glow(row)).fading_to(glow(row - 1));
            for column in columns(row - 1) {
                canvas.line(point(column, row), point(column, row - 1), rising);
                if self.rows[row].1 > 0.05 {
                    canvas.line(point(column + 1, row), point(column, row - 1), rising);
                }
            }
        }
        canvas.polyline(crest(), Stroke::new(1.5, tint.intensity(self.light)));
    }
}

pub(crate) fn draw(canvas: &mut Canvas, moment: &Moment) {
    // The far range need only reach down to the lowest that the near one's crest can be.
    let bases = [HORIZON + EYE / RANGES[1].rows[0].0, canvas.visible().max.y];
    for (range, base) in RANGES
        .iter()
        .zip(bases)
        .skip(usize::from(!moment.is_detailed))
    {
        range.draw(canvas, moment, base);
    }
}
