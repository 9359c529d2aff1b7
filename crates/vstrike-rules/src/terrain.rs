//! Solid ground. Its x is measured from the start of the level: field x plus the camera.

use crate::format::{Field, Table};
use beamline_sim::Sweep;
use glam::{Vec2, vec2};

/// The width of the strips by which edges are looked up.
const STRIP: f32 = 64.0;
/// How far floor and ceiling reach beyond the field.
const DEPTH: f32 = 5000.0;
pub(crate) const REACH: Vec2 = vec2(1_000_000.0, 2000.0);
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
    /// The edges in each strip from `left` on, all running clockwise around what is solid.
    strips: Vec<Vec<(Vec2, Vec2)>>,
    left: f32,
}

fn edges(outline: &[Vec2]) -> impl Iterator<Item = (Vec2, Vec2)> {
    outline
        .iter()
        .copied()
        .zip(outline.iter().copied().cycle().skip(1))
}

fn read_surface(field: Field) -> Vec<Vec2> {
    let mut points: Vec<Vec2> = Vec::new();
    for item in field.items(2..=20_000) {
        match (item.point(REACH), points.last()) {
            (Some(point), Some(last)) if point.x <= last.x => {
                item.problem(format_args!(
                    "must run from left to right, but x = {} comes after {}",
                    point.x, last.x
                ));
            }
            (point, _) => points.extend(point),
        }
    }
    points
}

/// The height of a floor or ceiling at `x`, if it reaches there.
pub fn height(surface: &[Vec2], x: f32) -> Option<f32> {
    let next = surface.partition_point(|point| point.x < x).max(1);
    let (a, b) = (
        surface.get(next - 1).filter(|a| a.x <= x)?,
        surface.get(next)?,
    );
    Some(a.y + (b.y - a.y) * (x - a.x) / (b.x - a.x))
}

impl Terrain {
    pub(crate) fn read(top: &Table) -> Self {
        let mut terrain = Self::default();
        if let Some(table) = top.get("terrain").table() {
            (terrain.floor, terrain.ceiling) = (
                read_surface(table.get("floor")),
                read_surface(table.get("ceiling")),
            );
        }
        let blocks = top.get("block");
        terrain.blocks = blocks
            .tables(10_000)
            .map(|block| block.need("points").points(3..=256, REACH))
            .collect();
        let width: f32 = terrain
            .blocks
            .iter()
            .flat_map(|block| edges(block))
            .map(|(a, b)| (a.x - b.x).abs())
            .sum();
        if width > MAX_TOTAL_WIDTH {
            blocks.problem(format_args!(
                "has edges that span {width} units in all, and the limit is {MAX_TOTAL_WIDTH}"
            ));
        } else {
            terrain.index();
        }
        terrain
    }

    fn index(&mut self) {
        let closed = |surface: &[Vec2], y: f32| -> Vec<Vec2> {
            let corners = [surface.last(), surface.first()]
                .into_iter()
                .flatten()
                .map(|end| end.with_y(y));
            surface.iter().copied().chain(corners).collect()
        };
        let ground = [closed(&self.floor, DEPTH), closed(&self.ceiling, -DEPTH)];
        let outlines = ground.iter().chain(&self.blocks);
        self.left = outlines
            .clone()
            .flatten()
            .fold(0.0, |left, point| point.x.min(left));
        let mut strips: Vec<Vec<_>> = Vec::new();
        for outline in outlines {
            let is_clockwise = edges(outline)
                .map(|(a, b)| f64::from(a.x - b.x) * f64::from(a.y + b.y))
                .sum::<f64>()
                > 0.0;
            for (a, b) in edges(outline).filter(|(a, b)| a != b) {
                let (first, last) = (self.strip(a.x.min(b.x)), self.strip(a.x.max(b.x)));
                strips.resize_with(strips.len().max(last + 1), Vec::new);
                strips[first..=last]
                    .iter_mut()
                    .for_each(|strip| strip.push(if is_clockwise { (a, b) } else { (b, a) }));
            }
        }
        self.strips = strips;
    }

    fn strip(&self, x: f32) -> usize {
        ((x - self.left) / STRIP) as usize
    }

    /// The edges that may lie within a box; some more than once.
    fn edges_within(&self, (least, greatest): (Vec2, Vec2)) -> impl Iterator<Item = &(Vec2, Vec2)> {
        let strips = self
            .strips
            .iter()
            .take(self.strip(greatest.x).saturating_add(1))
            .skip(self.strip(least.x));
        strips
            .flatten()
            .filter(move |(a, b)| a.y.min(b.y) <= greatest.y && a.y.max(b.y) >= least.y)
    }

    /// Whether a point is inside anything.
    pub fn is_solid(&self, point: Vec2) -> bool {
        let column = self.strips.get(self.strip(point.x)).into_iter().flatten();
        let across = column.filter(|(a, b)| (a.x <= point.x) != (b.x <= point.x));
        let above =
            across.filter(|(a, b)| a.y + (b.y - a.y) * (point.x - a.x) / (b.x - a.x) < point.y);
        above
            .map(|(a, b)| if a.x < b.x { 1 } else { -1 })
            .sum::<i32>()
            != 0
    }

    /// When a moving circle first touches a surface, from 0 to 1.
    pub(crate) fn hit(&self, sweep: Sweep) -> Option<f32> {
        self.edges_within(sweep.bounds())
            .filter_map(|&(a, b)| sweep.hits_segment(a, b))
            .reduce(f32::min)
    }

    /// The nearest point of any surface within `reach`, and the way out of the solid there.
    pub(crate) fn nearest(&self, point: Vec2, reach: f32) -> Option<(Vec2, Vec2)> {
        let closest = |&(a, b): &(Vec2, Vec2)| {
            let along = ((point - a).dot(b - a) / a.distance_squared(b)).clamp(0.0, 1.0);
            (a + (b - a) * along, -(b - a).perp().normalize_or(Vec2::Y))
        };
        let near = self
            .edges_within((point - reach, point + reach))
            .map(closest)
            .filter(|(at, _)| at.distance(point) <= reach);
        near.min_by(|a, b| {
            a.0.distance_squared(point)
                .total_cmp(&b.0.distance_squared(point))
        })
    }

    /// How far a point is from anything solid, up to `reach`; 0 inside.
    pub(crate) fn clearance(&self, point: Vec2, reach: f32) -> f32 {
        if self.is_solid(point) {
            0.0
        } else {
            self.nearest(point, reach)
                .map_or(reach, |(at, _)| at.distance(point))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn solids_are_solid_whichever_way_they_wind_and_even_where_they_overlap() {
        let square = Vec::from(
            [
                [100.0, 300.0],
                [200.0, 300.0],
                [200.0, 700.0],
                [100.0, 700.0],
            ]
            .map(Vec2::from),
        );
        let reversed = square
            .iter()
            .rev()
            .map(|corner| *corner + vec2(300.0, 0.0))
            .collect();
        let (floor, ceiling) = (
            vec![vec2(-50.0, 600.0), vec2(900.0, 600.0)],
            vec![vec2(0.0, 0.0), vec2(900.0, 90.0)],
        );
        let mut terrain = Terrain {
            floor,
            ceiling,
            blocks: vec![square, reversed],
            ..Terrain::default()
        };
        terrain.index();
        let solid = [
            [150.0, 350.0],
            [450.0, 350.0],
            [150.0, 650.0],
            [450.0, 650.0],
            [300.0, 601.0],
            [800.0, 70.0],
        ];
        assert!(
            solid
                .into_iter()
                .all(|point| terrain.is_solid(point.into()))
        );
        assert!(
            ![[300.0, 350.0], [950.0, 650.0], [-90.0, 650.0]]
                .into_iter()
                .any(|point| terrain.is_solid(point.into()))
        );
        for (point, out) in [
            (vec2(95.0, 400.0), -Vec2::X),
            (vec2(405.0, 400.0), -Vec2::X),
            (vec2(300.0, 590.0), -Vec2::Y),
        ] {
            assert!(
                terrain
                    .nearest(point, 20.0)
                    .unwrap()
                    .1
                    .abs_diff_eq(out, 1e-6)
            );
        }
        assert_eq!(
            terrain.hit(Sweep {
                from: vec2(0.0, 400.0),
                to: vec2(1000.0, 400.0),
                radius: 0.0
            }),
            Some(0.1)
        );
    }
}
