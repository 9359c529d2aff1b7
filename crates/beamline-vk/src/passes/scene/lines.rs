//! Thin strokes as wide lines, for devices that draw in software.
//!
//! Such a device shades a whole block of 4x4 pixels for each triangle that touches it, and both
//! triangles of a thin quad touch nearly all of its blocks. A line is one primitive with four
//! sides. It is shaded as the quad would be, so the picture is the same, but a draw has only one
//! width.

use crate::device::Device;
use crate::passes::recorder::Recorder;
use glam::UVec2;
use std::ops::Range;

/// The widest line, in pixels.
const WIDEST: f32 = 32.0;
/// How far the viewport has to reach beyond the image, since a line is clipped by its middle.
pub(super) const MARGIN: f32 = WIDEST * 0.5;
/// A line this many pixels wider than it need be costs as much as a quad.
const MAX_EXTRA_WIDTH: f32 = 3.0;
/// A run that is fewer pixels long than this saves less than a draw costs.
const SHORTEST_RUN: f32 = 500.0;
/// Each segment counts for this many pixels more than its length.
const SEGMENT_COST: f32 = 10.0;
/// Shading this many pixels needlessly costs as much as a draw.
const MAX_WASTE: f32 = 1500.0;

/// Whether the device is to draw lines in a picture of this size.
pub(super) fn are_used(device: &Device, size: UVec2) -> bool {
    let limits = device.limits();
    let [_, widest] = limits.line_width_range;
    let largest_viewport = UVec2::from(limits.max_viewport_dimensions).as_vec2();
    let viewport = size.as_vec2() + WIDEST;
    device.adapter.draws_lines && widest >= WIDEST && viewport.cmple(largest_viewport).all()
}

/// Draws these of the frame's segments as lines.
///
/// # Safety
/// Lines [`are_used`], a pass is open with their pipeline bound, and the segments were uploaded.
pub(super) unsafe fn draw(recorder: &Recorder, segments: Range<u32>, width: f32) {
    let device = recorder.device;
    let vertices = segments.len() as u32 * 2;
    // SAFETY: the caller's promise.
    unsafe {
        device.cmd_set_line_width(recorder.commands, width);
        device.cmd_draw(recorder.commands, vertices, 1, segments.start * 2, 0);
    }
}

/// The pixels that a segment needs as a line.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub(super) width: f32,
    pub(super) length: f32,
}

/// How some primitives in a row are best drawn.
#[derive(Debug, PartialEq)]
pub(super) enum Part {
    Quads(Range<u32>),
    Lines { segments: Range<u32>, width: f32 },
}

/// Segments in a row that could be drawn as lines of one width.
#[derive(Clone, Copy)]
struct Run {
    start: u32,
    end: u32,
    narrowest: f32,
    widest: f32,
    length: f32,
    /// The area that its segments need.
    area: f32,
}

impl Run {
    fn empty_at(start: u32) -> Self {
        Self {
            start,
            end: start,
            narrowest: f32::INFINITY,
            widest: 0.0,
            length: 0.0,
            area: 0.0,
        }
    }

    /// The run with one more primitive, unless that is no line or is better off in another draw.
    fn with(self, line: Option<Line>) -> Option<Self> {
        let line = line?;
        let length = line.length + SEGMENT_COST;
        let run = Self {
            start: self.start,
            end: self.end + 1,
            narrowest: self.narrowest.min(line.width),
            widest: self.widest.max(line.width),
            length: self.length + length,
            area: self.area + line.width * length,
        };
        let pays = run.widest <= WIDEST
            && run.widest - run.narrowest <= MAX_EXTRA_WIDTH
            && run.widest * run.length - run.area <= MAX_WASTE;
        pays.then_some(run)
    }
}

/// Splits primitives into parts, in order, from the line that each would be if it is a segment.
pub(super) fn split(lines: impl Iterator<Item = Option<Line>>, mut emit: impl FnMut(Part)) {
    let mut emitted = 0;
    let mut finish = |run: Run| {
        if run.length >= SHORTEST_RUN {
            if emitted < run.start {
                emit(Part::Quads(emitted..run.start));
            }
            emit(Part::Lines {
                segments: run.start..run.end,
                width: run.widest,
            });
            emitted = run.end;
        }
    };
    let mut run = Run::empty_at(0);
    for line in lines {
        if let Some(longer) = run.with(line) {
            run = longer;
            continue;
        }
        finish(run);
        let next = Run::empty_at(run.end).with(line);
        run = next.unwrap_or(Run::empty_at(run.end + 1));
    }
    finish(run);
    if emitted < run.end {
        emit(Part::Quads(emitted..run.end));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn segments(count: usize, width: f32) -> Vec<Option<Line>> {
        let length = 10.0;
        vec![Some(Line { width, length }); count]
    }

    #[test]
    fn only_long_runs_of_a_like_width_become_lines() {
        let primitives = [
            vec![None; 3],
            segments(20, 2.0),
            segments(20, 3.0),
            segments(30, 9.0),
            segments(5, 2.0),
            segments(40, 99.0),
        ];
        let mut parts = Vec::new();
        split(primitives.into_iter().flatten(), |part| parts.push(part));
        let lines = |segments, width| Part::Lines { segments, width };
        assert_eq!(
            parts,
            [
                Part::Quads(0..3),
                lines(3..43, 3.0),
                lines(43..73, 9.0),
                Part::Quads(73..118)
            ]
        );
    }
}
