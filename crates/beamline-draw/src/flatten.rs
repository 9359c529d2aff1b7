//! From curves to lines, finely where they can be seen and not at all where they cannot.

use crate::contours::{Contours, Ends};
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
/// The short line at the end of a stroked curve, as a share of its other lines.
const SLIVER: f32 = 0.1;
/// How exactly the length of an unseen curve is found: as a share of its size, and at best.
const LENGTH_ACCURACY: f64 = 1e-6;
const FINEST_LENGTH_ACCURACY: f64 = 1e-12;

/// What can be seen, and how finely.
#[derive(Clone, Copy)]
pub(crate) struct View {
    pub(crate) transform: Affine2,
    /// In pixels, with a margin for the stroke.
    pub(crate) area: Rect,
    /// Half the stroke's width in pixels, or 0. The outside of a wide stroke magnifies each corner.
    pub(crate) half_width: f32,
}

/// How many lines an arc needs for each radian. A chord over the angle a strays r a² / 8 from it.
#[inline]
pub(crate) fn lines_per_radian(pixel_radius: f32) -> f32 {
    (pixel_radius / (8.0 * TOLERANCE)).sqrt()
}

/// Replaces the contours in `out` with those of `path`.
pub(crate) fn flatten(path: &Path, view: &View, out: &mut Contours) {
    out.clear();
    let mut start = Vec2::ZERO;
    let mut pen = Vec2::ZERO;
    for step in &path.steps {
        // After a close, drawing goes on from that part's start.
        if out.unfinished().is_empty() && matches!(step, Step::Line(_) | Step::Cubic(_)) {
            out.push_corner(pen);
        }
        match *step {
            Step::Move(point) => {
                out.finish(Ends::Open);
                out.push_corner(point);
                start = point;
                pen = point;
            }
            Step::Line(point) => {
                out.push_corner(point);
                pen = point;
            }
            Step::Cubic([first, second, end]) => {
                let mut halvings_left = MAX_HALVINGS;
                Piece::whole([pen, first, second, end]).flatten(view, &mut halvings_left, out);
                if let Some(last) = out.nodes.last_mut() {
                    last.is_smooth = false;
                }
                pen = end;
            }
            Step::Close => {
                out.finish(Ends::Closed);
                pen = start;
            }
        }
    }
    out.finish(Ends::Open);
}

/// All or part of a cubic Bézier curve.
struct Piece {
    points: [Vec2; 4],
    starts_curve: bool,
    ends_curve: bool,
}

impl Piece {
    fn whole(points: [Vec2; 4]) -> Self {
        Self {
            points,
            starts_curve: true,
            ends_curve: true,
        }
    }

    /// Adds every node but the first.
    fn flatten(&self, view: &View, halvings_left: &mut u32, out: &mut Contours) {
        let [.., end] = self.points;
        let [a, b, c, d] = self
            .points
            .map(|point| view.transform.transform_point2(point));
        // Wang's bound on the lines needed.
        let bend = (a - 2.0 * b + c).length().max((b - 2.0 * c + d).length());
        let lines = (0.75 * bend / TOLERANCE).sqrt();
        if !lines.is_finite() {
            out.push_smooth(end);
        } else if !Rect::around([a, b, c, d]).overlaps(&view.area) {
            out.push_smooth(end);
            // Dashes that follow must start where they would have.
            if let Some(last) = out.nodes.last_mut() {
                last.length = self.length();
            }
        } else if lines > LINES_AT_ONCE && *halvings_left > 0 {
            *halvings_left -= 1;
            for half in self.halves() {
                half.flatten(view, halvings_left, out);
            }
        } else {
            let for_stroke = (view.half_width * bend.min(1.0)).sqrt() * 1.5;
            let lines = lines.max(for_stroke).ceil().clamp(1.0, LINES_AT_ONCE);
            self.divide(lines, view, out);
        }
    }

    /// Adds `lines` lines, at even steps.
    fn divide(&self, lines: f32, view: &View, out: &mut Contours) {
        let [.., end] = self.points;
        // A short line at each end gives caps and joins the curve's own direction.
        let has_slivers = view.half_width > 1.0 && lines > 1.0;
        if has_slivers && self.starts_curve {
            out.push_smooth(self.at(SLIVER / lines));
        }
        for line in 1..lines as u32 {
            out.push_smooth(self.at(line as f32 / lines));
        }
        if has_slivers && self.ends_curve {
            out.push_smooth(self.at(1.0 - SLIVER / lines));
        }
        out.push_smooth(end);
    }

    #[inline]
    fn at(&self, t: f32) -> Vec2 {
        let [a, b, c, d] = self.points;
        let [ab, bc, cd] = [a.lerp(b, t), b.lerp(c, t), c.lerp(d, t)];
        ab.lerp(bc, t).lerp(bc.lerp(cd, t), t)
    }

    fn halves(&self) -> [Self; 2] {
        let [a, b, c, d] = self.points;
        let [ab, bc, cd] = [a.midpoint(b), b.midpoint(c), c.midpoint(d)];
        let [abc, bcd] = [ab.midpoint(bc), bc.midpoint(cd)];
        let middle = abc.midpoint(bcd);
        [
            Self {
                points: [a, ab, abc, middle],
                ends_curve: false,
                ..*self
            },
            Self {
                points: [middle, bcd, cd, d],
                starts_curve: false,
                ..*self
            },
        ]
    }

    fn length(&self) -> f32 {
        let to_kurbo = |point: Vec2| kurbo::Point::new(point.x.into(), point.y.into());
        let [a, b, c, d] = self.points.map(to_kurbo);
        let size = a.distance(b) + c.distance(d) + a.distance(d);
        let accuracy = LENGTH_ACCURACY * size + FINEST_LENGTH_ACCURACY;
        kurbo::CubicBez::new(a, b, c, d).arclen(accuracy) as f32
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::vec2;

    #[test]
    fn a_huge_curve_is_fine_only_where_it_is_seen_and_keeps_its_length() {
        let radius = 1e5;
        let mut contours = Contours::default();
        let view = View {
            transform: Affine2::IDENTITY,
            area: Rect::new(Vec2::ZERO, vec2(800.0, 600.0)),
            half_width: 0.0,
        };
        let mut path = Path::new();
        path.circle(vec2(400.0, 300.0 + radius), radius);
        flatten(&path, &view, &mut contours);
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
