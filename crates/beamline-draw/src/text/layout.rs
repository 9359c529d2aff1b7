//! Laying out text.

use super::font::{CAP_HEIGHT, GAP, Glyph};
#[cfg(feature = "truetype")]
use super::{Font, setting::Options, shaping::Manner};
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

/// How text is drawn. The built-in stroke font covers ASCII, Latin-1 and Latin Extended-A.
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

    /// The height of its capitals.
    pub const fn size(&self) -> f32 {
        self.size
    }

    /// Its colour.
    pub const fn color(&self) -> Color {
        self.color
    }

    /// How it is aligned.
    pub const fn alignment(&self) -> Align {
        self.align
    }

    /// The width of the longest line, and the height from the top of the first to the baseline of
    /// the last.
    pub fn measure(&self, text: &str) -> Vec2 {
        #[cfg(feature = "truetype")]
        if let Some((font, options)) = self.setting() {
            return font.with_page(text, options, |page| {
                self.extent(page.lines().iter().map(|line| line.width * self.size))
            });
        }
        self.extent(self.lines(text).map(|line| self.width(line)))
    }

    fn extent(&self, line_widths: impl Iterator<Item = f32>) -> Vec2 {
        let mut width = 0.0_f32;
        let mut lines = 0.0_f32;
        for line_width in line_widths {
            width = width.max(line_width);
            lines += 1.0;
        }
        let capitals_tall = ((lines - 1.0) * LINE_SPACING + 1.0).max(0.0);
        vec2(width, capitals_tall * self.size)
    }

    /// From the text's position to the top of a caret that stands before the byte at `index`, or at
    /// the end.
    pub fn caret(&self, text: &str, index: usize) -> Vec2 {
        let index = text.floor_char_boundary(index);
        let after_last_break = |row: usize| {
            let is_on_new_line = index == text.len() && text.ends_with('\n');
            is_on_new_line.then(|| self.line_offset(row + 1, 0.0))
        };
        #[cfg(feature = "truetype")]
        if let Some((font, options)) = self.setting() {
            return font.with_page(text, options, |page| {
                let (row, along) = page.caret(index);
                let width = page.lines().get(row).map_or(0.0, |line| line.width);
                let start = self.line_offset(row, width * self.size);
                after_last_break(row).unwrap_or(start + Vec2::X * along * self.size)
            });
        }
        let mut start = 0;
        for (row, line) in self.lines(text).enumerate() {
            let end = start + line.len();
            if index < end || end == text.len() {
                let along = self.advance_over(&text[start..index]) - self.gap() * 0.5;
                let caret = self.line_offset(row, self.width(line)) + Vec2::X * along;
                return after_last_break(row).unwrap_or(caret);
            }
            start = end;
        }
        Vec2::ZERO
    }

    /// The TrueType font, if it has one, and how text is set in that.
    #[cfg(feature = "truetype")]
    pub(crate) fn setting(&self) -> Option<(&'a Font, Options)> {
        let (font, prefers_strokes) = match self.font? {
            OtherFont::Preferred(font) => (font, false),
            OtherFont::Fallback(font) => (font, true),
        };
        let in_capitals = |length: f32, otherwise| {
            Some(length / self.size)
                .filter(|length| length.is_finite())
                .unwrap_or(otherwise)
        };
        let manner = Manner {
            prefers_strokes,
            spacing: in_capitals(self.spacing, 0.0),
        };
        let wrap = in_capitals(self.wrap, f32::INFINITY);
        Some((font, Options { manner, wrap }))
    }

    /// From the text's position to where a line of this width starts, in this row.
    pub(crate) fn line_offset(&self, row: usize, width: f32) -> Vec2 {
        let indent = match self.align {
            Align::Left => 0.0,
            Align::Center => width * 0.5,
            Align::Right => width,
        };
        vec2(-indent, row as f32 * LINE_SPACING * self.size)
    }

    /// The same for a line in the stroke font.
    pub(crate) fn start_of(&self, row: usize, line: &str) -> Vec2 {
        let is_indented = self.align != Align::Left;
        self.line_offset(row, if is_indented { self.width(line) } else { 0.0 })
    }

    fn width(&self, line: &str) -> f32 {
        (self.advance_over(line.trim_end()) - self.gap()).max(0.0)
    }

    fn advance_over(&self, text: &str) -> f32 {
        text.chars()
            .map(|character| self.advance(&Glyph::or_missing(character)))
            .sum()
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
                pen += self.advance(&Glyph::or_missing(character));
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

    fn gap(&self) -> f32 {
        GAP * self.size / CAP_HEIGHT + self.spacing
    }

    pub(crate) fn advance(&self, glyph: &Glyph) -> f32 {
        glyph.width * self.size / CAP_HEIGHT + self.gap()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_caret_stands_between_letters_and_follows_a_line_break() {
        let style = Text::new(10.0, Color::WHITE);
        let carets = [0, 1, 3, 4, 99].map(|index| style.caret("HH\nH\n", index));
        let expected = [
            (-1.3, 0.0),
            (7.3, 0.0),
            (-1.3, 18.0),
            (7.3, 18.0),
            (0.0, 36.0),
        ];
        for (caret, expected) in carets.into_iter().zip(expected) {
            assert!(caret.abs_diff_eq(expected.into(), 1e-4), "{caret}");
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
}
