//! Fills, with no triangulation.
//!
//! A shape is cut into bands of pixel rows, and each band into cells. A cell lists the few edges that pass through it
//! and the winding number on its left; the GPU adds the exact area that each edge covers in each pixel. Cells lie on
//! whole pixels and never overlap, so there are no seams, and any outline works: concave, holed or self-crossing.

use crate::list::flags;
use crate::{Canvas, Color, DrawList, Primitive, Rect};
use glam::{Affine2, Vec2, vec2};

/// The height of a band, and the width at which a cell with edges ends, in pixels.
const CELL: f32 = 16.0;
/// A shape within this size and number of edges is cheaper as one cell.
const SMALL_SIZE: f32 = 32.0;
const SMALL_EDGES: usize = 10;
/// An edge that rises less than this covers nothing, and its slope would overflow.
const MIN_RISE: f32 = 1e-6;

/// How an area is coloured. A [`Color`] converts into one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fill {
    ends: [(Vec2, Color); 2],
}

impl Fill {
    /// A linear gradient between two points of the canvas, constant beyond them.
    pub const fn gradient(from: (Vec2, Color), to: (Vec2, Color)) -> Self {
        Self { ends: [from, to] }
    }

    /// `[x, y, constant]` of the plane that gives a pixel's place in the gradient.
    fn plane(&self, transform: Affine2) -> [f32; 3] {
        let [(from, _), (to, _)] = self.ends;
        let slope = transform.matrix2.inverse().transpose() * (to - from) / from.distance_squared(to);
        let plane = slope.extend(-slope.dot(transform.transform_point2(from)));
        if plane.is_finite() { plane.to_array() } else { [0.0; 3] }
    }
}

impl From<Color> for Fill {
    fn from(color: Color) -> Self {
        Self { ends: [(Vec2::ZERO, color); 2] }
    }
}

impl Canvas<'_> {
    /// Fills the outline through `points`. Where it crosses itself, the non-zero rule applies.
    pub fn fill_polygon(&mut self, points: impl IntoIterator<Item = Vec2>, fill: impl Into<Fill>) {
        self.list.tiler.outline.clear();
        let mut bounds = Rect::EMPTY;
        for point in points {
            let Some(point) = self.place(point) else { return };
            self.list.tiler.outline.push(point);
            bounds = bounds.including(point);
        }
        let area = Rect { min: bounds.min.floor().max(Vec2::ZERO), max: bounds.max.ceil().min(self.window.max) };
        if area.size().min_element() > 0.0 {
            let fill = fill.into();
            let DrawList { tiler, primitives, data, .. } = self.list;
            let (colors, plane) = (fill.ends.map(|end| end.1.packed()), fill.plane(self.transform));
            tiler.tile(area, &mut Cells { primitives, data, colors, plane });
        }
    }
}

/// Where the cells of one shape go.
struct Cells<'a> {
    primitives: &'a mut Vec<Primitive>,
    data: &'a mut Vec<[f32; 4]>,
    colors: [[u16; 4]; 2],
    plane: [f32; 3],
}

impl Cells<'_> {
    /// Adds a cell: in the data, its gradient and starting winding number, then its edges.
    fn push(&mut self, area: Rect, winding: i32, edges: impl Iterator<Item = [f32; 4]>) {
        let first = self.data.len();
        let [x, y, constant] = self.plane;
        self.data.push([x, y, constant, winding as f32]);
        self.data.extend(edges);
        let count = (self.data.len() - first - 1) as u32;
        if count == 0 && winding == 0 {
            self.data.pop();
            return;
        }
        let flags = flags::FILL | count << flags::NUMBER_SHIFT;
        self.primitives.push(Primitive { a: area.min, b: area.max, colors: self.colors, detail: first as u32, flags });
    }
}

/// An edge as the shader reads it: `[x, y, x per y, y at the end]`.
fn encode(from: Vec2, to: Vec2) -> [f32; 4] {
    let rise = to.y - from.y;
    [from.x, from.y, if rise.abs() < MIN_RISE { 0.0 } else { (to.x - from.x) / rise }, to.y]
}

/// The part of an edge that lies within one band.
#[derive(Clone, Copy, Debug)]
struct Piece {
    band: u32,
    /// The pixel columns it touches.
    left: f32,
    right: f32,
    edge: [f32; 4],
}

/// Cuts outlines into cells. It is kept between shapes for its memory.
#[derive(Debug)]
pub(crate) struct Tiler {
    outline: Vec<Vec2>,
    pieces: Vec<Piece>,
    active: Vec<Piece>,
    /// Heights at which the winding number to the left of the sweep changes, and by how much.
    steps: Vec<(f32, i32)>,
}

impl Default for Tiler {
    fn default() -> Self {
        Self {
            outline: Vec::with_capacity(4096),
            pieces: Vec::with_capacity(4096),
            active: Vec::with_capacity(256),
            steps: Vec::with_capacity(256),
        }
    }
}

impl Tiler {
    fn tile(&mut self, area: Rect, cells: &mut Cells) {
        let ends = self.outline.iter().copied().cycle().skip(1);
        let edges = self.outline.iter().copied().zip(ends).filter(|(from, to)| from.y != to.y);
        let nearby = area.grown(SMALL_SIZE);
        if area.size().max_element() <= SMALL_SIZE
            && self.outline.len() <= SMALL_EDGES
            && self.outline.iter().all(|point| nearby.contains(*point))
        {
            return cells.push(area, 0, edges.map(|(from, to)| encode(from, to)));
        }
        let mut pieces = std::mem::take(&mut self.pieces);
        pieces.clear();
        for (from, to) in edges {
            split(from, to, area, &mut pieces);
        }
        pieces.sort_unstable_by(|a, b| a.band.cmp(&b.band).then(a.left.total_cmp(&b.left)));
        for band in pieces.chunk_by(|a, b| a.band == b.band) {
            let top = area.min.y + band[0].band as f32 * CELL;
            self.sweep(
                band,
                Rect { min: area.min.with_y(top), max: area.max.with_y(area.max.y.min(top + CELL)) },
                cells,
            );
        }
        self.pieces = pieces;
    }

    /// Crosses one band from left to right, given its pieces in that order.
    fn sweep(&mut self, pieces: &[Piece], band: Rect, cells: &mut Cells) {
        self.active.clear();
        self.steps.clear();
        let mut waiting = pieces.iter().peekable();
        let mut x = band.min.x;
        while x < band.max.x {
            let limit = band.max.x.min(x + CELL);
            let mut end = self.active.iter().fold(x, |end, piece| end.max(piece.right));
            while let Some(piece) = waiting.next_if(|piece| piece.left < limit && piece.left <= end + 2.0) {
                end = end.max(piece.right);
                self.active.push(*piece);
            }
            self.pass_edges_left_of(x);
            let end = match waiting.peek() {
                _ if !self.active.is_empty() => end.min(limit),
                Some(next) => next.left.min(band.max.x),
                None => band.max.x,
            };
            let winding = self.steps.iter().filter(|step| step.0 <= band.min.y).map(|step| step.1).sum();
            // A step within the band acts as an upright edge just left of the cell.
            let steps =
                self.steps.iter().filter(|step| step.0 > band.min.y && step.0 < band.max.y).flat_map(|&(y, by)| {
                    let (high, low) = (vec2(x - 1.0, y), vec2(x - 1.0, band.max.y));
                    std::iter::repeat_n(
                        if by > 0 { encode(high, low) } else { encode(low, high) },
                        by.unsigned_abs() as usize,
                    )
                });
            let edges = self.active.iter().map(|piece| piece.edge).chain(steps);
            cells.push(Rect { min: band.min.with_x(x), max: band.max.with_x(end) }, winding, edges);
            x = end;
        }
    }

    /// Replaces finished edges by the heights of their ends. Where edges meet, those cancel exactly.
    fn pass_edges_left_of(&mut self, x: f32) {
        for piece in self.active.extract_if(.., |piece| piece.right <= x) {
            for (y, by) in [(piece.edge[1], 1), (piece.edge[3], -1)] {
                match self.steps.iter().position(|step| step.0 == y) {
                    Some(index) if self.steps[index].1 == -by => drop(self.steps.swap_remove(index)),
                    Some(index) => self.steps[index].1 += by,
                    None => self.steps.push((y, by)),
                }
            }
        }
    }
}

/// Cuts an edge at the band boundaries of `area`, and drops what cannot affect it.
fn split(from: Vec2, to: Vec2, area: Rect, pieces: &mut Vec<Piece>) {
    let (top, bottom) = (from.y.min(to.y).max(area.min.y), from.y.max(to.y).min(area.max.y));
    if top >= bottom {
        return;
    }
    // Double precision, because the ends may be millions of pixels away.
    let (start, span) = (from.as_dvec2(), to.as_dvec2() - from.as_dvec2());
    let at = |y: f32| vec2((start.x + span.x * ((f64::from(y) - start.y) / span.y)) as f32, y);
    let mut band = ((top - area.min.y) / CELL) as u32;
    let mut high = at(top);
    while high.y < bottom {
        let low = at(bottom.min(area.min.y + (band + 1) as f32 * CELL));
        let (left, right) = (high.x.min(low.x).floor(), high.x.max(low.x).ceil());
        if left < area.max.x {
            let edge = if from.y < to.y { encode(high, low) } else { encode(low, high) };
            pieces.push(Piece { band, left, right, edge });
        }
        (high, band) = (low, band + 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::uvec2;
    use proptest::prelude::*;

    /// The winding number at a point, from edges in the shader's form.
    fn winding(point: Vec2, edges: impl Iterator<Item = [f32; 4]>) -> i32 {
        let left = edges.filter(|[x, y, slope, _]| x + slope * (point.y - y) < point.x);
        left.map(|[_, from, _, to]| i32::from(from <= point.y) - i32::from(to <= point.y)).sum()
    }

    proptest! {
        /// Corners on half pixels meet every boundary case: on a band's edge, on a cell's, on each other.
        #[test]
        fn cells_do_not_overlap_and_keep_every_winding_number(corners in prop::collection::vec((-40..200, -40..160), 3..14)) {
            let outline: Vec<_> = corners.iter().map(|&(x, y)| vec2(x as f32, y as f32) * 0.5).collect();
            let edges: Vec<_> = (0..outline.len()).map(|i| encode(outline[i], outline[(i + 1) % outline.len()])).collect();
            let mut list = DrawList::default();
            list.begin(uvec2(80, 60)).fill_polygon(outline, Color::WHITE);
            let mut wrong = 0;
            for point in (0..80 * 60).map(|i| vec2((i % 80) as f32 + 0.4137, (i / 80) as f32 + 0.6291)) {
                let mut cells = list.primitives.iter().filter(|cell| Rect { min: cell.a, max: cell.b }.contains(point));
                let found = cells.next().map_or(0, |cell| {
                    let data = &list.data[cell.detail as usize..][..=(cell.flags >> flags::NUMBER_SHIFT) as usize];
                    data[0][3] as i32 + winding(point, data[1..].iter().copied())
                });
                prop_assert!(cells.next().is_none());
                wrong += i32::from(found != winding(point, edges.iter().copied()));
            }
            // A sample within rounding error of an edge may fall on either side.
            prop_assert!(wrong <= 1, "{wrong} pixels differ");
        }
    }
}
