//! The outline of a stroke: down one side, round the end, and back up the other.

use super::style::{Cap, Join, MAX_MITER};
use crate::contours::{Contour, Ends, Node};
use crate::fill::Tiler;
use crate::flatten::lines_per_radian;
use glam::Vec2;
use std::f32::consts::PI;

const MAX_ARC_LINES: f32 = 256.0;
/// A line shorter than this many pixels has no direction that can be trusted.
const MIN_LINE: f32 = 1e-3;

/// What traces a stroke's outline.
pub(crate) struct Pen {
    /// Half the stroke's width, in the canvas's units and in pixels.
    pub(crate) radius: f32,
    pub(crate) pixel_radius: f32,
    pub(crate) cap: Cap,
    pub(crate) join: Join,
}

/// A line of some length, leaving a node.
#[derive(Clone, Copy)]
struct Line {
    from: Node,
    to: Vec2,
    direction: Vec2,
    length: f32,
}

impl Pen {
    pub(crate) fn outline(&self, Contour { nodes, ends }: Contour, out: &mut Tiler) {
        // A dash of no length is a hair long, which must count, since it alone tells which way a
        // square cap faces.
        let least = if nodes.len() == 2 {
            0.0
        } else {
            self.radius / self.pixel_radius * MIN_LINE
        };
        let forward = || lines(nodes.iter(), least);
        let backward = lines(nodes.iter().rev(), least);
        let Some((first, last)) = forward().next().zip(forward().last()) else {
            self.dot(nodes[0].point, out);
            return;
        };
        match ends {
            Ends::Open => {
                self.side(forward(), None, out);
                self.cap(last.to, last.direction, out);
                self.side(backward, None, out);
                self.cap(first.from.point, -first.direction, out);
            }
            Ends::Closed => {
                self.side(forward(), Some(last), out);
                out.close();
                let first_reversed = Line {
                    direction: -first.direction,
                    ..first
                };
                self.side(backward, Some(first_reversed), out);
            }
        }
        out.close();
    }

    fn dot(&self, at: Vec2, out: &mut Tiler) {
        self.cap(at, Vec2::X, out);
        self.cap(at, Vec2::NEG_X, out);
        out.close();
    }

    /// The corners along the left of the lines. Caps supply the two ends of an open side.
    fn side(&self, lines: impl Iterator<Item = Line>, mut before: Option<Line>, out: &mut Tiler) {
        for line in lines {
            if let Some(before) = before {
                self.corner(before, line, out);
            }
            before = Some(line);
        }
    }

    fn corner(&self, before: Line, after: Line, out: &mut Tiler) {
        let at = after.from.point;
        let from = self.left_of(before.direction);
        let to = self.left_of(after.direction);
        let sine = before.direction.perp_dot(after.direction);
        let cosine = before.direction.dot(after.direction);
        let miter = at + (from + to) / (1.0 + cosine);

        let is_inside = sine < 0.0;
        if is_inside {
            // The two sides cross, unless a line is too short to reach. Then going by way of the
            // corner itself keeps every covered pixel wound the same way.
            let shorter = before.length.min(after.length);
            if self.radius * -sine < (1.0 + cosine) * shorter * 0.5 {
                out.line_to(miter);
            } else {
                out.line_to(at + from);
                out.line_to(at);
                out.line_to(at + to);
            }
            return;
        }
        // The miter is 1 / cos(turn / 2) widths long.
        let fits = |limit: f32| (1.0 + cosine) * limit.min(MAX_MITER).powi(2) >= 2.0;
        let join = if after.from.is_smooth {
            Join::Round
        } else {
            self.join
        };
        match join {
            Join::Round => self.arc(at, from, sine.atan2(cosine).abs(), out),
            Join::Miter(limit) if fits(limit) => out.line_to(miter),
            Join::Miter(_) | Join::Bevel => {
                out.line_to(at + from);
                out.line_to(at + to);
            }
        }
    }

    fn cap(&self, at: Vec2, direction: Vec2, out: &mut Tiler) {
        let left = self.left_of(direction);
        let overshoot = match self.cap {
            Cap::Round => {
                self.arc(at, left, PI, out);
                return;
            }
            Cap::Square => self.radius,
            Cap::Butt => 0.0,
        };
        let end = at + direction * overshoot;
        out.line_to(end + left);
        out.line_to(end - left);
    }

    fn arc(&self, center: Vec2, from: Vec2, sweep: f32, out: &mut Tiler) {
        let per_radian = lines_per_radian(self.pixel_radius).max(1.0);
        let lines = (sweep * per_radian).ceil().clamp(1.0, MAX_ARC_LINES);
        for line in 0..=lines as u32 {
            let turn = Vec2::from_angle(sweep * line as f32 / lines);
            out.line_to(center + turn.rotate(from));
        }
    }

    /// From the middle of the stroke to its left side.
    fn left_of(&self, direction: Vec2) -> Vec2 {
        -direction.perp() * self.radius
    }
}

/// The lines between nodes, leaving out any node that is within `least` of the one before.
fn lines<'a>(mut nodes: impl Iterator<Item = &'a Node>, least: f32) -> impl Iterator<Item = Line> {
    let mut from = nodes.next().copied();
    nodes.filter_map(move |node| {
        let pen = from.as_mut()?;
        let (direction, length) = (node.point - pen.point).normalize_and_length();
        if length <= least {
            pen.is_smooth &= node.is_smooth;
            return None;
        }
        Some(Line {
            from: std::mem::replace(pen, *node),
            to: node.point,
            direction,
            length,
        })
    })
}
