//! Drawing text.

use super::Canvas;
use crate::text::font::CAP_HEIGHT;
use crate::text::layout::{LINE_SPACING, Letter};
use crate::{Align, Stroke, Text};
use glam::{Vec2, vec2};
use std::fmt::{Display, Write};

impl Canvas<'_> {
    /// Draws text with the top of its capitals at `position`. Pass `format_args!` to show numbers
    /// without allocating.
    pub fn text(&mut self, text: impl Display, position: Vec2, style: Text) {
        let mut buffer = std::mem::take(&mut self.list.scratch.text);
        buffer.clear();
        // Only a faulty `Display` can fail here, and what it wrote until then is still worth
        // showing.
        let _ = write!(buffer, "{text}");
        let (stroke, mut left) = (Stroke::new(style.weight, style.color), style.revealed);
        for (row, line) in style.lines(&buffer).enumerate() {
            let indent = match style.align {
                Align::Left => 0.0,
                Align::Center => style.width(line) * 0.5,
                Align::Right => style.width(line),
            };
            let mut pen = position + vec2(-indent, row as f32 * LINE_SPACING * style.size);
            for letter in line
                .chars()
                .take(left)
                .map(|character| style.letter(character))
            {
                match &letter {
                    Letter::Strokes(glyph, _) => {
                        let unit = style.size / CAP_HEIGHT;
                        glyph.strokes().for_each(|points| {
                            self.polyline(points.map(|point| pen + point * unit), stroke)
                        });
                    }
                    #[cfg(feature = "truetype")]
                    Letter::Outline(outline) => {
                        let mut path = std::mem::take(&mut self.list.scratch.glyph);
                        if outline.trace(&mut path) {
                            self.transformed(outline.transform(pen, style.size))
                                .fill_path(&path, style.color);
                        }
                        self.list.scratch.glyph = path;
                    }
                }
                pen.x += style.advance(&letter);
                left -= 1;
            }
        }
        self.list.scratch.text = buffer;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Color, DrawList, Rect};
    use glam::uvec2;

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
            let ink = drawn("HULL 100 OK ALL WELL\nGO", style)
                .into_iter()
                .fold(Rect::EMPTY, Rect::including);
            let size = style.measure("HULL 100 OK ALL WELL\nGO");
            assert!(size.x <= 200.0 && (size.y - 128.0).abs() < 1e-3, "{size}");
            assert!(
                ink.min
                    .abs_diff_eq(vec2(400.0 - size.x * share, 50.0), 1e-3)
                    && ink.size().abs_diff_eq(size, 1e-3),
                "{align:?}"
            );
        }
    }

    #[test]
    fn lines_break_at_spaces_and_else_inside_words() {
        let lines = |width| {
            Text::new(10.0, Color::WHITE)
                .wrapped(width)
                .lines("AB CD EFGHK\n\nL")
                .collect::<Vec<_>>()
        };
        assert_eq!(lines(38.0), ["AB CD ", "EFGH", "K\n", "\n", "L"]);
        assert_eq!(lines(0.0).concat(), "AB CD EFGHK\n\nL");
    }

    #[test]
    fn a_reveal_moves_nothing() {
        let style = Text::new(20.0, Color::WHITE)
            .aligned(Align::Center)
            .wrapped(90.0);
        let (whole, part) = (
            drawn("ÜBER ALL ÉTÉ", style),
            drawn("ÜBER ALL ÉTÉ", style.revealed(7)),
        );
        assert!(!part.is_empty() && part.len() < whole.len() && whole.starts_with(&part));
    }
}
