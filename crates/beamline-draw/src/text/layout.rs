//! Laying out text.

use super::font::{CAP_HEIGHT, GAP, Glyph};
#[cfg(feature = "truetype")]
use super::truetype::{self, Font};
use crate::Color;
use glam::{Vec2, vec2};

/// The distance between baselines, in capital heights.
const LINE_SPACING: f32 = 1.8;
/// The width of the strokes unless it is set, in capital heights.
const USUAL_WEIGHT: f32 = 0.11;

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
    pub(crate) size: f32,
    pub(crate) color: Color,
    pub(crate) weight: f32,
    spacing: f32,
    align: Align,
    wrap: f32,
    pub(crate) revealed: usize,
    #[cfg(feature = "truetype")]
    font: Option<OtherFont<'a>>,
    #[cfg(not(feature = "truetype"))]
    #[expect(
        dead_code,
        reason = "it keeps the lifetime the same with and without the feature"
    )]
    font: Option<&'a ()>,
}

/// A font that is used beside the stroke font.
#[cfg(feature = "truetype")]
#[derive(Clone, Copy, Debug)]
enum OtherFont<'a> {
    Preferred(&'a Font),
    Fallback(&'a Font),
}

/// A character in whichever font has it.
#[cfg_attr(
    feature = "truetype",
    expect(
        clippy::large_enum_variant,
        reason = "a box would allocate for each letter"
    )
)]
pub(crate) enum Letter<'a> {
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
            weight: size * USUAL_WEIGHT,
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
            font: Some(OtherFont::Preferred(font)),
            ..self
        }
    }

    /// Uses `font` for the characters that the stroke font lacks.
    #[cfg(feature = "truetype")]
    #[must_use]
    pub const fn fallback(self, font: &'a Font) -> Self {
        Self {
            font: Some(OtherFont::Fallback(font)),
            ..self
        }
    }

    /// The width of the longest line, and the height from the top of the first to the baseline of
    /// the last.
    pub fn measure(&self, text: &str) -> Vec2 {
        let mut width = 0.0_f32;
        let mut lines = 0.0_f32;
        for line in self.lines(text) {
            width = width.max(self.width(line));
            lines += 1.0;
        }
        let capitals_tall = ((lines - 1.0) * LINE_SPACING + 1.0).max(0.0);
        vec2(width, capitals_tall * self.size)
    }

    /// From the text's position to where the line in this row starts.
    pub(crate) fn line_offset(&self, row: usize, line: &str) -> Vec2 {
        let indent = match self.align {
            Align::Left => 0.0,
            Align::Center => self.width(line) * 0.5,
            Align::Right => self.width(line),
        };
        vec2(-indent, row as f32 * LINE_SPACING * self.size)
    }

    fn width(&self, line: &str) -> f32 {
        let characters = line.trim_end().chars();
        let advances = characters.map(|character| self.advance(&self.letter(character)));
        (advances.sum::<f32>() - self.gap()).max(0.0)
    }

    /// The lines, each with the space or line break that ends it.
    pub(crate) fn lines<'t>(&self, mut rest: &'t str) -> impl Iterator<Item = &'t str> {
        std::iter::from_fn(move || {
            let (line, after) = rest.split_at(self.end_of_first_line(rest));
            rest = after;
            (!line.is_empty()).then_some(line)
        })
    }

    /// In bytes. A line has at least one character, however narrow the wrap.
    fn end_of_first_line(&self, text: &str) -> usize {
        let mut pen = 0.0;
        let mut after_last_space = None;
        for (index, character) in text.char_indices() {
            if character == '\n' {
                return index + 1;
            }
            if self.wrap.is_finite() {
                pen += self.advance(&self.letter(character));
                if character == ' ' {
                    after_last_space = Some(index + 1);
                }
            }
            if character != ' ' && index > 0 && pen - self.gap() > self.wrap {
                return after_last_space.unwrap_or(index);
            }
        }
        text.len()
    }

    pub(crate) fn letter(&self, character: char) -> Letter<'a> {
        let own = if character.is_whitespace() {
            Glyph::of(' ')
        } else {
            Glyph::of(character)
        };
        #[cfg(feature = "truetype")]
        {
            let outline = match self.font {
                Some(OtherFont::Preferred(font)) => font.outline(character),
                Some(OtherFont::Fallback(font)) if own.is_none() => font.outline(character),
                _ => None,
            };
            if let Some(outline) = outline {
                return Letter::Outline(outline);
            }
        }
        Letter::Strokes(own.unwrap_or(Glyph::MISSING), std::marker::PhantomData)
    }

    fn gap(&self) -> f32 {
        GAP * self.size / CAP_HEIGHT + self.spacing
    }

    pub(crate) fn advance(&self, letter: &Letter) -> f32 {
        match letter {
            Letter::Strokes(glyph, _) => glyph.width * self.size / CAP_HEIGHT + self.gap(),
            #[cfg(feature = "truetype")]
            Letter::Outline(outline) => outline.advance * self.size + self.spacing,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
}
