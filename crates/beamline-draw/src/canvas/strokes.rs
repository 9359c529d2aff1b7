//! Stroking lines and paths, by whichever of the stroker's two ways suits them.

use super::Canvas;
use crate::contours::{Contours, Ends};
use crate::flatten::{View, flatten};
use crate::stroke::outline::Pen;
use crate::stroke::segments::FRINGE;
use crate::stroke::{MAX_MITER, dash};
use crate::{Fill, FillRule, Join, Path, Stroke};
use glam::Vec2;

/// How many half widths a stroke may reach from its line, miters aside. The corner of a square cap
/// is at √2.
const CAP_REACH: f32 = 1.5;

impl Canvas<'_> {
    /// Strokes a line through `points`.
    #[inline]
    pub fn polyline(&mut self, points: impl IntoIterator<Item = Vec2>, stroke: Stroke) {
        self.stroke_points(points.into_iter(), Ends::Open, &stroke);
    }

    /// Strokes a line through `points` and back to the first.
    #[inline]
    pub fn polygon(&mut self, points: impl IntoIterator<Item = Vec2>, stroke: Stroke) {
        self.stroke_points(points.into_iter(), Ends::Closed, &stroke);
    }

    /// Strokes a path.
    pub fn stroke_path(&mut self, path: &Path, stroke: Stroke) {
        self.stroke_or_fill_path(path, &stroke, None);
    }

    /// Fills the area that a stroke would cover, ignoring its colour. Unlike a round stroke, that
    /// area is stretched exactly by any transform, and is blended only once where it crosses
    /// itself.
    pub fn fill_stroke<'f>(&mut self, path: &Path, stroke: Stroke, fill: impl Into<Fill<'f>>) {
        self.stroke_or_fill_path(path, &stroke, Some(fill.into()));
    }

    fn stroke_or_fill_path(&mut self, path: &Path, stroke: &Stroke, fill: Option<Fill>) {
        let Some(pen) = self.pen(stroke) else {
            return;
        };
        let view = self.view_for(&pen);
        flatten(path, &view, &mut self.list.scratch.contours);
        self.stroke_contours(&pen, stroke, fill);
    }

    #[inline]
    fn stroke_points(&mut self, points: impl Iterator<Item = Vec2>, ends: Ends, stroke: &Stroke) {
        if stroke.is_round() && stroke.dashes.is_empty() {
            self.segments(points, ends, stroke);
        } else {
            self.stroke_as_contour(points, ends, stroke);
        }
    }

    /// Out of line, to keep the way of round strokes short.
    #[inline(never)]
    fn stroke_as_contour(
        &mut self,
        points: impl Iterator<Item = Vec2>,
        ends: Ends,
        stroke: &Stroke,
    ) {
        let Some(pen) = self.pen(stroke) else {
            return;
        };
        let contours = &mut self.list.scratch.contours;
        contours.clear();
        for point in points {
            contours.push_corner(point);
        }
        let is_dot = contours.nodes.len() == 1;
        contours.finish(if is_dot { Ends::Closed } else { ends });
        self.stroke_contours(&pen, stroke, None);
    }

    /// `None` if there is nothing to draw.
    fn pen(&self, stroke: &Stroke) -> Option<Pen> {
        let width = self.pixel_width(stroke)?;
        let axes = self.transform.matrix2;
        let stretch = axes.x_axis.length().max(axes.y_axis.length()) / self.scale;
        Some(Pen {
            radius: width * 0.5 / self.scale,
            pixel_radius: width * 0.5 * stretch,
            cap: stroke.cap,
            join: stroke.join,
        })
    }

    /// The window, and all around it from where this pen could reach in.
    fn view_for(&self, pen: &Pen) -> View {
        let reach = match pen.join {
            Join::Miter(limit) => limit.clamp(CAP_REACH, MAX_MITER),
            Join::Round | Join::Bevel => CAP_REACH,
        };
        View {
            transform: self.transform,
            area: self.window.grown(pen.pixel_radius * reach + FRINGE),
            half_width: pen.pixel_radius,
        }
    }

    /// Strokes the contours that are in the scratch memory, with `fill` if there is one.
    fn stroke_contours(&mut self, pen: &Pen, stroke: &Stroke, fill: Option<Fill>) {
        let whole = std::mem::take(&mut self.list.scratch.contours);
        let mut dashes = std::mem::take(&mut self.list.scratch.dashes);
        let view = self.view_for(pen);
        let pattern = dash::Cursor::start_of(stroke, &view);
        let contours = match &pattern {
            Some(start) => {
                dash::cut(&whole, start, &view, &mut dashes);
                &dashes
            }
            None => &whole,
        };

        // As segments, each dash would fade by itself.
        let fades_across_dashes = pattern.is_some() && stroke.end_color.is_some();
        if stroke.is_round() && fill.is_none() && !fades_across_dashes {
            for contour in contours.iter() {
                let points = contour.nodes.iter().map(|node| node.point);
                self.segments(points, contour.ends, stroke);
            }
        } else if let Some(own_fill) = colors_as_fill(stroke, &whole) {
            let tiler = &mut self.list.scratch.tiler;
            tiler.begin(self.transform);
            for contour in contours.iter() {
                pen.outline(contour, tiler);
            }
            self.fill_outline(&fill.unwrap_or(own_fill).rule(FillRule::NonZero));
        }
        self.list.scratch.contours = whole;
        self.list.scratch.dashes = dashes;
    }
}

/// A stroke's colours, running straight from the first point to the last; `None` if there is none.
fn colors_as_fill(stroke: &Stroke, contours: &Contours) -> Option<Fill<'static>> {
    let first = contours.nodes.first()?.point;
    let last = contours.nodes.last()?.point;
    let end_color = stroke.end_color.unwrap_or(stroke.color);
    Some(Fill::gradient((first, stroke.color), (last, end_color)))
}

#[cfg(test)]
mod tests {
    use crate::{Color, DrawList, Stroke};
    use glam::{Vec2, uvec2, vec2};

    #[test]
    fn a_huge_dashed_line_is_cut_only_in_the_window_and_keeps_its_phase() {
        let mut list = DrawList::default();
        list.begin(uvec2(100, 100)).line(
            vec2(-1e7, 50.0),
            vec2(1e7, 50.0),
            Stroke::new(1.0, Color::WHITE).dashed(&[6.0, 4.0], 2.0),
        );
        let dashes = &list.sheets[0].primitives;
        assert!((10..20).contains(&dashes.len()));
        let is_at = |point: Vec2, x: f32| point.abs_diff_eq(vec2(x, 50.0), 1e-3);
        assert!(
            dashes
                .iter()
                .any(|dash| is_at(dash.a, 8.0) && is_at(dash.b, 14.0))
        );
    }
}
