//! Thin strokes as wide lines, for devices that draw in software.
//!
//! Such a device shades a whole block of 4x4 pixels for each triangle that touches it, and both
//! triangles of a thin quad touch nearly all of its blocks. A line is one primitive with four
//! sides. It is shaded as the quad would be, so the picture is the same, but a draw has only one
//! width.

use glam::Vec2;
use std::ops::Range;

/// The widest line, in pixels. The viewport reaches half as far beyond the image, since a line is
/// clipped by its middle.
pub(super) const WIDEST: f32 = 32.0;
/// A line this many pixels wider than it need be costs as much as a quad.
const SPREAD: f32 = 3.0;
/// A run that is fewer pixels long than this saves less than a draw costs. Each segment counts for
/// a little more.
const SHORTEST: f32 = 500.0;
const PER_SEGMENT: f32 = 10.0;
/// Shading this many pixels needlessly costs as much as a draw.
const WASTE: f32 = 1500.0;

/// Segments in a row that could be drawn as lines of one width.
#[derive(Clone, Copy)]
struct Run {
    start: u32,
    least: f32,
    most: f32,
    length: f32,
    /// The area that its segments need.
    area: f32,
}

impl Run {
    fn new(start: u32) -> Self {
        Self {
            start,
            least: f32::INFINITY,
            most: 0.0,
            length: 0.0,
            area: 0.0,
        }
    }

    /// The run with one more segment, unless that is better off in a draw of its own.
    fn with(self, size: Vec2) -> Option<Self> {
        let (width, length) = (size.x, size.y + PER_SEGMENT);
        let (least, most) = (self.least.min(width), self.most.max(width));
        let run = Self {
            least,
            most,
            length: self.length + length,
            area: self.area + width * length,
            ..self
        };
        (most <= WIDEST && most - least <= SPREAD && most * run.length - run.area <= WASTE)
            .then_some(run)
    }
}

/// Splits quads into runs, from the width and length that each would have as a line. A run that
/// comes with a width is to be drawn as lines.
pub(super) fn split(
    sizes: impl Iterator<Item = Option<Vec2>>,
    mut emit: impl FnMut(Range<u32>, Option<f32>),
) {
    let (mut done, mut count, mut run) = (0, 0, Run::new(0));
    for (index, size) in (0..).zip(sizes.chain([None])) {
        count = index;
        run = size.and_then(|size| run.with(size)).unwrap_or_else(|| {
            if run.length >= SHORTEST {
                if done < run.start {
                    emit(done..run.start, None);
                }
                emit(run.start..index, Some(run.most));
                done = index;
            }
            size.and_then(|size| Run::new(index).with(size))
                .unwrap_or(Run::new(index + 1))
        });
    }
    if done < count {
        emit(done..count, None);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_long_runs_of_a_like_width_become_lines() {
        let parts = [
            (3, None),
            (20, Some(2.0)),
            (20, Some(3.0)),
            (30, Some(9.0)),
            (5, Some(2.0)),
            (40, Some(99.0)),
        ];
        let mut runs = Vec::new();
        split(
            parts
                .into_iter()
                .flat_map(|(count, width)| vec![width.map(|width| Vec2::new(width, 10.0)); count]),
            |run, width| runs.push((run, width)),
        );
        assert_eq!(
            runs,
            [
                (0..3, None),
                (3..43, Some(3.0)),
                (43..73, Some(9.0)),
                (73..118, None)
            ]
        );
    }
}
