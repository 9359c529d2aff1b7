//! Cutting an outline up for the GPU, with no triangulation.
//!
//! A shape is cut into bands of pixel rows, and each band into cells. A cell lists the few edges
//! that pass through it and the winding number on its left; the GPU adds the exact area that each
//! edge covers in each pixel. Cells lie on whole pixels and never overlap, so there are no seams,
//! and any outline works: concave, holed or self-crossing.

use super::Cells;
use crate::Rect;
use crate::pixel::place;
use crate::sheet::Primitive;
use glam::{Affine2, Vec2, vec2};

/// The height of a band, and the width at which a cell with edges ends, in pixels.
const BAND: f32 = 8.0;
const CELL: f32 = 32.0;
const BLOCK: f32 = 4.0;
/// A shape within this size and number of edges is cheaper as one cell.
const SMALL_SIZE: f32 = 40.0;
const SMALL_EDGES: usize = 8;
const MAX_BANDS: usize = 512;
/// An edge that rises less than this covers nothing, and its slope would overflow.
const MIN_RISE: f32 = 1e-6;

/// An edge as the shader reads it: `[x, y, x per y, y at the end]`.
fn encode(from: Vec2, to: Vec2) -> [f32; 4] {
    let rise = to.y - from.y;
    [
        from.x,
        from.y,
        if rise.abs() < MIN_RISE {
            0.0
        } else {
            (to.x - from.x) / rise
        },
        to.y,
    ]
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

/// Gathers an outline and cuts it up. It is kept between shapes for its memory.
#[derive(Debug, Default)]
pub(crate) struct Tiler {
    transform: Affine2,
    /// In pixels, without the level ones, which cover nothing.
    edges: Vec<(Vec2, Vec2)>,
    /// The open contour's first and last points.
    ends: Option<(Vec2, Vec2)>,
    /// `None` once a point was not a number.
    bounds: Option<Rect>,
    pieces: Vec<Piece>,
    active: Vec<Piece>,
    /// Heights at which the winding number to the left of the sweep changes, and by how much.
    steps: Vec<(f32, i32)>,
    pub(crate) apart: [Vec<Primitive>; 2],
}

impl Tiler {
    pub(crate) fn reserve(&mut self) {
        self.edges.reserve(4096);
        self.pieces.reserve(4096);
        self.active.reserve(256);
        self.steps.reserve(256);
        self.apart.iter_mut().for_each(|cells| cells.reserve(2048));
    }

    /// Starts an outline whose points are put through `transform`.
    #[inline]
    pub(crate) fn begin(&mut self, transform: Affine2) {
        self.edges.clear();
        (self.transform, self.ends, self.bounds) = (transform, None, Some(Rect::EMPTY));
    }

    #[inline]
    pub(crate) fn line_to(&mut self, point: Vec2) {
        let Some((point, bounds)) = place(&self.transform, point).zip(self.bounds) else {
            return self.bounds = None;
        };
        self.bounds = Some(bounds.including(point));
        let (first, last) = self.ends.unwrap_or((point, point));
        if last.y != point.y {
            self.edges.push((last, point));
        }
        self.ends = Some((first, point));
    }

    #[inline]
    pub(crate) fn close(&mut self) {
        self.edges.extend(
            self.ends
                .take()
                .filter(|(first, last)| first.y != last.y)
                .map(|(first, last)| (last, first)),
        );
    }

    /// The whole pixels of `window` that the outline may cover.
    pub(crate) fn area(&self, window: &Rect) -> Option<Rect> {
        Some(self.bounds?.outer_pixels().intersection(window))
            .filter(|area| area.has_area() && !self.edges.is_empty())
    }

    pub(crate) fn is_small(&self) -> bool {
        self.edges.len() <= SMALL_EDGES
            && self
                .bounds
                .is_some_and(|bounds| bounds.size().max_element() <= SMALL_SIZE)
    }

    pub(crate) fn tile(&mut self, area: Rect, cells: &mut Cells) {
        if self.is_small() {
            return cells.push(
                area,
                0,
                self.edges.iter().map(|&(from, to)| encode(from, to)),
            );
        }
        // GPUs shade in small square blocks. Cells on a grid of those waste none.
        let area = Rect {
            min: (area.min / BLOCK).floor() * BLOCK,
            ..area
        };
        let pieces = self.cut(area, BAND);
        for band in pieces.chunk_by(|a, b| a.band == b.band) {
            let top = area.min.y + band[0].band as f32 * BAND;
            self.sweep(
                band,
                Rect {
                    min: area.min.with_y(top),
                    max: area.max.with_y(area.max.y.min(top + BAND)),
                },
                cells,
            );
        }
        self.pieces = pieces;
    }

    /// For a retained shape, which may be drawn at any angle and so cannot be cut along pixels.
    /// Writes where each band's edges start and where the last end, then the edges. Gives the
    /// number of bands and their height.
    pub(crate) fn band(&mut self, area: Rect, data: &mut Vec<[f32; 4]>) -> (u32, f32) {
        let height = (area.size().y / (self.edges.len() / 2).clamp(1, MAX_BANDS) as f32).ceil();
        // Its quad reaches a pixel beyond the area, so edges on the right count too.
        let (pieces, count) = (
            self.cut(
                Rect {
                    max: area.max.with_x(f32::INFINITY),
                    ..area
                },
                height,
            ),
            (area.size().y / height).ceil() as u32,
        );
        let first = data.len() + count as usize + 1;
        data.extend((0..=count).map(|band| {
            [
                (first + pieces.partition_point(|piece| piece.band < band)) as f32,
                0.0,
                0.0,
                0.0,
            ]
        }));
        data.extend(pieces.iter().map(|piece| piece.edge));
        self.pieces = pieces;
        (count, height)
    }

    fn cut(&mut self, area: Rect, height: f32) -> Vec<Piece> {
        let mut pieces = std::mem::take(&mut self.pieces);
        pieces.clear();
        self.edges
            .iter()
            .for_each(|edge| split(*edge, area, height, &mut pieces));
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
            let limit = band.max.x.min(x + CELL);
            let mut end = self
                .active
                .iter()
                .fold(x, |end, piece| end.max(piece.right));
            while let Some(piece) =
                waiting.next_if(|piece| piece.left < limit && piece.left <= end + BLOCK)
            {
                end = end.max(piece.right);
                self.active.push(*piece);
            }
            self.pass_edges_left_of(x);
            let end = match waiting.peek() {
                _ if !self.active.is_empty() => end.min(limit),
                Some(next) => next.left.min(band.max.x),
                None => band.max.x,
            };
            let winding = self
                .steps
                .iter()
                .filter(|step| step.0 <= band.min.y)
                .map(|step| step.1)
                .sum();
            // A step within the band acts as an upright edge just left of the cell.
            let steps = self
                .steps
                .iter()
                .filter(|step| step.0 > band.min.y && step.0 < band.max.y)
                .flat_map(|&(y, by)| {
                    let (high, low) = (vec2(x - 1.0, y), vec2(x - 1.0, band.max.y));
                    std::iter::repeat_n(
                        if by > 0 {
                            encode(high, low)
                        } else {
                            encode(low, high)
                        },
                        by.unsigned_abs() as usize,
                    )
                });
            let edges = self.active.iter().map(|piece| piece.edge).chain(steps);
            cells.push(
                Rect {
                    min: band.min.with_x(x),
                    max: band.max.with_x(end),
                },
                winding,
                edges,
            );
            x = end;
        }
    }

    /// Replaces finished edges by the heights of their ends. Where edges meet, those cancel
    /// exactly.
    fn pass_edges_left_of(&mut self, x: f32) {
        for piece in self.active.extract_if(.., |piece| piece.right <= x) {
            for (y, by) in [(piece.edge[1], 1), (piece.edge[3], -1)] {
                match self.steps.iter().position(|step| step.0 == y) {
                    Some(index) if self.steps[index].1 == -by => {
                        drop(self.steps.swap_remove(index))
                    }
                    Some(index) => self.steps[index].1 += by,
                    None => self.steps.push((y, by)),
                }
            }
        }
    }
}

/// Cuts an edge at the band boundaries of `area`, and drops what cannot affect it.
fn split((from, to): (Vec2, Vec2), area: Rect, height: f32, pieces: &mut Vec<Piece>) {
    let (top, bottom) = (
        from.y.min(to.y).max(area.min.y),
        from.y.max(to.y).min(area.max.y),
    );
    if top >= bottom {
        return;
    }
    // Double precision, because the ends may be millions of pixels away.
    let (start, span) = (from.as_dvec2(), to.as_dvec2() - from.as_dvec2());
    let at = |y: f32| {
        vec2(
            (start.x + span.x * ((f64::from(y) - start.y) / span.y)) as f32,
            y,
        )
    };
    let mut band = ((top - area.min.y) / height) as u32;
    let mut high = at(top);
    while high.y < bottom {
        let low = at(bottom.min(area.min.y + (band + 1) as f32 * height));
        let (left, right) = (
            (high.x.min(low.x) / BLOCK).floor() * BLOCK,
            (high.x.max(low.x) / BLOCK).ceil() * BLOCK,
        );
        if left < area.max.x {
            let edge = if from.y < to.y {
                encode(high, low)
            } else {
                encode(low, high)
            };
            pieces.push(Piece {
                band,
                left,
                right,
                edge,
            });
        }
        (high, band) = (low, band + 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sheet::flags;
    use crate::{Color, DrawList};
    use glam::uvec2;
    use proptest::prelude::*;

    /// The winding number at a point, from edges in the shader's form.
    fn winding(point: Vec2, edges: impl Iterator<Item = [f32; 4]>) -> i32 {
        let left = edges.filter(|[x, y, slope, _]| x + slope * (point.y - y) < point.x);
        left.map(|[_, from, _, to]| i32::from(from <= point.y) - i32::from(to <= point.y))
            .sum()
    }

    proptest! {
        /// Corners on half pixels meet every boundary case: on a band's edge, on a cell's, on each
        /// other.
        #[test]
        fn cells_do_not_overlap_and_keep_every_winding_number(corners in prop::collection::vec((-40..200, -40..160), 3..14)) {
            let outline: Vec<_> = corners.iter().map(|&(x, y)| vec2(x as f32, y as f32) * 0.5).collect();
            let edges: Vec<_> = (0..outline.len()).map(|i| encode(outline[i], outline[(i + 1) % outline.len()])).collect();
            let mut list = DrawList::default();
            list.begin(uvec2(80, 60)).fill_polygon(outline, Color::WHITE);
            let mut wrong = 0;
            for point in (0..80 * 60).map(|i| vec2((i % 80) as f32 + 0.4137, (i / 80) as f32 + 0.6291)) {
                let mut cells = list.sheets[0].primitives.iter().filter(|cell| Rect { min: cell.a, max: cell.b }.contains(point));
                let found = cells.next().map_or(0, |cell| {
                    let data = &list.data[cell.detail as usize..][..2 + (cell.flags >> flags::NUMBER_SHIFT) as usize];
                    data[0][3] as i32 + winding(point, data[2..].iter().copied())
                });
                prop_assert!(cells.next().is_none());
                wrong += i32::from(found != winding(point, edges.iter().copied()));
            }
            // A sample within rounding error of an edge may fall on either side.
            prop_assert!(wrong <= 1, "{wrong} pixels differ");
        }
    }
}
