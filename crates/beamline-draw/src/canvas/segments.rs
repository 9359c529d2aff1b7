//! Round, solid strokes. They are most of what a game draws, so this is the hottest path.

use super::Canvas;
use crate::contours::Ends;
use crate::list::LastStyle;
use crate::pixel::place;
use crate::sheet::{Kind, Primitive, flags};
use crate::stroke::segments::{
    FRINGE, JOINED, Line, Placer, Run, WideRect, add_style, are_apart, is_apart, link_ends,
};
use crate::{Color, Stroke};
use glam::{Vec2, Vec4Swizzles};

/// No stroke this many pixels wide is drawn.
const MAX_WIDTH: f32 = 1e6;

impl Canvas<'_> {
    /// Strokes a round, solid line whose points each have a colour of their own.
    pub fn shaded_polyline(&mut self, points: impl IntoIterator<Item = (Vec2, Color)>, width: f32) {
        if let Some(width) = self.pixel_width(&Stroke::new(width, Color::CLEAR)) {
            self.shaded_segments(points.into_iter(), Ends::Open, width);
        }
    }

    /// `width` is as it is stored. A closed line gives its first point again, with its last colour.
    pub(super) fn shaded_segments(
        &mut self,
        points: impl Iterator<Item = (Vec2, Color)>,
        mut ends: Ends,
        width: f32,
    ) {
        let mut start = self.sheet_for(Kind::Strokes).primitives.len();
        let mut pen = None;
        let data = &mut self.list.data;
        let segments = &mut self.list.sheets[self.sheet].primitives;
        for (point, color) in points {
            let Some(next) = place(&self.transform, point) else {
                link_ends(&mut segments[start..], Ends::Open);
                start = segments.len();
                pen = None;
                ends = Ends::Open;
                continue;
            };
            if pen.is_some_and(|pen| !is_apart(pen, next)) {
                continue;
            }
            let style = add_style(data, color, width);
            if let Some(pen) = pen {
                segments.push(Primitive {
                    a: pen,
                    b: next,
                    detail: style - 1,
                    flags: JOINED | flags::SHADED,
                });
            }
            pen = Some(next);
        }
        link_ends(&mut segments[start..], ends);
    }

    /// The width in pixels, if there is anything to draw.
    #[inline]
    pub(super) fn pixel_width(&self, stroke: &Stroke) -> Option<f32> {
        let width = if stroke.is_in_pixels {
            stroke.width
        } else {
            stroke.width * self.scale
        };
        (width > 0.0 && width < MAX_WIDTH).then_some(width)
    }

    /// In a shape, a negative width is one that does not scale.
    #[inline]
    pub(super) fn stored_width(&self, stroke: &Stroke, pixels: f32) -> f32 {
        if stroke.is_in_pixels && self.list.is_retained() {
            -pixels
        } else {
            pixels
        }
    }

    /// Adds a line's segments to the sheet, unless it cannot be seen.
    #[inline]
    pub(super) fn segments(
        &mut self,
        mut points: impl Iterator<Item = Vec2>,
        ends: Ends,
        stroke: &Stroke,
    ) {
        let Some(pixels) = self.pixel_width(stroke) else {
            return;
        };
        let width = self.stored_width(stroke, pixels);
        let list = &mut *self.list;
        let color = stroke.color;
        if list.last_style.color != color || list.last_style.width != width {
            let entry = add_style(&mut list.data, color, width);
            list.last_style = LastStyle {
                color,
                width,
                entry,
            };
        }
        let sheet = &mut list.sheets[self.sheet];
        sheet.switch(Kind::Strokes, self.window);
        let Some(first) = points.next() else { return };

        let seen = WideRect::around(self.window, pixels * 0.5 + FRINGE);
        let placer = Placer::new(&self.transform);
        let detail = list.last_style.entry;
        let segments = &mut sheet.primitives;
        let start = segments.len();
        // Made only when needed, which for a lone segment is seldom.
        let run = || Run {
            detail,
            width,
            stroke,
            seen: seen.to_rect(),
        };

        // Bullets and sparks are most of what a game draws.
        let is_lone_segment = points.size_hint() == (1, Some(1)) && ends == Ends::Open;
        if is_lone_segment && stroke.end_color.is_none() {
            let both = placer.place(first, points.next().unwrap_or(Vec2::NAN));
            segments.push(Primitive {
                a: both.xy(),
                b: both.zw(),
                detail,
                flags: 0,
            });
            if !(seen.contains(both) & are_apart(both, both.zwxy())).all() {
                let first = segments[start].a;
                run().mend(start, first, Ends::Open, segments, &mut list.data);
            }
            return;
        }

        let first_twice = placer.place(first, first);
        let first = first_twice.xy();
        match placer.trace(first_twice, points, detail, segments) {
            Some(bounds) if bounds.overlaps(seen) => {
                let last = segments[start..].last().map_or(first, |last| last.b);
                run().finish(Line { start, first, last }, ends, segments, &mut list.data);
            }
            Some(_) => segments.truncate(start),
            None => run().mend(start, first, ends, segments, &mut list.data),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::DrawList;
    use Ends::{Closed, Open};
    use glam::{uvec2, vec2};

    const A: Vec2 = vec2(10.0, 10.0);
    const B: Vec2 = vec2(50.0, 10.0);
    const C: Vec2 = vec2(50.0, 50.0);
    const STROKE: Stroke = Stroke::new(2.0, Color::WHITE);

    fn drawn(draw: impl FnOnce(&mut Canvas)) -> Vec<Primitive> {
        let mut list = DrawList::default();
        draw(&mut list.begin(uvec2(100, 100)));
        list.sheets.swap_remove(0).primitives
    }

    fn segments(points: &[Vec2], ends: Ends) -> Vec<Primitive> {
        drawn(|canvas| canvas.segments(points.iter().copied(), ends, &STROKE))
    }

    /// A segment that is joined to nothing.
    fn lone(a: Vec2, b: Vec2) -> Primitive {
        Primitive {
            a,
            b,
            ..Primitive::default()
        }
    }

    #[test]
    fn repeated_points_change_nothing() {
        assert_eq!(
            segments(&[A, A, B, B, B, C, A], Closed),
            segments(&[A, B, C], Closed)
        );
        assert_eq!(segments(&[A, B, B], Open), segments(&[A, B], Open));
        assert_eq!(segments(&[A, B, C, C], Open), segments(&[A, B, C], Open));
        assert_eq!(segments(&[A, A, A], Closed), [lone(A, A)]);
    }

    #[test]
    fn a_point_that_is_not_a_number_breaks_the_line() {
        assert_eq!(
            segments(&[A, B, Vec2::NAN, C, A], Closed),
            [lone(A, B), lone(C, A)]
        );
    }

    #[test]
    fn a_line_of_any_length_is_whole_whether_or_not_its_length_is_known() {
        for count in (2..20).chain(1023..1028) {
            let points: Vec<_> = (0..count).map(|step| vec2(step as f32, 9.0)).collect();
            let known = segments(&points, Open);
            let ends = known.iter().map(|segment| [segment.a, segment.b]);
            assert!(ends.eq(points.windows(2)));
            let of_unknown_length = points.into_iter().filter(|_| true);
            assert_eq!(
                drawn(|canvas| canvas.polyline(of_unknown_length, STROKE)),
                known
            );
        }
    }

    #[test]
    fn only_what_can_reach_the_window_is_kept() {
        let upright_at = |x: f32| segments(&[vec2(x, 0.0), vec2(x, 50.0)], Open);
        assert_eq!(upright_at(-40.0), []);
        assert_eq!(upright_at(-1.0).len(), 1);
    }
}
