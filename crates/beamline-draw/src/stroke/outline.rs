//! The outline of a stroke: down one side, round the end, and back up the other.

use super::{Cap, Join};
use crate::fill::Tiler;
use crate::flatten::{Node, TOLERANCE};
use glam::Vec2;
use std::f32::consts::PI;

const MAX_ARC_LINES: f32 = 256.0;

pub(crate) struct Pen {
    pub(crate) radius: f32,
    pub(crate) pixel_radius: f32,
    pub(crate) cap: Cap,
    pub(crate) join: Join,
}

/// A line of some length, arriving at a node.
#[derive(Clone, Copy)]
struct Line {
    from: Node,
    to: Vec2,
    direction: Vec2,
    length: f32,
}

impl Pen {
    pub(crate) fn outline(&self, nodes: &[Node], is_closed: bool, out: &mut Tiler) {
        // A dash of no length is a hair long, which must count, since it alone tells which way a
        // square cap faces.
        let least = if nodes.len() == 2 {
            0.0
        } else {
            self.radius / self.pixel_radius * 1e-3
        };
        let (Some(first), Some(last)) = (
            lines(nodes.iter(), least).next(),
            lines(nodes.iter(), least).last(),
        ) else {
            for direction in [Vec2::X, Vec2::NEG_X] {
                self.cap(nodes[0].point, direction, out);
            }
            return out.close();
        };
        let reversed = |line: Line| Line {
            direction: -line.direction,
            ..line
        };
        self.side(lines(nodes.iter(), least), is_closed.then_some(last), out);
        if is_closed {
            out.close()
        } else {
            self.cap(last.to, last.direction, out)
        }
        self.side(
            lines(nodes.iter().rev(), least),
            is_closed.then_some(reversed(first)),
            out,
        );
        if !is_closed {
            self.cap(first.from.point, -first.direction, out);
        }
        out.close();
    }

    /// The corners along the left of the lines. Caps supply the two ends of an open side.
    fn side(&self, lines: impl Iterator<Item = Line>, mut before: Option<Line>, out: &mut Tiler) {
        for line in lines {
            if let Some(before) = before.replace(line) {
                self.corner(before, line, out);
            }
        }
    }

    fn corner(&self, before: Line, after: Line, out: &mut Tiler) {
        let at = after.from.point;
        let [from, to] = [before, after].map(|line| -line.direction.perp() * self.radius);
        let (sine, cosine) = (
            before.direction.perp_dot(after.direction),
            before.direction.dot(after.direction),
        );
        let miter = at + (from + to) / (1.0 + cosine);
        if sine < 0.0 {
            // On the inside the two sides cross, unless a line is too short to reach. Then going by
            // way of the corner itself keeps every covered pixel wound the same way.
            let reaches =
                self.radius * -sine < (1.0 + cosine) * before.length.min(after.length) * 0.5;
            return if reaches {
                out.line_to(miter)
            } else {
                [at + from, at, at + to]
                    .into_iter()
                    .for_each(|point| out.line_to(point))
            };
        }
        match if after.from.is_smooth {
            Join::Round
        } else {
            self.join
        } {
            // The miter is 1 / cos(turn / 2) widths long.
            Join::Miter(limit) if (1.0 + cosine) * limit.min(super::MAX_MITER).powi(2) >= 2.0 => {
                out.line_to(miter)
            }
            Join::Round => self.arc(at, from, sine.atan2(cosine).abs(), out),
            _ => [at + from, at + to]
                .into_iter()
                .for_each(|point| out.line_to(point)),
        }
    }

    fn cap(&self, at: Vec2, direction: Vec2, out: &mut Tiler) {
        let left = -direction.perp() * self.radius;
        let end = at
            + direction
                * if self.cap == Cap::Square {
                    self.radius
                } else {
                    0.0
                };
        if self.cap == Cap::Round {
            self.arc(at, left, PI, out)
        } else {
            [end + left, end - left]
                .into_iter()
                .for_each(|point| out.line_to(point))
        }
    }

    fn arc(&self, center: Vec2, from: Vec2, sweep: f32, out: &mut Tiler) {
        let lines = (sweep * (self.pixel_radius / (8.0 * TOLERANCE)).sqrt().max(1.0))
            .ceil()
            .clamp(1.0, MAX_ARC_LINES);
        (0..=lines as u32).for_each(|line| {
            out.line_to(center + Vec2::from_angle(sweep * line as f32 / lines).rotate(from))
        });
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
