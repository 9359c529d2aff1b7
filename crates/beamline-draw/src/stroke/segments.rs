//! Round strokes, as the segments that the GPU expands.

use crate::pixel::{MAX_COORDINATE, is_usable};
use crate::sheet::{Primitive, flags};
use crate::{Color, Rect, Stroke};
use glam::{Affine2, BVec4A, Vec2, Vec2Swizzles, Vec4, Vec4Swizzles};

/// Points closer than this many pixels are one point: between them, a direction would be rounding
/// noise.
const MIN_LENGTH: f32 = 1.0 / 32.0;
/// How far anti-aliasing and the halo may reach beyond the outline, in pixels.
pub(crate) const FRINGE: f32 = 24.0;

pub(crate) const JOINED: u32 = flags::JOIN_BEFORE | flags::JOIN_AFTER;

/// Adds a colour, a width and the colour's brightest channel to the data, and gives their index.
#[inline(never)]
pub(crate) fn add_style(data: &mut Vec<[f32; 4]>, color: Color, width: f32) -> u32 {
    let [low, high] = color.packed();
    let [red, green, blue, _] = color.to_linear();
    data.push([low, high, width, red.max(green).max(blue)]);
    data.len() as u32 - 1
}

/// A transform for two points at once, side by side in a `Vec4`.
pub(crate) struct Placer([Vec4; 3]);

impl Placer {
    #[inline]
    pub(crate) fn new(transform: &Affine2) -> Self {
        Self([
            transform.x_axis.xyxy(),
            transform.y_axis.xyxy(),
            transform.translation.xyxy(),
        ])
    }

    #[inline]
    pub(crate) fn place(&self, a: Vec2, b: Vec2) -> Vec4 {
        let both = Vec4::from((a, b));
        self.0[0] * both.xxzz() + self.0[1] * both.yyww() + self.0[2]
    }

    /// Adds a segment for each point. Gives their least and greatest corners, unless one is
    /// repeated or unusable.
    ///
    /// Room is made first, so that the inner loop has no call and stays in registers.
    #[inline(never)]
    pub(crate) fn trace(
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
pub(crate) fn are_apart(a: Vec4, b: Vec4) -> BVec4A {
    let squares = (b - a) * (b - a);
    (squares + squares.yxwz()).cmpgt(Vec4::splat(MIN_LENGTH * MIN_LENGTH))
}

/// How the segments of one line are drawn.
pub(crate) struct Run<'a> {
    pub(crate) detail: u32,
    pub(crate) width: f32,
    pub(crate) stroke: &'a Stroke<'a>,
    /// What lies wholly outside this cannot be seen.
    pub(crate) seen: Rect,
}

impl Run<'_> {
    /// Ends the line whose segments begin at `start`.
    #[inline]
    pub(crate) fn finish(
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
    pub(crate) fn mend(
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
pub(crate) fn is_apart(a: Vec2, b: Vec2) -> bool {
    a.distance_squared(b) > MIN_LENGTH * MIN_LENGTH
}

/// Caps the two ends of a run of segments, or joins them to each other.
#[inline]
pub(crate) fn link_ends(run: &mut [Primitive], closed: bool) {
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
