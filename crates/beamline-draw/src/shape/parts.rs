//! The strokes and fills of a shape, as lines through points.

use super::outline::{Point, clipped, leeway, weigh};
use crate::contours::Ends;
use crate::fill::KeptFill;
use crate::sheet::{Primitive, flags};
use crate::{Color, Rect};
use glam::Vec2;
use std::ops::Range;

#[derive(Debug, Default)]
pub(crate) struct Parts {
    all: Vec<Part>,
    lines: Vec<Range<u32>>,
    points: Vec<Point>,
}

/// One stroke, which is one line, or one fill.
#[derive(Debug)]
pub(crate) struct Part {
    pub(crate) ink: Ink,
    /// Around its points.
    pub(crate) bounds: Rect,
    lines: Range<u32>,
}

/// How a part is drawn. A negative width is in pixels, whatever the scale.
#[derive(Debug)]
pub(crate) enum Ink {
    Fill(Box<KeptFill>),
    Stroke {
        color: Color,
        width: f32,
        ends: Ends,
    },
    /// A stroke with a colour for each point.
    Shaded {
        colors: Vec<Color>,
        width: f32,
        ends: Ends,
    },
}

impl Parts {
    pub(crate) fn count(&self) -> u32 {
        self.all.len() as u32
    }

    pub(crate) fn get(&self, parts: &Range<u32>) -> &[Part] {
        slice(&self.all, parts)
    }

    /// The points of each of a part's lines, without those that move it by `tolerance` or less.
    #[inline]
    pub(crate) fn lines_of(
        &self,
        part: &Part,
        tolerance: f32,
    ) -> impl Iterator<Item = impl Iterator<Item = Vec2>> {
        slice(&self.lines, &part.lines).iter().map(move |line| {
            let points = slice(&self.points, line).iter();
            points
                .filter(move |point| point.weight > tolerance)
                .map(|point| point.at)
        })
    }

    /// Adds the part of a fill that is in `area`.
    pub(crate) fn add_fill(&mut self, loops: Vec<Vec<Vec2>>, fill: KeptFill, area: Rect) {
        let first_line = self.lines.len() as u32;
        let mut bounds = Rect::EMPTY;
        for outline in loops {
            let outline = clipped(outline, area);
            bounds = outline.iter().copied().fold(bounds, Rect::including);
            self.add_line(&outline, Ends::Closed, leeway(&outline));
        }
        self.add_part(Ink::Fill(Box::new(fill)), bounds, first_line);
    }

    /// Adds the stroke that these segments make. `data` has their styles.
    pub(crate) fn add_stroke(&mut self, segments: &[Primitive], data: &[[f32; 4]]) {
        let Some(first) = segments.first() else {
            return;
        };
        let ends = match first.flags & flags::LOOP_START {
            0 => Ends::Open,
            _ => Ends::Closed,
        };
        let color_at = |entry: u32| {
            let [low, high, ..] = data[entry as usize];
            Color::unpacked([low, high])
        };
        let [_, _, width, _] = data[first.detail as usize];
        let color = color_at(first.detail);
        let mut points = vec![first.a];
        points.extend(segments.iter().map(|segment| segment.b));
        let bounds = Rect::around(points.iter().copied());

        let first_line = self.lines.len() as u32;
        let ink = if first.flags & flags::SHADED == 0 {
            if ends == Ends::Closed {
                points.pop();
            }
            self.add_line(&points, ends, f32::INFINITY);
            Ink::Stroke { color, width, ends }
        } else {
            // Each point has its colour, so none can be left out.
            self.add_line(&points, Ends::Open, f32::NEG_INFINITY);
            let mut colors = vec![color];
            colors.extend(segments.iter().map(|segment| color_at(segment.detail + 1)));
            Ink::Shaded {
                colors,
                width,
                ends,
            }
        };
        self.add_part(ink, bounds, first_line);
    }

    fn add_line(&mut self, points: &[Vec2], ends: Ends, leeway: f32) {
        let start = self.points.len();
        let again = points.first().filter(|_| ends == Ends::Closed);
        self.points
            .extend(points.iter().chain(again).map(|&at| Point::fixed(at)));
        weigh(&mut self.points[start..], leeway);
        self.points.truncate(start + points.len());
        self.lines.push(start as u32..self.points.len() as u32);
    }

    fn add_part(&mut self, ink: Ink, bounds: Rect, first_line: u32) {
        let lines = first_line..self.lines.len() as u32;
        self.all.push(Part { ink, bounds, lines });
    }
}

#[inline]
fn slice<'a, T>(all: &'a [T], range: &Range<u32>) -> &'a [T] {
    &all[range.start as usize..range.end as usize]
}
