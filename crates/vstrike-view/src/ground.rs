//! The terrain that the ship can hit: the brightest scenery, so that it reads as solid.
//!
//! Under a floor, and over a ceiling, lies a mesh of facets. Its rows follow the surface and fade
//! with depth.

use crate::art::{VOID, covering, pulse, rng_at};
use crate::moment::Moment;
use beamline::{Canvas, Color, Stroke, Vec2, vec2};
use vstrike_rules::terrain::height;

/// The width of a facet.
const FACET: f32 = 52.0;
const MESH_WIDTH: f32 = 1.1;
/// The seed of the mesh's first row. Each further row has the next.
const MESH_SEED: u64 = 30;
const LAMP_SEED: u64 = 40;

/// A row of the mesh.
struct Stratum {
    depth: f32,
    light: f32,
}

const STRATA: [Stratum; 4] = [
    Stratum {
        depth: 0.0,
        light: 0.3,
    },
    Stratum {
        depth: 27.0,
        light: 0.13,
    },
    Stratum {
        depth: 66.0,
        light: 0.045,
    },
    Stratum {
        depth: 125.0,
        light: 0.0,
    },
];

pub(crate) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let level = &moment.mission.level;
    let color = Color::hex(level.palette.terrain);
    let canvas = &mut canvas.translated(Vec2::NEG_X * moment.camera);
    let floor = Surface {
        points: &level.terrain.floor,
        inward: 1.0,
        color,
    };
    let ceiling = Surface {
        points: &level.terrain.ceiling,
        inward: -1.0,
        color,
    };
    floor.draw(canvas, moment);
    ceiling.draw(canvas, moment);
    let view = canvas.visible();
    for outline in &level.terrain.blocks {
        let is_seen = outline.iter().any(|at| at.x > view.min.x)
            && outline.iter().any(|at| at.x < view.max.x);
        if is_seen {
            block(canvas, outline, color);
        }
    }
}

fn edge(color: Color) -> Stroke<'static> {
    Stroke::new(2.4, color.intensity(1.5))
}

fn mesh_light(color: Color, row: usize) -> Color {
    color.intensity(STRATA[row].light).additive()
}

/// A floor or a ceiling.
struct Surface<'a> {
    points: &'a [Vec2],
    /// The direction along y that leads into the rock: 1 or -1.
    inward: f32,
    color: Color,
}

impl Surface<'_> {
    fn draw(&self, canvas: &mut Canvas, moment: &Moment) {
        let view = canvas.visible().grown(FACET * 2.0);
        let seen @ [left, .., right] = self.spanning(view.min.x, view.max.x) else {
            return;
        };
        // The outline closes out of view, and deeper than any of its points.
        let heights = seen.iter().map(|point| point.y);
        let deepest = if self.inward > 0.0 {
            heights.fold(view.max.y, f32::max)
        } else {
            heights.fold(view.min.y, f32::min)
        };
        let outline = || {
            std::iter::once(left.with_y(deepest))
                .chain(seen.iter().copied())
                .chain([right.with_y(deepest)])
        };
        canvas.fill_polygon(outline(), VOID.mix(self.color, 0.006));
        let rows = if moment.is_detailed { STRATA.len() } else { 2 };
        for column in covering(view.min.x, view.max.x, FACET) {
            for row in 1..rows {
                self.draw_node(canvas, column, row, moment.time);
            }
        }
        canvas.polyline(outline(), edge(self.color));
    }

    /// The points between these two x, and one more on each side.
    fn spanning(&self, from: f32, to: f32) -> &[Vec2] {
        let first_past = |x: f32| self.points.partition_point(|point| point.x < x);
        let first = first_past(from).saturating_sub(1);
        let last = first_past(to).min(self.points.len().saturating_sub(1));
        self.points.get(first..=last).unwrap_or_default()
    }

    /// A corner of the mesh, unless it is past an end of the surface.
    fn node(&self, column: i64, row: usize) -> Option<Vec2> {
        let mut rng = rng_at(MESH_SEED + row as u64, column);
        let x = (column as f32 + row as f32 * 0.5 + rng.range(-0.22..0.22)) * FACET;
        let y = height(self.points, x)? + self.inward * STRATA[row].depth * rng.range(0.8..1.2);
        Some(vec2(x, y))
    }

    /// Joins a corner of the mesh to the row before it and to its neighbour.
    fn draw_node(&self, canvas: &mut Canvas, column: i64, row: usize, time: f32) {
        let Some(at) = self.node(column, row) else {
            return;
        };
        let light = mesh_light(self.color, row);
        let sinking = Stroke::new(MESH_WIDTH, mesh_light(self.color, row - 1)).fading_to(light);
        for column in [column, column + 1] {
            if let Some(outer) = self.node(column, row - 1) {
                canvas.line(outer, at, sinking);
            }
        }
        let is_deepest = row == STRATA.len() - 1;
        if !is_deepest && let Some(beside) = self.node(column + 1, row) {
            canvas.line(at, beside, Stroke::new(MESH_WIDTH, light));
        }
        let has_lamp = row == 1 && rng_at(LAMP_SEED, column).below(4) == 0;
        if has_lamp {
            let beat = pulse(time + column as f32 * 0.37, 0.4);
            let lamp = self.color.intensity(0.3 + 2.0 * beat).additive();
            canvas.dot(at, Stroke::new(3.4, lamp));
        }
    }
}

/// A free-standing solid, with a bevelled edge.
fn block(canvas: &mut Canvas, outline: &[Vec2], color: Color) {
    const BEVEL: f32 = 24.0;
    let middle = outline.iter().sum::<Vec2>() / outline.len() as f32;
    let inner =
        |corner: Vec2| corner.move_towards(middle, BEVEL.min(corner.distance(middle) * 0.5));
    let corners = outline.iter().copied();
    let bright = mesh_light(color, 0);
    let dim = mesh_light(color, 1);
    canvas.fill_polygon(corners.clone(), VOID.mix(color, 0.012));
    canvas.polygon(corners.clone().map(inner), Stroke::new(MESH_WIDTH, dim));
    let sinking = Stroke::new(MESH_WIDTH, bright).fading_to(dim);
    for corner in corners.clone() {
        canvas.line(corner, inner(corner), sinking);
    }
    canvas.polygon(corners, edge(color));
}
