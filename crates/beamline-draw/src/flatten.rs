//! From curves to lines, finely where they can be seen and not at all where they cannot.

use crate::path::Step;
use crate::{Path, Rect};
use glam::{Affine2, Vec2};
use kurbo::ParamCurveArclen;

/// How far a flattened curve may stray from the true one, in pixels.
pub(crate) const TOLERANCE: f32 = 0.05;
/// A curve that needs more lines than this is halved first, in case a half cannot be seen.
const LINES_AT_ONCE: f32 = 48.0;
/// With the number of halvings bounded, no curve takes long, whatever its coordinates.
const MAX_HALVINGS: u32 = 160;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) point: Vec2,
    /// The length of the path from the node before, which exceeds the distance where an unseen
    /// curve was skipped.
    pub(crate) length: f32,
    /// Whether it lies inside a curve, where a stroke's join style does not apply.
    pub(crate) is_smooth: bool,
}

/// Polylines, in the canvas's own coordinates.
#[derive(Debug, Default)]
pub(crate) struct Contours {
    pub(crate) nodes: Vec<Node>,
    /// Where each finished one ends, and whether it is closed. A closed one repeats its first
    /// point.
    ends: Vec<(usize, bool)>,
}

/// What can be seen, and how finely.
#[derive(Clone, Copy)]
pub(crate) struct View {
    pub(crate) transform: Affine2,
    /// In pixels, with a margin for the stroke.
    pub(crate) area: Rect,
    /// Half the stroke's width in pixels, or 0. The outside of a wide stroke magnifies each corner.
    pub(crate) half_width: f32,
}

impl Contours {
    pub(crate) fn reserve(&mut self) {
        self.nodes.reserve(4096);
        self.ends.reserve(1024);
    }

    pub(crate) fn clear(&mut self) {
        self.nodes.clear();
        self.ends.clear();
    }

    pub(crate) fn start(&self) -> usize {
        self.ends.last().map_or(0, |end| end.0)
    }

    /// Adds a point to the open contour. One that is not finite ends it.
    pub(crate) fn push(&mut self, point: Vec2, is_smooth: bool) {
        if !point.is_finite() {
            return self.finish(false);
        }
        let length = self.nodes[self.start()..]
            .last()
            .map_or(0.0, |last| last.point.distance(point));
        self.nodes.push(Node {
            point,
            length,
            is_smooth,
        });
    }

    /// Ends the open contour. A lone point is dropped unless it is closed, as in SVG.
    pub(crate) fn finish(&mut self, is_closed: bool) {
        let start = self.start();
        if let Some(first) = self.nodes.get(start).filter(|_| is_closed) {
            self.push(first.point, false);
        }
        if self.nodes.len() > start + 1 {
            self.ends.push((self.nodes.len(), is_closed))
        } else {
            self.nodes.truncate(start)
        }
    }

    /// Continues the open contour with the finished one that starts at node `first`, which it
    /// replaces. This is how the dash that ends a loop turns the corner into the one that began it.
    pub(crate) fn append_contour_at(&mut self, first: usize) {
        let index = self.ends.partition_point(|end| end.0 <= first);
        let count = self.ends.remove(index).0 - first;
        self.nodes[first..].rotate_left(count);
        self.ends[index..].iter_mut().for_each(|end| end.0 -= count);
        self.finish(false);
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&[Node], bool)> {
        let starts = [0].into_iter().chain(self.ends.iter().map(|end| end.0));
        starts
            .zip(&self.ends)
            .map(|(start, &(end, is_closed))| (&self.nodes[start..end], is_closed))
    }

    pub(crate) fn flatten(&mut self, path: &Path, view: &View) {
        self.clear();
        let (mut start, mut pen) = (Vec2::ZERO, Vec2::ZERO);
        for step in &path.steps {
            // After a close, drawing goes on from that part's start.
            if self.nodes.len() == self.start() && matches!(step, Step::Line(_) | Step::Cubic(_)) {
                self.push(pen, false);
            }
            match *step {
                Step::Move(point) => {
                    self.finish(false);
                    self.push(point, false);
                    (start, pen) = (point, point);
                }
                Step::Line(point) => {
                    self.push(point, false);
                    pen = point;
                }
                Step::Cubic([first, second, end]) => {
                    self.curve(
                        [pen, first, second, end],
                        view,
                        &mut { MAX_HALVINGS },
                        [true; 2],
                    );
                    self.nodes
                        .last_mut()
                        .into_iter()
                        .for_each(|node| node.is_smooth = false);
                    pen = end;
                }
                Step::Close => {
                    self.finish(true);
                    pen = start;
                }
            }
        }
        self.finish(false);
    }

    /// `is_end` says which ends of this piece are ends of the whole curve.
    fn curve(
        &mut self,
        [a, b, c, d]: [Vec2; 4],
        view: &View,
        halvings: &mut u32,
        is_end: [bool; 2],
    ) {
        let [p, q, r, s] = [a, b, c, d].map(|point| view.transform.transform_point2(point));
        // Wang's bound on the lines needed.
        let bend = (p - 2.0 * q + r).length().max((q - 2.0 * r + s).length());
        let lines = (0.75 * bend / TOLERANCE).sqrt();
        let is_seen = [p, q, r, s]
            .into_iter()
            .fold(Rect::EMPTY, Rect::including)
            .overlaps(&view.area);
        if !lines.is_finite() || !is_seen {
            self.push(d, true);
            if let Some(node) = self.nodes.last_mut().filter(|_| lines.is_finite()) {
                let [a, b, c, d] =
                    [a, b, c, d].map(|point| kurbo::Point::new(point.x.into(), point.y.into()));
                node.length = kurbo::CubicBez::new(a, b, c, d)
                    .arclen(1e-6 * (a.distance(b) + c.distance(d) + a.distance(d)) + 1e-12)
                    as f32;
            }
        } else if lines > LINES_AT_ONCE && *halvings > 0 {
            *halvings -= 1;
            let (ab, bc, cd) = (a.midpoint(b), b.midpoint(c), c.midpoint(d));
            let (left, right) = (ab.midpoint(bc), bc.midpoint(cd));
            self.curve(
                [a, ab, left, left.midpoint(right)],
                view,
                halvings,
                [is_end[0], false],
            );
            self.curve(
                [left.midpoint(right), right, cd, d],
                view,
                halvings,
                [false, is_end[1]],
            );
        } else {
            let at = |t: f32| {
                a.lerp(b, t)
                    .lerp(b.lerp(c, t), t)
                    .lerp(b.lerp(c, t).lerp(c.lerp(d, t), t), t)
            };
            let lines = lines
                .max((view.half_width * bend.min(1.0)).sqrt() * 1.5)
                .ceil()
                .clamp(1.0, LINES_AT_ONCE);
            // A short line at each end gives caps and joins the curve's own direction.
            let sliver = |wanted: bool| {
                (wanted && view.half_width > 1.0 && lines > 1.0).then_some(0.1 / lines)
            };
            let inner = (1..lines as u32).map(|line| line as f32 / lines);
            sliver(is_end[0])
                .into_iter()
                .chain(inner)
                .chain(sliver(is_end[1]).map(|t| 1.0 - t))
                .for_each(|t| self.push(at(t), true));
            self.push(d, true);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::vec2;

    #[test]
    fn a_huge_curve_is_fine_only_where_it_is_seen_and_keeps_its_length() {
        let (radius, mut contours) = (1e5, Contours::default());
        let view = View {
            transform: Affine2::IDENTITY,
            area: Rect::new(Vec2::ZERO, vec2(800.0, 600.0)),
            half_width: 0.0,
        };
        contours.flatten(
            Path::new().circle(vec2(400.0, 300.0 + radius), radius),
            &view,
        );
        assert!(contours.nodes.len() < 150, "{}", contours.nodes.len());
        let seen = contours
            .nodes
            .windows(2)
            .filter(|pair| view.area.contains(pair[0].point));
        assert!(seen.clone().count() > 2 && seen.into_iter().all(|pair| pair[1].length < 250.0));
        let length: f32 = contours.nodes.iter().map(|node| node.length).sum();
        assert!((length / radius - std::f32::consts::TAU).abs() < 1e-4);
    }
}
