//! Laying out text.

mod font;
#[cfg(feature = "truetype")]
mod truetype;

#[cfg(feature = "truetype")]
pub use truetype::Font;

use crate::{Canvas, Color, Stroke};
use font::{CAP_HEIGHT, GAP, Glyph};
use glam::{Vec2, vec2};
use std::fmt::{Display, Write};

/// The distance between baselines, in capital heights.
const LINE_SPACING: f32 = 1.8;

/// Which part of each line lies at the text's position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Align {
    /// Its left end.
    #[default]
    Left,
    /// Its middle.
    Center,
    /// Its right end.
    Right,
}

/// How text is drawn. The built-in stroke font covers ASCII and Latin-1.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    size: f32,
    color: Color,
    weight: f32,
    spacing: f32,
    align: Align,
    wrap: f32,
    revealed: usize,
    /// A font, and whether it goes before the stroke font.
    #[cfg(feature = "truetype")]
    font: Option<(&'a Font, bool)>,
    #[cfg(not(feature = "truetype"))]
    #[expect(
        dead_code,
        reason = "it keeps the lifetime the same with and without the feature"
    )]
    font: Option<&'a ()>,
}

/// A character in whichever font has it.
#[cfg_attr(
    feature = "truetype",
    expect(
        clippy::large_enum_variant,
        reason = "a box would allocate for each letter"
    )
)]
enum Letter<'a> {
    Strokes(Glyph, std::marker::PhantomData<&'a ()>),
    #[cfg(feature = "truetype")]
    Outline(truetype::Outline<'a>),
}

impl<'a> Text<'a> {
    /// Text whose capitals are `size` canvas units tall.
    pub const fn new(size: f32, color: Color) -> Self {
        Self {
            size,
            color,
            weight: size * 0.11,
            spacing: 0.0,
            align: Align::Left,
            wrap: f32::INFINITY,
            revealed: usize::MAX,
            font: None,
        }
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

    /// Breaks lines at spaces so that none is wider than `width`; and within a word that alone is
    /// wider.
    #[must_use]
    pub const fn wrapped(self, width: f32) -> Self {
        Self {
            wrap: width,
            ..self
        }
    }

    /// Shows only the first so many characters, like a teletype. They stand where they will in the
    /// whole text.
    #[must_use]
    pub const fn revealed(self, characters: usize) -> Self {
        Self {
            revealed: characters,
            ..self
        }
    }

    /// Uses `font` for the characters that it has.
    #[cfg(feature = "truetype")]
    #[must_use]
    pub const fn font(self, font: &'a Font) -> Self {
        Self {
            font: Some((font, true)),
            ..self
        }
    }

    /// Uses `font` for the characters that the stroke font lacks.
    #[cfg(feature = "truetype")]
    #[must_use]
    pub const fn fallback(self, font: &'a Font) -> Self {
        Self {
            font: Some((font, false)),
            ..self
        }
    }

    /// The width of the longest line, and the height from the top of the first to the baseline of
    /// the last.
    pub fn measure(&self, text: &str) -> Vec2 {
        let (width, lines) = self
            .lines(text)
            .fold((0.0_f32, 0.0_f32), |(width, lines), line| {
                (width.max(self.width(line)), lines + 1.0)
            });
        vec2(
            width,
            ((lines - 1.0) * LINE_SPACING + 1.0).max(0.0) * self.size,
        )
    }

    fn width(&self, line: &str) -> f32 {
        (line
            .trim_end()
            .chars()
            .map(|character| self.advance(&self.letter(character)))
            .sum::<f32>()
            - self.gap())
        .max(0.0)
    }

    /// The lines, each with the space or line break that ends it.
    fn lines<'t>(&self, mut rest: &'t str) -> impl Iterator<Item = &'t str> {
        std::iter::from_fn(move || {
            let (mut pen, mut last_space) = (0.0, None);
            let end = rest.char_indices().find_map(|(index, character)| {
                if character == '\n' {
                    return Some(index + 1);
                }
                if self.wrap.is_finite() {
                    pen += self.advance(&self.letter(character));
                    last_space = if character == ' ' {
                        Some(index + 1)
                    } else {
                        last_space
                    };
                }
                (character != ' ' && index > 0 && pen - self.gap() > self.wrap)
                    .then(|| last_space.unwrap_or(index))
            });
            let line;
            (line, rest) = rest.split_at(end.unwrap_or(rest.len()));
            Some(line).filter(|line| !line.is_empty())
        })
    }

    fn letter(&self, character: char) -> Letter<'a> {
        let own = Glyph::of(if character.is_whitespace() {
            ' '
        } else {
            character
        });
        #[cfg(feature = "truetype")]
        if let Some(outline) = self
            .font
            .filter(|font| font.1 || own.is_none())
            .and_then(|font| font.0.outline(character))
        {
            return Letter::Outline(outline);
        }
        Letter::Strokes(own.unwrap_or(Glyph::MISSING), std::marker::PhantomData)
    }

    fn gap(&self) -> f32 {
        GAP * self.size / CAP_HEIGHT + self.spacing
    }

    fn advance(&self, letter: &Letter) -> f32 {
        match letter {
            Letter::Strokes(glyph, _) => glyph.width * self.size / CAP_HEIGHT + self.gap(),
            #[cfg(feature = "truetype")]
            Letter::Outline(outline) => outline.advance * self.size + self.spacing,
        }
    }
}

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
                    Letter::Outline(outline) => outline.draw(self, pen, style.size, style.color),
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
    use crate::{DrawList, Rect};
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
