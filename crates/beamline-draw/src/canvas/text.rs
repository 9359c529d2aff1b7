//! Drawing text.

use super::Canvas;
use crate::text::font::CAP_HEIGHT;
use crate::text::layout::Letter;
use crate::{Stroke, Text};
use glam::Vec2;
use std::fmt::{Display, Write};

impl Canvas<'_> {
    /// Draws text with the top of its capitals at `position`. Pass `format_args!` to show numbers
    /// without allocating.
    pub fn text(&mut self, text: impl Display, position: Vec2, style: Text) {
        self.displayed_text(&text, position, &style);
    }

    fn displayed_text(&mut self, text: &dyn Display, position: Vec2, style: &Text) {
        let mut buffer = std::mem::take(&mut self.list.scratch.text);
        buffer.clear();
        // Only a faulty `Display` can fail here, and what it wrote until then is still worth
        // showing.
        let _ = write!(buffer, "{text}");
        let mut left_to_show = style.revealed;
        for (row, line) in style.lines(&buffer).enumerate() {
            let mut pen = position + style.line_offset(row, line);
            for character in line.chars().take(left_to_show) {
                let letter = style.letter(character);
                self.letter(&letter, pen, style);
                pen.x += style.advance(&letter);
                left_to_show -= 1;
            }
        }
        self.list.scratch.text = buffer;
    }

    #[inline]
    fn letter(&mut self, letter: &Letter, corner: Vec2, style: &Text) {
        match letter {
            Letter::Strokes(glyph, _) => {
                let stroke = Stroke::new(style.weight, style.color);
                let unit = style.size / CAP_HEIGHT;
                for points in glyph.strokes() {
                    self.polyline(points.map(|point| corner + point * unit), stroke);
                }
            }
            #[cfg(feature = "truetype")]
            Letter::Outline(outline) => {
                let mut path = std::mem::take(&mut self.list.scratch.glyph);
                if outline.trace(&mut path) {
                    let mut canvas = self.transformed(outline.transform(corner, style.size));
                    canvas.fill_path(&path, style.color);
                }
                self.list.scratch.glyph = path;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Align, Color, DrawList, Rect};
    use glam::{uvec2, vec2};

    fn drawn(text: &str, style: Text) -> Vec<Vec2> {
        let mut list = DrawList::default();
        list.begin(uvec2(800, 400))
            .text(text, vec2(400.0, 50.0), style);
        list.sheets[0]
            .primitives
            .iter()
            .flat_map(|segment| [segment.a, segment.b])
            .collect()
    }

    #[test]
    fn the_measured_size_is_the_drawn_size_in_each_alignment() {
        for (align, share) in [
            (Align::Left, 0.0),
            (Align::Center, 0.5),
            (Align::Right, 1.0),
        ] {
            let style = Text::new(20.0, Color::WHITE)
                .spacing(3.0)
                .aligned(align)
                .wrapped(200.0);
            let ink = Rect::around(drawn("HULL 100 OK ALL WELL\nGO", style));
            let size = style.measure("HULL 100 OK ALL WELL\nGO");
            assert!(size.x <= 200.0 && (size.y - 128.0).abs() < 1e-3, "{size}");
            let corner = vec2(400.0 - size.x * share, 50.0);
            assert!(ink.min.abs_diff_eq(corner, 1e-3), "{align:?}");
            assert!(ink.size().abs_diff_eq(size, 1e-3), "{align:?}");
        }
    }

    #[test]
    fn a_reveal_moves_nothing() {
        let style = Text::new(20.0, Color::WHITE)
            .aligned(Align::Center)
            .wrapped(90.0);
        let whole = drawn("ÜBER ALL ÉTÉ", style);
        let part = drawn("ÜBER ALL ÉTÉ", style.revealed(7));
        assert!(!part.is_empty() && part.len() < whole.len() && whole.starts_with(&part));
    }
}
