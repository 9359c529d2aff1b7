//! Cutting an outline up for the GPU, with no triangulation.
//!
//! A shape is cut into bands of pixel rows, and each band into cells. A cell lists the few edges
//! that pass through it and the winding number on its left; the GPU adds the exact area that each
//! edge covers in each pixel. Cells lie on whole pixels and never overlap, so there are no seams,
//! and any outline works: concave, holed or self-crossing.
//!
//! The steps are: gather the outline's edges; split them into a piece for each band; sort the
//! pieces; and sweep each band from left to right, counting the edges that are passed.

use super::cells::Cells;
use crate::Rect;
use crate::pixel::place;
use glam::{Affine2, Vec2, vec2};

/// The height of a band, in pixels.
const BAND: f32 = 8.0;
/// The width at which a cell with edges ends.
const CELL: f32 = 32.0;
/// GPUs shade in square blocks of up to this side. Cells on a grid of those waste none.
const BLOCK: f32 = 4.0;
/// A shape within this size and number of edges is cheaper as one cell.
const SMALL_SIZE: f32 = 40.0;
pub(crate) const SMALL_EDGES: usize = 8;
/// The most bands in a retained shape.
const MAX_BANDS: usize = 512;
/// An edge that rises less than this covers nothing, and its slope would overflow.
const MIN_RISE: f32 = 1e-6;

/// An edge as the shader reads it: `[x, y, x per y, y at the end]`.
pub(crate) fn encode_edge(from: Vec2, to: Vec2) -> [f32; 4] {
    let rise = to.y - from.y;
    let slope = if rise.abs() < MIN_RISE {
        0.0
    } else {
        (to.x - from.x) / rise
    };
    [from.x, from.y, slope, to.y]
}

/// A line of the outline, in pixels.
#[derive(Clone, Copy, Debug)]
struct Edge {
    from: Vec2,
    to: Vec2,
}

/// The part of an edge that lies within one band.
#[derive(Clone, Copy, Debug)]
struct Piece {
    band: u32,
    /// The pixel columns it touches.
    left: f32,
    right: f32,
    encoded: [f32; 4],
}

/// A height at which the winding number to the left of the sweep changes.
#[derive(Clone, Copy, Debug)]
struct Step {
    y: f32,
    change: i32,
}

/// Gathers an outline and cuts it up. It is kept between shapes for its memory.
#[derive(Debug, Default)]
pub(crate) struct Tiler {
    transform: Affine2,
    /// Without the level ones, which cover nothing, unless the outline may yet be turned.
    edges: Vec<Edge>,
    pub(crate) may_be_turned: bool,
    /// Whether a small shape is one cell however many edges it has. A GPU reads them all for each
    /// pixel, but a CPU reads each only where it is.
    pub(crate) takes_many_edges: bool,
    /// The edge that would close the open contour, from its last point to its first.
    closing: Option<Edge>,
    /// `None` once a point was not a number.
    bounds: Option<Rect>,
    pieces: Vec<Piece>,
    /// The pieces that the sweep has reached and not yet passed.
    active: Vec<Piece>,
    steps: Vec<Step>,
}

impl Tiler {
    pub(crate) fn reserve(&mut self) {
        self.edges.reserve(4096);
        self.pieces.reserve(4096);
        self.active.reserve(256);
        self.steps.reserve(256);
    }

    /// Starts an outline whose points are put through `transform`.
    #[inline]
    pub(crate) fn begin(&mut self, transform: Affine2) {
        self.edges.clear();
        self.transform = transform;
        self.closing = None;
        self.bounds = Some(Rect::EMPTY);
    }

    #[inline]
    pub(crate) fn line_to(&mut self, point: Vec2) {
        let Some((point, bounds)) = place(&self.transform, point).zip(self.bounds) else {
            self.bounds = None;
            return;
        };
        self.bounds = Some(bounds.including(point));
        let closing = self.closing.unwrap_or(Edge {
            from: point,
            to: point,
        });
        self.add_edge(Edge {
            to: point,
            ..closing
        });
        self.closing = Some(Edge {
            from: point,
            ..closing
        });
    }

    #[inline]
    pub(crate) fn close(&mut self) {
        if let Some(closing) = self.closing.take() {
            self.add_edge(closing);
        }
    }

    #[inline]
    fn add_edge(&mut self, edge: Edge) {
        if edge.from.y != edge.to.y || (self.may_be_turned && edge.from != edge.to) {
            self.edges.push(edge);
        }
    }

    /// The whole pixels of `window` that the outline may cover.
    pub(crate) fn area(&self, window: &Rect) -> Option<Rect> {
        let area = self.bounds?.outer_pixels().intersection(window);
        (area.has_area() && !self.edges.is_empty()).then_some(area)
    }

    /// The loops of an outline that [may be turned](Self::may_be_turned).
    pub(crate) fn loops(&self) -> Vec<Vec<Vec2>> {
        let mut loops = Vec::new();
        let mut open = Vec::new();
        for edge in &self.edges {
            open.push(edge.from);
            if edge.to == open[0] {
                loops.push(std::mem::take(&mut open));
            }
        }
        loops
    }

    pub(crate) fn is_small(&self) -> bool {
        let fits = |bounds: Rect| bounds.size().max_element() <= SMALL_SIZE;
        (self.edges.len() <= SMALL_EDGES || self.takes_many_edges) && self.bounds.is_some_and(fits)
    }

    /// Cuts the part of the outline that lies in `area` into cells.
    pub(crate) fn tile(&mut self, area: Rect, cells: &mut Cells) {
        if self.is_small() {
            let edges = self
                .edges
                .iter()
                .map(|edge| encode_edge(edge.from, edge.to));
            cells.push(area, 0, edges);
            return;
        }
        let area = Rect {
            min: (area.min / BLOCK).floor() * BLOCK,
            ..area
        };
        let pieces = self.cut(area, BAND);
        for in_band in pieces.chunk_by(|a, b| a.band == b.band) {
            let top = area.min.y + in_band[0].band as f32 * BAND;
            let band = Rect {
                min: area.min.with_y(top),
                max: area.max.with_y(area.max.y.min(top + BAND)),
            };
            self.sweep(in_band, band, cells);
        }
        self.pieces = pieces;
    }

    /// For a retained shape, which may be drawn at any angle and so cannot be cut along pixels.
    /// Writes the bands' top and height, where each one's edges start and where the last end, then
    /// the edges. Gives the number of bands.
    pub(crate) fn write_bands(&mut self, area: Rect, data: &mut Vec<[f32; 4]>) -> u32 {
        let wanted = (self.edges.len() / 2).clamp(1, MAX_BANDS);
        let height = (area.size().y / wanted as f32).ceil();
        let count = (area.size().y / height).ceil() as u32;
        // Its quad reaches a pixel beyond the area, so edges on the right count too.
        let reach = Rect {
            max: area.max.with_x(f32::INFINITY),
            ..area
        };
        let pieces = self.cut(reach, height);
        data.push([area.min.y, height, 0.0, 0.0]);
        let first_edge = data.len() + count as usize + 1;
        for band in 0..=count {
            let start = first_edge + pieces.partition_point(|piece| piece.band < band);
            data.push([start as f32, 0.0, 0.0, 0.0]);
        }
        data.extend(pieces.iter().map(|piece| piece.encoded));
        self.pieces = pieces;
        count
    }

    /// The pieces in reading order. The caller puts the vector back in `self.pieces`.
    fn cut(&mut self, area: Rect, band_height: f32) -> Vec<Piece> {
        let mut pieces = std::mem::take(&mut self.pieces);
        pieces.clear();
        for edge in &self.edges {
            split(*edge, area, band_height, &mut pieces);
        }
        pieces.sort_unstable_by(|a, b| a.band.cmp(&b.band).then(a.left.total_cmp(&b.left)));
        pieces
    }

    /// Crosses one band from left to right, given its pieces in that order.
    fn sweep(&mut self, pieces: &[Piece], band: Rect, cells: &mut Cells) {
        self.active.clear();
        self.steps.clear();
        let mut waiting = pieces.iter().peekable();
        let mut x = band.min.x;
        while x < band.max.x {
            // A cell takes in the pieces that follow closely, up to its greatest width.
            let limit = band.max.x.min(x + CELL);
            let rights = self.active.iter().map(|piece| piece.right);
            let mut reach = rights.fold(x, f32::max);
            while let Some(piece) =
                waiting.next_if(|piece| piece.left < limit && piece.left <= reach + BLOCK)
            {
                reach = reach.max(piece.right);
                self.active.push(*piece);
            }
            self.pass_edges_left_of(x);
            let end = if self.active.is_empty() {
                // With no edges it is all inside or all outside, as far as the next piece.
                let next = waiting.peek();
                next.map_or(band.max.x, |next| next.left.min(band.max.x))
            } else {
                reach.min(limit)
            };
            let cell = Rect {
                min: band.min.with_x(x),
                max: band.max.with_x(end),
            };
            self.push_cell(cell, cells);
            x = end;
        }
    }

    #[inline]
    fn push_cell(&self, cell: Rect, cells: &mut Cells) {
        let above = self.steps.iter().filter(|step| step.y <= cell.min.y);
        let winding = above.map(|step| step.change).sum();
        // A step within the band acts as an upright edge just left of the cell.
        let as_edges = |step: &Step| {
            let high = vec2(cell.min.x - 1.0, step.y);
            let low = high.with_y(cell.max.y);
            let edge = if step.change > 0 {
                encode_edge(high, low)
            } else {
                encode_edge(low, high)
            };
            std::iter::repeat_n(edge, step.change.unsigned_abs() as usize)
        };
        let is_within = |step: &&Step| step.y > cell.min.y && step.y < cell.max.y;
        let step_edges = self.steps.iter().filter(is_within).flat_map(as_edges);
        let own_edges = self.active.iter().map(|piece| piece.encoded);
        cells.push(cell, winding, own_edges.chain(step_edges));
    }

    /// Replaces finished edges by the heights of their ends. Where edges meet, those cancel
    /// exactly.
    fn pass_edges_left_of(&mut self, x: f32) {
        for piece in self.active.extract_if(.., |piece| piece.right <= x) {
            let [_, start_y, _, end_y] = piece.encoded;
            for (y, change) in [(start_y, 1), (end_y, -1)] {
                match self.steps.iter().position(|step| step.y == y) {
                    Some(index) if self.steps[index].change == -change => {
                        self.steps.swap_remove(index);
                    }
                    Some(index) => self.steps[index].change += change,
                    None => self.steps.push(Step { y, change }),
                }
            }
        }
    }
}

/// Cuts an edge at the band boundaries of `area`, and drops what cannot affect it.
fn split(Edge { from, to }: Edge, area: Rect, band_height: f32, pieces: &mut Vec<Piece>) {
    let top = from.y.min(to.y).max(area.min.y);
    let bottom = from.y.max(to.y).min(area.max.y);
    if top >= bottom {
        return;
    }
    // Double precision, because the ends may be millions of pixels away.
    let start = from.as_dvec2();
    let span = to.as_dvec2() - start;
    let at = |y: f32| {
        let share = (f64::from(y) - start.y) / span.y;
        vec2((start.x + span.x * share) as f32, y)
    };
    let mut band = ((top - area.min.y) / band_height) as u32;
    let mut high = at(top);
    while high.y < bottom {
        let low = at(bottom.min(area.min.y + (band + 1) as f32 * band_height));
        let left = (high.x.min(low.x) / BLOCK).floor() * BLOCK;
        let right = (high.x.max(low.x) / BLOCK).ceil() * BLOCK;
        if left < area.max.x {
            let encoded = if from.y < to.y {
                encode_edge(high, low)
            } else {
                encode_edge(low, high)
            };
            pieces.push(Piece {
                band,
                left,
                right,
                encoded,
            });
        }
        high = low;
        band += 1;
    }
}
