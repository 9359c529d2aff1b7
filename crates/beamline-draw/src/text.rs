//! Laying out text in the stroke font.

use crate::font::{CAP_HEIGHT, GAP, Glyph};
use crate::{Canvas, Color, Stroke};
use glam::{Vec2, vec2};
use std::fmt::{Display, Write};

/// The distance between baselines, in capital heights.
const LINE_SPACING: f32 = 1.8;

/// Which part of each line lies at the text's position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Align {
    /// Its left end.
    #[default]
    Left,
    /// Its middle.
    Center,
    /// Its right end.
    Right,
}

/// How text is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Text {
    size: f32,
    color: Color,
    weight: f32,
    spacing: f32,
    align: Align,
}

impl Text {
    /// Text whose capitals are `size` canvas units tall.
    pub const fn new(size: f32, color: Color) -> Self {
        Self { size, color, weight: size * 0.11, spacing: 0.0, align: Align::Left }
    }

    /// Sets the alignment.
    #[must_use]
    pub const fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Sets the width of the strokes, in canvas units.
    #[must_use]
    pub const fn weight(self, weight: f32) -> Self {
        Self { weight, ..self }
    }

    /// Adds space between letters, in canvas units.
    #[must_use]
    pub const fn spacing(self, spacing: f32) -> Self {
        Self { spacing, ..self }
    }

    /// The width of the longest line of `text`.
    pub fn width(&self, text: &str) -> f32 {
        let line = |line: &str| line.chars().map(|c| self.advance(Glyph::of(c))).sum::<f32>() - self.gap();
        text.lines().map(line).fold(0.0, f32::max)
    }

    fn unit(&self) -> f32 {
        self.size / CAP_HEIGHT
    }

    fn gap(&self) -> f32 {
        GAP * self.unit() + self.spacing
    }

    fn advance(&self, glyph: Glyph) -> f32 {
        glyph.width * self.unit() + self.gap()
    }
}

impl Canvas<'_> {
    /// Draws text with the top of its capitals at `position`. Pass `format_args!` to show numbers without allocating.
    pub fn text(&mut self, text: impl Display, position: Vec2, style: Text) {
        let mut buffer = std::mem::take(&mut self.list.text);
        buffer.clear();
        // Only a faulty `Display` can fail here, and what it wrote until then is still worth showing.
        let _ = write!(buffer, "{text}");
        let stroke = Stroke::new(style.weight, style.color);
        for (row, line) in buffer.lines().enumerate() {
            let indent = match style.align {
                Align::Left => 0.0,
                Align::Center => style.width(line) * 0.5,
                Align::Right => style.width(line),
            };
            let mut pen = position + vec2(-indent, row as f32 * LINE_SPACING * style.size);
            for glyph in line.chars().map(Glyph::of) {
                for points in glyph.strokes() {
                    self.polyline(points.map(|point| pen + point * style.unit()), stroke);
                }
                pen.x += style.advance(glyph);
            }
        }
        self.list.text = buffer;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{DrawList, Rect};
    use glam::uvec2;

    #[test]
    fn the_measured_width_is_the_drawn_width_in_each_alignment() {
        for (align, share) in [(Align::Left, 0.0), (Align::Center, 0.5), (Align::Right, 1.0)] {
            let style = Text::new(20.0, Color::WHITE).spacing(3.0).aligned(align);
            let mut list = DrawList::default();
            list.begin(uvec2(800, 200)).text(format_args!("HULL {} OK", 100), vec2(400.0, 50.0), style);
            let ink =
                list.primitives.iter().flat_map(|segment| [segment.a, segment.b]).fold(Rect::EMPTY, Rect::including);
            let width = style.width("HULL 100 OK");
            assert!(ink.min.abs_diff_eq(vec2(400.0 - width * share, 50.0), 1e-3), "{align:?}");
            assert!(ink.size().abs_diff_eq(vec2(width, 20.0), 1e-3), "{align:?}");
        }
    }
}
