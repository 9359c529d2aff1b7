//! Solid ground. Its x is measured from the start of the level: field x plus the camera.
//!
//! Floor, ceiling and blocks all become closed outlines. Their edges are filed under the upright
//! strips that they cross, so that a query looks at a few edges however long the level is.

use crate::format::{Field, Table};
use crate::shape::edges;
use beamline_sim::Sweep;
use glam::{Vec2, vec2};

const STRIP_WIDTH: f32 = 64.0;
/// How far floor and ceiling reach beyond the field.
const DEPTH: f32 = 5000.0;
/// How far from the level's start a point may be.
pub(crate) const REACH: Vec2 = vec2(1_000_000.0, 2000.0);
/// The radius of any shot against terrain. It is small, so that shots pass close by a surface.
pub(crate) const SHOT_RADIUS: f32 = 1.5;
/// Bounds the memory of the strips.
const MAX_TOTAL_WIDTH: f32 = 2e7;

/// The floor, the ceiling and the blocks between them.
#[derive(Clone, Debug, Default)]
pub struct Terrain {
    /// The floor's surface, from left to right.
    pub floor: Vec<Vec2>,
    /// The ceiling's surface, from left to right.
    pub ceiling: Vec<Vec2>,
    /// Free-standing outlines.
    pub blocks: Vec<Vec<Vec2>>,
    /// The edges in each strip, from `left` on.
    strips: Vec<Vec<Edge>>,
    left: f32,
}

/// A piece of an outline, running clockwise around what is solid.
#[derive(Clone, Copy, Debug)]
struct Edge {
    from: Vec2,
    to: Vec2,
}

/// A point on the surface of something solid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SurfacePoint {
    pub(crate) position: Vec2,
    /// The way out of the solid, of length 1.
    pub(crate) outward: Vec2,
}

/// The height of a floor or ceiling at `x`, if it reaches there.
pub fn height(surface: &[Vec2], x: f32) -> Option<f32> {
    let next = surface.partition_point(|point| point.x < x).max(1);
    let from = *surface.get(next - 1).filter(|from| from.x <= x)?;
    let to = *surface.get(next)?;
    Some(Edge { from, to }.height_at(x))
}

impl Edge {
    fn height_at(self, x: f32) -> f32 {
        let Self { from, to } = self;
        from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x)
    }

    fn nearest_to(self, point: Vec2) -> SurfacePoint {
        let Self { from, to } = self;
        let along = ((point - from).dot(to - from) / from.distance_squared(to)).clamp(0.0, 1.0);
        SurfacePoint {
            position: from + (to - from) * along,
            outward: -(to - from).perp().normalize_or(Vec2::Y),
        }
    }
}

impl Terrain {
    pub(crate) fn read(top: &Table) -> Self {
        let mut terrain = Self::default();
        if let Some(table) = top.get("terrain").table() {
            terrain.floor = read_surface(table.get("floor"));
            terrain.ceiling = read_surface(table.get("ceiling"));
        }
        let blocks = top.get("block");
        for block in blocks.tables(10_000) {
            let outline = block.need("points").points(3..=256, REACH);
            terrain.blocks.push(outline);
        }
        let block_edges = terrain.blocks.iter().flat_map(|block| edges(block));
        let width: f32 = block_edges.map(|(a, b)| (a.x - b.x).abs()).sum();
        if width > MAX_TOTAL_WIDTH {
            blocks.problem(format_args!(
                "has edges that span {width} units in all, and the limit is {MAX_TOTAL_WIDTH}"
            ));
        } else {
            terrain.fill_strips();
        }
        terrain
    }

    /// One outline, and nothing else.
    pub(crate) fn of_block(outline: Vec<Vec2>) -> Self {
        let mut terrain = Self {
            blocks: vec![outline],
            ..Self::default()
        };
        terrain.fill_strips();
        terrain
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.floor.is_empty() && self.ceiling.is_empty() && self.blocks.is_empty()
    }

    fn fill_strips(&mut self) {
        let ground = [closed(&self.floor, DEPTH), closed(&self.ceiling, -DEPTH)];
        let outlines = ground.iter().chain(&self.blocks);
        let corners = outlines.clone().flatten();
        self.left = corners.fold(0.0, |left, corner| corner.x.min(left));
        for outline in outlines {
            let is_clockwise = is_clockwise(outline);
            for (a, b) in edges(outline).filter(|(a, b)| a != b) {
                let edge = if is_clockwise {
                    Edge { from: a, to: b }
                } else {
                    Edge { from: b, to: a }
                };
                let first = self.strip_at(a.x.min(b.x));
                let last = self.strip_at(a.x.max(b.x));
                if self.strips.len() <= last {
                    self.strips.resize_with(last + 1, Vec::new);
                }
                for strip in &mut self.strips[first..=last] {
                    strip.push(edge);
                }
            }
        }
    }

    fn strip_at(&self, x: f32) -> usize {
        ((x - self.left) / STRIP_WIDTH) as usize
    }

    /// The edges that may lie within a box; some more than once.
    fn edges_within(&self, least: Vec2, greatest: Vec2) -> impl Iterator<Item = &Edge> {
        let first = self.strip_at(least.x);
        let end = self.strip_at(greatest.x).saturating_add(1);
        let strips = self.strips.iter().take(end).skip(first);
        strips.flatten().filter(move |Edge { from, to }| {
            from.y.min(to.y) <= greatest.y && from.y.max(to.y) >= least.y
        })
    }

    /// Whether a point is inside anything.
    pub fn is_solid(&self, point: Vec2) -> bool {
        let Some(strip) = self.strips.get(self.strip_at(point.x)) else {
            return false;
        };
        // Coming down from above, an edge that runs right leads into a solid, and any other out.
        let mut solids_entered = 0;
        for edge in strip {
            let spans_point = (edge.from.x <= point.x) != (edge.to.x <= point.x);
            if spans_point && edge.height_at(point.x) < point.y {
                solids_entered += if edge.from.x < edge.to.x { 1 } else { -1 };
            }
        }
        solids_entered != 0
    }

    /// When a moving circle first touches a surface, from 0 to 1.
    pub(crate) fn hit(&self, sweep: Sweep) -> Option<f32> {
        let (least, greatest) = sweep.bounds();
        self.edges_within(least, greatest)
            .filter_map(|edge| sweep.hits_segment(edge.from, edge.to))
            .reduce(f32::min)
    }

    /// The nearest point of any surface within `reach`.
    pub(crate) fn nearest(&self, point: Vec2, reach: f32) -> Option<SurfacePoint> {
        let remoteness = |surface: &SurfacePoint| surface.position.distance_squared(point);
        self.edges_within(point - reach, point + reach)
            .map(|edge| edge.nearest_to(point))
            .filter(|surface| surface.position.distance(point) <= reach)
            .min_by(|a, b| remoteness(a).total_cmp(&remoteness(b)))
    }

    /// How far a point is from anything solid, up to `reach`; 0 inside.
    pub(crate) fn clearance(&self, point: Vec2, reach: f32) -> f32 {
        if self.is_solid(point) {
            return 0.0;
        }
        let nearest = self.nearest(point, reach);
        nearest.map_or(reach, |surface| surface.position.distance(point))
    }
}

fn read_surface(field: Field) -> Vec<Vec2> {
    let mut points: Vec<Vec2> = Vec::new();
    for item in field.items(2..=20_000) {
        let Some(point) = item.point(REACH) else {
            continue;
        };
        match points.last() {
            Some(last) if point.x <= last.x => item.problem(format_args!(
                "must run from left to right, but x = {} comes after {}",
                point.x, last.x
            )),
            _ => points.push(point),
        }
    }
    points
}

/// A floor or ceiling as an outline, closed by two corners at the height `y`.
fn closed(surface: &[Vec2], y: f32) -> Vec<Vec2> {
    let mut outline = surface.to_vec();
    if let (Some(first), Some(last)) = (surface.first(), surface.last()) {
        outline.push(last.with_y(y));
        outline.push(first.with_y(y));
    }
    outline
}

/// By the sign of its area, with y down.
fn is_clockwise(outline: &[Vec2]) -> bool {
    let trapezoids = edges(outline).map(|(a, b)| f64::from(a.x - b.x) * f64::from(a.y + b.y));
    trapezoids.sum::<f64>() > 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn solids_are_solid_whichever_way_they_wind_and_even_where_they_overlap() {
        let square = vec![
            vec2(100.0, 300.0),
            vec2(200.0, 300.0),
            vec2(200.0, 700.0),
            vec2(100.0, 700.0),
        ];
        let moved = square.iter().map(|corner| *corner + vec2(300.0, 0.0));
        let reversed = moved.rev().collect();
        let mut terrain = Terrain {
            floor: vec![vec2(-50.0, 600.0), vec2(900.0, 600.0)],
            ceiling: vec![vec2(0.0, 0.0), vec2(900.0, 90.0)],
            blocks: vec![square, reversed],
            ..Terrain::default()
        };
        terrain.fill_strips();

        let solid = [
            vec2(150.0, 350.0),
            vec2(450.0, 350.0),
            vec2(150.0, 650.0),
            vec2(450.0, 650.0),
            vec2(300.0, 601.0),
            vec2(800.0, 70.0),
        ];
        for point in solid {
            assert!(terrain.is_solid(point), "{point}");
        }
        for point in [vec2(300.0, 350.0), vec2(950.0, 650.0), vec2(-90.0, 650.0)] {
            assert!(!terrain.is_solid(point), "{point}");
        }
        for (point, outward) in [
            (vec2(95.0, 400.0), -Vec2::X),
            (vec2(405.0, 400.0), -Vec2::X),
            (vec2(300.0, 590.0), -Vec2::Y),
        ] {
            let surface = terrain.nearest(point, 20.0).unwrap();
            assert!(surface.outward.abs_diff_eq(outward, 1e-6));
        }
        let ray = Sweep {
            from: vec2(0.0, 400.0),
            to: vec2(1000.0, 400.0),
            radius: 0.0,
        };
        assert_eq!(terrain.hit(ray), Some(0.1));
    }
}
