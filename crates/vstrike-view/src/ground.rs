//! The terrain that the ship can hit: the brightest scenery, so that it reads as solid.

use crate::art::{VOID, covering, pulse, rng_at};
use crate::moment::Moment;
use beamline::{Canvas, Color, Stroke, Vec2, vec2};
use vstrike_rules::terrain::height;

const FACET: f32 = 52.0;
/// How deep each row of facets lies, and how brightly it is drawn.
const STRATA: [(f32, f32); 4] = [(0.0, 0.3), (27.0, 0.13), (66.0, 0.045), (125.0, 0.0)];

pub(crate) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let level = &moment.mission.level;
    let color = Color::hex(level.palette.terrain);
    let mut canvas = canvas.translated(Vec2::NEG_X * moment.camera);
    surface(&mut canvas, &level.terrain.floor, 1.0, color, moment);
    surface(&mut canvas, &level.terrain.ceiling, -1.0, color, moment);
    let view = canvas.visible();
    let is_seen = |outline: &&Vec<Vec2>| {
        outline.iter().any(|at| at.x > view.min.x) && outline.iter().any(|at| at.x < view.max.x)
    };
    for outline in level.terrain.blocks.iter().filter(is_seen) {
        block(&mut canvas, outline, color);
    }
}

fn edge(color: Color) -> Stroke<'static> {
    Stroke::new(2.4, color.intensity(1.5))
}

/// A floor, for which `down` is 1, or a ceiling, for which it is -1.
fn surface(canvas: &mut Canvas, points: &[Vec2], down: f32, color: Color, moment: &Moment) {
    let view = canvas.visible().grown(FACET * 2.0);
    let first = points
        .partition_point(|point| point.x < view.min.x)
        .saturating_sub(1);
    let last = points
        .partition_point(|point| point.x < view.max.x)
        .min(points.len().saturating_sub(1));
    let Some(seen @ [left, .., right]) = points.get(first..=last) else {
        return;
    };
    let beyond = seen.iter().fold(
        if down > 0.0 { view.max.y } else { -view.min.y },
        |far, point| far.max(point.y * down),
    ) * down;
    let outline = || {
        [left.with_y(beyond)]
            .into_iter()
            .chain(seen.iter().copied())
            .chain([right.with_y(beyond)])
    };
    canvas.fill_polygon(outline(), VOID.mix(color, 0.006));

    let node = |column: i64, row: usize| {
        let mut rng = rng_at(30 + row as u64, column);
        let x = (column as f32 + row as f32 * 0.5 + rng.range(-0.22..0.22)) * FACET;
        Some(vec2(
            x,
            height(points, x)? + down * STRATA[row].0 * rng.range(0.8..1.2),
        ))
    };
    let light = |row: usize| color.intensity(STRATA[row].1).additive();
    for column in covering(view.min.x, view.max.x, FACET) {
        for row in 1..if moment.is_detailed { STRATA.len() } else { 2 } {
            let Some(at) = node(column, row) else {
                continue;
            };
            for above in [column, column + 1]
                .into_iter()
                .filter_map(|column| node(column, row - 1))
            {
                canvas.line(
                    above,
                    at,
                    Stroke::new(1.1, light(row - 1)).fading_to(light(row)),
                );
            }
            if let Some(beside) = node(column + 1, row).filter(|_| row < STRATA.len() - 1) {
                canvas.line(at, beside, Stroke::new(1.1, light(row)));
            }
            if row == 1 && rng_at(40, column).below(4) == 0 {
                canvas.dot(
                    at,
                    Stroke::new(
                        3.4,
                        color
                            .intensity(0.3 + 2.0 * pulse(moment.time + column as f32 * 0.37, 0.4))
                            .additive(),
                    ),
                );
            }
        }
    }
    canvas.polyline(outline(), edge(color));
}

fn block(canvas: &mut Canvas, outline: &[Vec2], color: Color) {
    let middle = outline.iter().sum::<Vec2>() / outline.len() as f32;
    let inner =
        |corner: &Vec2| corner.move_towards(middle, 24.0_f32.min(corner.distance(middle) * 0.5));
    canvas.fill_polygon(outline.iter().copied(), VOID.mix(color, 0.012));
    let [bright, dim] = [0, 1].map(|row| color.intensity(STRATA[row].1).additive());
    canvas.polygon(outline.iter().map(inner), Stroke::new(1.1, dim));
    for corner in outline {
        canvas.line(
            *corner,
            inner(corner),
            Stroke::new(1.1, bright).fading_to(dim),
        );
    }
    canvas.polygon(outline.iter().copied(), edge(color));
}
