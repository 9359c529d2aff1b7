//! Drawing text.

use super::Canvas;
use crate::text::font::{CAP_HEIGHT, Glyph};
#[cfg(feature = "truetype")]
use crate::text::{Font, setting::Page, shaping::Ink};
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
        self.written_text(&buffer, position, style);
        self.list.scratch.text = buffer;
    }

    fn written_text(&mut self, text: &str, position: Vec2, style: &Text) {
        #[cfg(feature = "truetype")]
        if let Some((font, options)) = style.setting() {
            let hidden = text.char_indices().nth(style.revealed);
            let shown = hidden.map_or(text.len(), |(index, _)| index);
            font.with_page(text, options, |page| {
                self.page(page, font, shown, position, style)
            });
            return;
        }
        let mut left_to_show = style.revealed;
        for (row, line) in style.lines(text).enumerate() {
            let mut pen = position + style.start_of(row, line);
            for character in line.chars().take(left_to_show) {
                let glyph = Glyph::or_missing(character);
                self.stroked_letter(&glyph, pen, style);
                pen.x += style.advance(&glyph);
                left_to_show -= 1;
            }
        }
    }

    #[inline]
    fn stroked_letter(&mut self, glyph: &Glyph, corner: Vec2, style: &Text) {
        let stroke = Stroke::new(style.weight, style.color);
        let unit = style.size / CAP_HEIGHT;
        for points in glyph.strokes() {
            self.polyline(points.map(|point| corner + point * unit), stroke);
        }
    }

    /// Draws the glyphs that start in the first `shown` bytes.
    #[cfg(feature = "truetype")]
    fn page(&mut self, page: &Page, font: &Font, shown: usize, position: Vec2, style: &Text) {
        let mut path = std::mem::take(&mut self.list.scratch.glyph);
        for (row, line) in page.lines().iter().enumerate() {
            let start = position + style.line_offset(row, line.width * style.size);
            for (glyph, pen) in page
                .glyphs(line)
                .filter(|(glyph, _)| glyph.bytes.start < shown)
            {
                let corner = start + (Vec2::X * pen + glyph.offset) * style.size;
                match &glyph.ink {
                    Ink::Strokes(glyph) => self.stroked_letter(glyph, corner, style),
                    Ink::Outline(id) if font.trace(*id, &mut path) => {
                        let mut canvas = self.transformed(font.transform(corner, style.size));
                        canvas.fill_path(&path, style.color);
                    }
                    Ink::Outline(_) => {}
                }
            }
        }
        self.list.scratch.glyph = path;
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
