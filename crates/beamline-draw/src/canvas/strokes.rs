//! Stroking lines and paths.

use super::Canvas;
use crate::flatten::{Contours, View};
use crate::sheet::{Kind, Primitive, flags};
use crate::stroke::segments::{JOINED, Placer, Run, add_style, are_apart, is_apart, link_ends};
use crate::stroke::{MAX_MITER, dash, outline, segments};
use crate::{Color, Fill, FillRule, Join, Path, Rect, Stroke};
use glam::{Vec2, Vec2Swizzles, Vec4Swizzles};

const MAX_WIDTH: f32 = 1e6;

impl Canvas<'_> {
    /// Strokes a line through `points`.
    #[inline]
    pub fn polyline(&mut self, points: impl IntoIterator<Item = Vec2>, stroke: Stroke) {
        self.stroke_points(points.into_iter(), false, &stroke);
    }

    /// Strokes a line through `points` and back to the first.
    #[inline]
    pub fn polygon(&mut self, points: impl IntoIterator<Item = Vec2>, stroke: Stroke) {
        self.stroke_points(points.into_iter(), true, &stroke);
    }

    /// Strokes a path.
    pub fn stroke_path(&mut self, path: &Path, stroke: Stroke) {
        self.stroke_contours(&stroke, None, |contours, view| contours.flatten(path, view));
    }

    /// Fills the area that a stroke would cover, ignoring its colour. Unlike a round stroke, that
    /// area is stretched exactly by any transform, and is blended only once where it crosses
    /// itself.
    pub fn fill_stroke<'f>(&mut self, path: &Path, stroke: Stroke, fill: impl Into<Fill<'f>>) {
        self.stroke_contours(&stroke, Some(fill.into()), |contours, view| {
            contours.flatten(path, view)
        });
    }

    #[inline]
    fn stroke_points(&mut self, points: impl Iterator<Item = Vec2>, closed: bool, stroke: &Stroke) {
        if stroke.is_round() && stroke.dashes.is_empty() {
            return self.segments(points, closed, stroke);
        }
        self.stroke_contours(stroke, None, |contours, _| {
            contours.clear();
            points.for_each(|point| contours.push(point, false));
            // A lone point is a dot.
            contours.finish(closed || contours.nodes.len() == 1);
        });
    }

    /// The width in pixels, if there is anything to draw.
    #[inline]
    fn pixel_width(&self, stroke: &Stroke) -> Option<f32> {
        let width = if stroke.is_in_pixels {
            stroke.width
        } else {
            stroke.width * self.scale
        };
        (width > 0.0 && width < MAX_WIDTH).then_some(width)
    }

    #[inline(never)]
    fn stroke_contours(
        &mut self,
        stroke: &Stroke,
        fill: Option<Fill>,
        make: impl FnOnce(&mut Contours, &View),
    ) {
        let Some(width) = self.pixel_width(stroke) else {
            return;
        };
        let stretch = self
            .transform
            .matrix2
            .x_axis
            .length()
            .max(self.transform.matrix2.y_axis.length())
            / self.scale;
        let reach = if let Join::Miter(limit) = stroke.join {
            limit.clamp(1.5, MAX_MITER)
        } else {
            1.5
        };
        let half_width = width * 0.5 * stretch;
        let view = View {
            transform: self.transform,
            area: self.window.grown(half_width * reach + segments::FRINGE),
            half_width,
        };
        let (mut whole, mut dashes) = (
            std::mem::take(&mut self.list.scratch.contours),
            std::mem::take(&mut self.list.scratch.dashes),
        );
        make(&mut whole, &view);
        let is_dashed = dash::cut(&whole, stroke, &view, &mut dashes);
        let contours = if is_dashed { &dashes } else { &whole };

        if stroke.is_round() && fill.is_none() && !(is_dashed && stroke.end_color.is_some()) {
            contours.iter().for_each(|(nodes, closed)| {
                self.segments(nodes.iter().map(|node| node.point), closed, stroke)
            });
        } else if let (Some(first), Some(last)) = (whole.nodes.first(), whole.nodes.last()) {
            let plain = Fill::gradient(
                (first.point, stroke.color),
                (last.point, stroke.end_color.unwrap_or(stroke.color)),
            );
            self.list.scratch.tiler.begin(self.transform);
            let pen = outline::Pen {
                radius: width * 0.5 / self.scale,
                pixel_radius: half_width,
                cap: stroke.cap,
                join: stroke.join,
            };
            contours.iter().for_each(|(nodes, closed)| {
                pen.outline(nodes, closed, &mut self.list.scratch.tiler)
            });
            self.fill_outline(&fill.unwrap_or(plain).rule(FillRule::NonZero));
        }
        (self.list.scratch.contours, self.list.scratch.dashes) = (whole, dashes);
    }
}

impl Canvas<'_> {
    /// Strokes a round, solid line whose points each have a colour of their own.
    pub fn shaded_polyline(&mut self, points: impl IntoIterator<Item = (Vec2, Color)>, width: f32) {
        let Some(width) = self.pixel_width(&Stroke::new(width, Color::CLEAR)) else {
            return;
        };
        let (mut pen, mut start) = (None, self.sheet_for(Kind::Strokes).primitives.len());
        for (point, color) in points.into_iter().chain([(Vec2::NAN, Color::CLEAR)]) {
            let next = self.place(point);
            if pen.zip(next).is_some_and(|(a, b)| !is_apart(a, b)) {
                continue;
            }
            let style = next.map(|_| add_style(&mut self.list.data, color, width));
            let primitives = &mut self.list.sheets[self.sheet].primitives;
            if let (Some(a), Some(b), Some(style)) = (pen, next, style) {
                primitives.push(Primitive {
                    a,
                    b,
                    detail: style - 1,
                    flags: JOINED | flags::SHADED,
                });
            } else {
                link_ends(&mut primitives[start..], false);
                start = primitives.len();
            }
            pen = next;
        }
    }

    #[inline]
    pub(crate) fn segments(
        &mut self,
        mut points: impl Iterator<Item = Vec2>,
        closed: bool,
        stroke: &Stroke,
    ) {
        let Some(pixels) = self.pixel_width(stroke) else {
            return;
        };
        let list = &mut *self.list;
        // In a shape, a negative width is one that does not scale.
        let width = if stroke.is_in_pixels && list.is_retained {
            -pixels
        } else {
            pixels
        };
        if (list.last_style.0, list.last_style.1) != (stroke.color, width) {
            list.last_style = (
                stroke.color,
                width,
                add_style(&mut list.data, stroke.color, width),
            );
        }
        let sheet = &mut list.sheets[self.sheet];
        sheet.switch(Kind::Strokes, self.window);
        let Some(first) = points.next() else { return };
        let margin = pixels * 0.5 + segments::FRINGE;
        let seen = [
            self.window.min.xyxy() - margin,
            self.window.max.xyxy() + margin,
        ];
        let (segments, detail, placer) = (
            &mut sheet.primitives,
            list.last_style.2,
            Placer::new(&self.transform),
        );
        let (start, run) = (segments.len(), || Run {
            detail,
            width,
            stroke,
            seen: Rect {
                min: seen[0].xy(),
                max: seen[1].xy(),
            },
        });
        // Bullets and sparks are most of what a game draws.
        if points.size_hint() == (1, Some(1)) && !closed && stroke.end_color.is_none() {
            let ends = placer.place(first, points.next().unwrap_or(Vec2::NAN));
            segments.push(Primitive {
                a: ends.xy(),
                b: ends.zw(),
                detail,
                flags: 0,
            });
            if !(ends.cmpge(seen[0]) & ends.cmple(seen[1]) & are_apart(ends, ends.zwxy())).all() {
                run().mend(segments, start, segments[start].a, false, &mut list.data);
            }
            return;
        }
        let first = placer.place(first, first);
        match placer.trace(first, points, detail, segments) {
            Some([least, most]) if (least.cmple(seen[1]) & most.cmpge(seen[0])).all() => {
                let last = segments[start..].last().map_or(first.xy(), |last| last.b);
                run().finish(segments, start, [first.xy(), last], closed, &mut list.data);
            }
            Some(_) => segments.truncate(start),
            None => run().mend(segments, start, first.xy(), closed, &mut list.data),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::DrawList;
    use glam::{uvec2, vec2};

    fn segments(points: &[Vec2], closed: bool) -> Vec<(Vec2, Vec2, u32)> {
        let mut list = DrawList::default();
        list.begin(uvec2(100, 100)).segments(
            points.iter().copied(),
            closed,
            &Stroke::new(2.0, Color::WHITE),
        );
        list.sheets[0]
            .primitives
            .iter()
            .map(|segment| (segment.a, segment.b, segment.flags))
            .collect()
    }

    const A: Vec2 = vec2(10.0, 10.0);
    const B: Vec2 = vec2(50.0, 10.0);
    const C: Vec2 = vec2(50.0, 50.0);

    #[test]
    fn repeated_points_change_nothing() {
        assert_eq!(
            segments(&[A, A, B, B, B, C, A], true),
            segments(&[A, B, C], true)
        );
        assert_eq!(
            [segments(&[A, B, B], false), segments(&[A, B, C, C], false)],
            [segments(&[A, B], false), segments(&[A, B, C], false)]
        );
        assert_eq!(segments(&[A, A, A], true), [(A, A, 0)]);
    }

    #[test]
    fn a_point_that_is_not_a_number_breaks_the_line() {
        assert_eq!(
            segments(&[A, B, Vec2::NAN, C, A], true),
            [(A, B, 0), (C, A, 0)]
        );
    }

    #[test]
    fn a_line_of_any_length_is_whole_whether_or_not_its_length_is_known() {
        for count in (2..20).chain(1023..1028) {
            let points: Vec<_> = (0..count).map(|step| vec2(step as f32, 9.0)).collect();
            let known = segments(&points, false);
            assert!(
                known
                    .iter()
                    .map(|segment| [segment.0, segment.1])
                    .eq(points.windows(2).map(|pair| [pair[0], pair[1]]))
            );
            let mut list = DrawList::default();
            list.begin(uvec2(100, 100)).polyline(
                points.into_iter().filter(|_| true),
                Stroke::new(2.0, Color::WHITE),
            );
            assert!(
                list.sheets[0]
                    .primitives
                    .iter()
                    .map(|segment| (segment.a, segment.b, segment.flags))
                    .eq(known)
            );
        }
    }

    #[test]
    fn only_what_can_reach_the_window_is_kept() {
        assert_eq!(segments(&[vec2(-40.0, 0.0), vec2(-40.0, 50.0)], false), []);
        assert_eq!(
            segments(&[vec2(-1.0, 0.0), vec2(-1.0, 50.0)], false).len(),
            1
        );
    }
}
