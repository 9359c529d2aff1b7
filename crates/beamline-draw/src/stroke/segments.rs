//! Round strokes, as the segments that the GPU expands.

use crate::canvas::{MAX_COORDINATE, is_usable};
use crate::raw::{Kind, Primitive, flags};
use crate::{Canvas, Color, Rect, Stroke};
use glam::{Affine2, BVec4A, Vec2, Vec2Swizzles, Vec4, Vec4Swizzles};

/// Points closer than this many pixels are one point: between them, a direction would be rounding
/// noise.
const MIN_LENGTH: f32 = 1.0 / 32.0;
/// How far anti-aliasing and the halo may reach beyond the outline, in pixels.
pub(super) const FRINGE: f32 = 24.0;

const JOINED: u32 = flags::JOIN_BEFORE | flags::JOIN_AFTER;

/// Adds a colour, a width and the colour's brightest channel to the data, and gives their index.
#[inline(never)]
fn add_style(data: &mut Vec<[f32; 4]>, color: Color, width: f32) -> u32 {
    let [low, high] = color.packed();
    let [red, green, blue, _] = color.to_linear();
    data.push([low, high, width, red.max(green).max(blue)]);
    data.len() as u32 - 1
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
    pub(super) fn segments(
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
        let margin = pixels * 0.5 + FRINGE;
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

/// A transform for two points at once, side by side in a `Vec4`.
struct Placer([Vec4; 3]);

impl Placer {
    #[inline]
    fn new(transform: &Affine2) -> Self {
        Self([
            transform.x_axis.xyxy(),
            transform.y_axis.xyxy(),
            transform.translation.xyxy(),
        ])
    }

    #[inline]
    fn place(&self, a: Vec2, b: Vec2) -> Vec4 {
        let both = Vec4::from((a, b));
        self.0[0] * both.xxzz() + self.0[1] * both.yyww() + self.0[2]
    }

    /// Adds a segment for each point. Gives their least and greatest corners, unless one is
    /// repeated or unusable.
    ///
    /// Room is made first, so that the inner loop has no call and stays in registers.
    #[inline(never)]
    fn trace(
        &self,
        first: Vec4,
        mut points: impl Iterator<Item = Vec2>,
        detail: u32,
        segments: &mut Vec<Primitive>,
    ) -> Option<[Vec4; 2]> {
        let (mut pen, mut least, mut most, mut is_regular) = (first, first, first, BVec4A::TRUE);
        let mut end = segments.len();
        while end == segments.len() && points.size_hint().1 != Some(0) {
            let room = points.size_hint().0.clamp(8, 1024).next_multiple_of(2);
            segments.resize(
                end + room,
                Primitive {
                    detail,
                    flags: JOINED,
                    ..Primitive::default()
                },
            );
            for [one, two] in segments[end..].as_chunks_mut().0 {
                let Some(a) = points.next() else { break };
                let b = points.next();
                let next = self.place(a, b.unwrap_or(a));
                let link = Vec4::new(pen.z, pen.w, next.x, next.y);
                (one.a, one.b, two.a, two.b) = (link.xy(), link.zw(), next.xy(), next.zw());
                (pen, least, most) = (next, least.min(next), most.max(next));
                if b.is_none() {
                    (is_regular, end) = (is_regular & are_apart(link, link.zwxy()), end + 1);
                    break;
                }
                (is_regular, end) = (is_regular & are_apart(link, next), end + 2);
            }
        }
        segments.truncate(end);
        let (least, most) = (least.min(least.zwxy()), most.max(most.zwxy()));
        let is_usable =
            least.cmpgt(Vec4::splat(-MAX_COORDINATE)) & most.cmplt(Vec4::splat(MAX_COORDINATE));
        (is_regular & is_usable).all().then_some([least, most])
    }
}

/// [`is_apart`] for two pairs of points.
#[inline]
fn are_apart(a: Vec4, b: Vec4) -> BVec4A {
    let squares = (b - a) * (b - a);
    (squares + squares.yxwz()).cmpgt(Vec4::splat(MIN_LENGTH * MIN_LENGTH))
}

/// How the segments of one line are drawn.
struct Run<'a> {
    detail: u32,
    width: f32,
    stroke: &'a Stroke<'a>,
    /// What lies wholly outside this cannot be seen.
    seen: Rect,
}

impl Run<'_> {
    /// Ends the line whose segments begin at `start`.
    #[inline]
    fn finish(
        &self,
        segments: &mut Vec<Primitive>,
        start: usize,
        [first, last]: [Vec2; 2],
        closed: bool,
        data: &mut Vec<[f32; 4]>,
    ) {
        if segments.len() == start || (closed && is_apart(last, first)) {
            segments.push(Primitive {
                a: last,
                b: first,
                detail: self.detail,
                flags: JOINED,
            });
        }
        link_ends(&mut segments[start..], closed);
        if let Some(end_color) = self.stroke.end_color {
            shade(
                &mut segments[start..],
                [self.stroke.color, end_color],
                self.width,
                data,
            );
        }
    }

    /// Makes the line anew from the ends of its segments, without its repeated points, and broken
    /// at unusable ones.
    #[cold]
    fn mend(
        &self,
        segments: &mut Vec<Primitive>,
        start: usize,
        first: Vec2,
        mut closed: bool,
        data: &mut Vec<[f32; 4]>,
    ) {
        let draft = start..segments.len();
        // Where the piece in the making starts among the segments, its first and last points, and
        // its bounds.
        let mut piece: Option<(usize, [Vec2; 2], Rect)> = None;
        for step in 0..draft.len() + 2 {
            let point = match step {
                0 => Some(first),
                _ => draft
                    .contains(&(start + step - 1))
                    .then(|| segments[start + step - 1].b),
            };
            closed &= point.is_none_or(is_usable);
            match (&mut piece, point.filter(|point| is_usable(*point))) {
                (None, Some(point)) => {
                    piece = Some((
                        segments.len(),
                        [point; 2],
                        Rect {
                            min: point,
                            max: point,
                        },
                    ))
                }
                (Some((_, [_, pen], bounds)), Some(point)) if is_apart(*pen, point) => {
                    segments.push(Primitive {
                        a: *pen,
                        b: point,
                        detail: self.detail,
                        flags: JOINED,
                    });
                    (*pen, *bounds) = (point, bounds.including(point));
                }
                (_, Some(_)) => {}
                (_, None) => match piece.take() {
                    Some((from, ends, bounds)) if bounds.overlaps(&self.seen) => {
                        self.finish(segments, from, ends, closed, data)
                    }
                    Some((from, ..)) => segments.truncate(from),
                    None => {}
                },
            }
        }
        segments.drain(draft);
    }
}

#[inline]
fn is_apart(a: Vec2, b: Vec2) -> bool {
    a.distance_squared(b) > MIN_LENGTH * MIN_LENGTH
}

/// Caps the two ends of a run of segments, or joins them to each other.
#[inline]
fn link_ends(run: &mut [Primitive], closed: bool) {
    let span = (run.len().saturating_sub(1) as u32) << flags::NUMBER_SHIFT;
    let [start, end] = if closed && run.len() > 1 {
        [flags::LOOP_START | span, flags::LOOP_END | span]
    } else {
        [0; 2]
    };
    let first_point = run.first().map(|first| first.a);
    if let Some(first) = run.first_mut() {
        first.flags = first.flags & !flags::JOIN_BEFORE | start;
    }
    if let Some(last) = run.last_mut() {
        last.flags = last.flags & !flags::JOIN_AFTER | end;
        last.b = first_point.filter(|_| end != 0).unwrap_or(last.b);
    }
}

fn shade(run: &mut [Primitive], [from, to]: [Color; 2], width: f32, data: &mut Vec<[f32; 4]>) {
    let total: f32 = run
        .iter()
        .map(|segment| segment.a.distance(segment.b))
        .sum();
    let mut travelled = 0.0;
    add_style(data, from, width);
    for segment in run {
        travelled += segment.a.distance(segment.b);
        segment.detail =
            add_style(data, from.mix(to, travelled / total.max(MIN_LENGTH)), width) - 1;
        segment.flags |= flags::SHADED;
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
