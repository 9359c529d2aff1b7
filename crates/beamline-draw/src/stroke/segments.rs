//! Round strokes, as the segments that the GPU expands.
//!
//! Nearly every line is regular: its points are usable numbers, and no two in a row coincide. So
//! [`Placer::trace`] writes a draft of all the segments without asking, two points at a time, and
//! says afterwards whether that was right. If so, [`Run::finish`] caps or closes the draft. If not,
//! [`Run::mend`] makes the line again, slowly.

use super::style::Stroke;
use crate::contours::Ends;
use crate::pixel::{MAX_COORDINATE, is_usable};
use crate::sheet::{Primitive, flags};
use crate::{Color, Rect};
use glam::{Affine2, BVec4A, Vec2, Vec2Swizzles, Vec4, Vec4Swizzles};

/// Points closer than this many pixels are one point: between them, a direction would be rounding
/// noise.
const MIN_LENGTH: f32 = 1.0 / 32.0;
/// How far anti-aliasing and the halo may reach beyond the outline, in pixels.
pub(crate) const FRINGE: f32 = 24.0;
/// The least and most segments that room is made for at once.
const MIN_BATCH: usize = 8;
const MAX_BATCH: usize = 1024;

/// The flags of a segment in the middle of a line.
pub(crate) const JOINED: u32 = flags::JOIN_BEFORE | flags::JOIN_AFTER;

/// Adds a colour and a width to the data, and gives their index.
#[inline(never)]
pub(crate) fn add_style(data: &mut Vec<[f32; 4]>, color: Color, width: f32) -> u32 {
    let [low, high] = color.packed();
    data.push([low, high, width, 0.0]);
    data.len() as u32 - 1
}

/// A rectangle with each corner twice over, to be compared with two points at once.
#[derive(Clone, Copy)]
pub(crate) struct WideRect {
    min: Vec4,
    max: Vec4,
}

impl WideRect {
    #[inline]
    pub(crate) fn around(rect: Rect, margin: f32) -> Self {
        Self {
            min: rect.min.xyxy() - margin,
            max: rect.max.xyxy() + margin,
        }
    }

    #[inline]
    pub(crate) fn contains(self, points: Vec4) -> BVec4A {
        points.cmpge(self.min) & points.cmple(self.max)
    }

    #[inline]
    pub(crate) fn overlaps(self, other: Self) -> bool {
        (self.min.cmple(other.max) & self.max.cmpge(other.min)).all()
    }

    #[inline]
    pub(crate) fn to_rect(self) -> Rect {
        Rect {
            min: self.min.xy(),
            max: self.max.xy(),
        }
    }
}

/// A transform for two points at once, side by side in a `Vec4`.
pub(crate) struct Placer {
    x_axis: Vec4,
    y_axis: Vec4,
    translation: Vec4,
}

impl Placer {
    #[inline]
    pub(crate) fn new(transform: &Affine2) -> Self {
        Self {
            x_axis: transform.x_axis.xyxy(),
            y_axis: transform.y_axis.xyxy(),
            translation: transform.translation.xyxy(),
        }
    }

    #[inline]
    pub(crate) fn place(&self, a: Vec2, b: Vec2) -> Vec4 {
        let both = Vec4::from((a, b));
        self.x_axis * both.xxzz() + self.y_axis * both.yyww() + self.translation
    }

    /// Adds a segment for each point, starting from `first`, which is placed already. Gives their
    /// bounds, unless a point is repeated or unusable.
    ///
    /// Room is made first, so that the inner loop has no call and stays in registers.
    #[inline(never)]
    pub(crate) fn trace(
        &self,
        first: Vec4,
        mut points: impl Iterator<Item = Vec2>,
        detail: u32,
        segments: &mut Vec<Primitive>,
    ) -> Option<WideRect> {
        let blank = Primitive {
            detail,
            flags: JOINED,
            ..Primitive::default()
        };
        let mut pen = first;
        let mut least = first;
        let mut most = first;
        let mut is_regular = BVec4A::TRUE;
        let mut end = segments.len();
        // Until the points leave some of the room unused, or say that there are no more.
        while end == segments.len() && !matches!(points.size_hint(), (_, Some(0))) {
            let (expected, _) = points.size_hint();
            let room = expected.clamp(MIN_BATCH, MAX_BATCH).next_multiple_of(2);
            segments.resize(end + room, blank);
            let (pairs, _) = segments[end..].as_chunks_mut();
            for [one, two] in pairs {
                let Some(a) = points.next() else { break };
                let b = points.next();
                // `next` is the two new points, and `link` the last old one and the first new one.
                let next = self.place(a, b.unwrap_or(a));
                let link = Vec4::new(pen.z, pen.w, next.x, next.y);
                one.a = link.xy();
                one.b = link.zw();
                two.a = next.xy();
                two.b = next.zw();
                pen = next;
                least = least.min(next);
                most = most.max(next);
                if b.is_none() {
                    is_regular &= are_apart(link, link.zwxy());
                    end += 1;
                    break;
                }
                is_regular &= are_apart(link, next);
                end += 2;
            }
        }
        segments.truncate(end);
        let min = least.min(least.zwxy());
        let max = most.max(most.zwxy());
        let limit = Vec4::splat(MAX_COORDINATE);
        let is_usable = min.cmpgt(-limit) & max.cmplt(limit);
        (is_regular & is_usable)
            .all()
            .then_some(WideRect { min, max })
    }
}

#[inline]
pub(crate) fn is_apart(a: Vec2, b: Vec2) -> bool {
    a.distance_squared(b) > MIN_LENGTH * MIN_LENGTH
}

/// [`is_apart`] for two pairs of points.
#[inline]
pub(crate) fn are_apart(a: Vec4, b: Vec4) -> BVec4A {
    let squares = (b - a) * (b - a);
    (squares + squares.yxwz()).cmpgt(Vec4::splat(MIN_LENGTH * MIN_LENGTH))
}

/// How the segments of one line are drawn.
pub(crate) struct Run<'a> {
    /// The index of its style in the data.
    pub(crate) detail: u32,
    pub(crate) width: f32,
    pub(crate) stroke: &'a Stroke<'a>,
    /// What lies wholly outside this cannot be seen.
    pub(crate) seen: Rect,
}

/// An unbroken line, whose segments are the last in the list.
#[derive(Clone, Copy)]
pub(crate) struct Line {
    /// The index of its first segment.
    pub(crate) start: usize,
    pub(crate) first: Vec2,
    pub(crate) last: Vec2,
}

/// What [`Run::mend`] has gathered since the line was last broken.
struct Piece {
    line: Line,
    bounds: Rect,
}

impl Run<'_> {
    #[inline]
    fn segment(&self, a: Vec2, b: Vec2) -> Primitive {
        Primitive {
            a,
            b,
            detail: self.detail,
            flags: JOINED,
        }
    }

    /// Closes or caps a line, and shades it if it fades.
    #[inline]
    pub(crate) fn finish(
        &self,
        line: Line,
        ends: Ends,
        segments: &mut Vec<Primitive>,
        data: &mut Vec<[f32; 4]>,
    ) {
        let is_dot = segments.len() == line.start;
        if is_dot || (ends == Ends::Closed && is_apart(line.last, line.first)) {
            segments.push(self.segment(line.last, line.first));
        }
        let own = &mut segments[line.start..];
        link_ends(own, ends);
        if let Some(end_color) = self.stroke.end_color {
            shade(own, self.stroke.color, end_color, self.width, data);
        }
    }

    /// Replaces the draft that begins at index `start` and point `first` with the same line without
    /// its repeated points, and broken at unusable ones.
    #[cold]
    pub(crate) fn mend(
        &self,
        start: usize,
        first: Vec2,
        mut ends: Ends,
        segments: &mut Vec<Primitive>,
        data: &mut Vec<[f32; 4]>,
    ) {
        let draft = start..segments.len();
        let mut piece = None;
        for step in 0..=draft.len() {
            let point = match step {
                0 => first,
                _ => segments[start + step - 1].b,
            };
            if is_usable(point) {
                self.extend_piece(&mut piece, point, segments);
            } else {
                ends = Ends::Open;
                self.finish_piece(piece.take(), ends, segments, data);
            }
        }
        self.finish_piece(piece, ends, segments, data);
        segments.drain(draft);
    }

    fn extend_piece(&self, piece: &mut Option<Piece>, point: Vec2, segments: &mut Vec<Primitive>) {
        let Some(Piece { line, bounds }) = piece else {
            let line = Line {
                start: segments.len(),
                first: point,
                last: point,
            };
            let bounds = Rect {
                min: point,
                max: point,
            };
            *piece = Some(Piece { line, bounds });
            return;
        };
        if is_apart(line.last, point) {
            segments.push(self.segment(line.last, point));
            line.last = point;
            *bounds = bounds.including(point);
        }
    }

    fn finish_piece(
        &self,
        piece: Option<Piece>,
        ends: Ends,
        segments: &mut Vec<Primitive>,
        data: &mut Vec<[f32; 4]>,
    ) {
        let Some(Piece { line, bounds }) = piece else {
            return;
        };
        if bounds.overlaps(&self.seen) {
            self.finish(line, ends, segments, data);
        } else {
            segments.truncate(line.start);
        }
    }
}

/// Caps the two ends of a line's segments, or joins them to each other.
#[inline]
pub(crate) fn link_ends(segments: &mut [Primitive], ends: Ends) {
    let span = (segments.len().saturating_sub(1) as u32) << flags::NUMBER_SHIFT;
    match segments {
        [] => {}
        [only] => only.flags &= !JOINED,
        [first, .., last] => {
            first.flags &= !flags::JOIN_BEFORE;
            last.flags &= !flags::JOIN_AFTER;
            if ends == Ends::Closed {
                first.flags |= flags::LOOP_START | span;
                last.flags |= flags::LOOP_END | span;
                last.b = first.a;
            }
        }
    }
}

/// Gives each end of each segment a style of its own, by how far along the line it is.
fn shade(segments: &mut [Primitive], from: Color, to: Color, width: f32, data: &mut Vec<[f32; 4]>) {
    let length = |segment: &Primitive| segment.a.distance(segment.b);
    let total = segments.iter().map(length).sum::<f32>().max(MIN_LENGTH);
    let mut travelled = 0.0;
    let mut start_style = add_style(data, from, width);
    for segment in segments {
        travelled += length(segment);
        segment.detail = start_style;
        segment.flags |= flags::SHADED;
        start_style = add_style(data, from.mix(to, travelled / total), width);
    }
}
