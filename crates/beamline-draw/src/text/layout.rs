//! Laying out text.

use super::font::{CAP_HEIGHT, GAP, Glyph};
#[cfg(feature = "truetype")]
use super::truetype::{self, Font};
use crate::Color;
use glam::{Vec2, vec2};

/// The distance between baselines, in capital heights.
pub(crate) const LINE_SPACING: f32 = 1.8;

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
    pub(crate) spacing: f32,
    pub(crate) align: Align,
    pub(crate) wrap: f32,
    pub(crate) revealed: usize,
    /// A font, and whether it goes before the stroke font.
    #[cfg(feature = "truetype")]
    pub(crate) font: Option<(&'a Font, bool)>,
    #[cfg(not(feature = "truetype"))]
    #[expect(
        dead_code,
        reason = "it keeps the lifetime the same with and without the feature"
    )]
    pub(crate) font: Option<&'a ()>,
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

    pub(crate) fn width(&self, line: &str) -> f32 {
        (line
            .trim_end()
            .chars()
            .map(|character| self.advance(&self.letter(character)))
            .sum::<f32>()
            - self.gap())
        .max(0.0)
    }

    /// The lines, each with the space or line break that ends it.
    pub(crate) fn lines<'t>(&self, mut rest: &'t str) -> impl Iterator<Item = &'t str> {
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

    pub(crate) fn letter(&self, character: char) -> Letter<'a> {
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

    pub(crate) fn advance(&self, letter: &Letter) -> f32 {
        match letter {
            Letter::Strokes(glyph, _) => glyph.width * self.size / CAP_HEIGHT + self.gap(),
            #[cfg(feature = "truetype")]
            Letter::Outline(outline) => outline.advance * self.size + self.spacing,
        }
    }
}
