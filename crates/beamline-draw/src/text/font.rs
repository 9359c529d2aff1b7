//! The stroke font: from a character to its strokes and width.

use super::glyphs::{ACCENT_MIDDLE, ACCENTS, CROSSED_BOX, DOTLESS_I, DOTLESS_J, Place, strokes_of};
use glam::{Vec2, vec2};

/// The height of a capital, in font units.
pub(crate) const CAP_HEIGHT: f32 = 10.0;
/// The space between glyphs.
pub(super) const GAP: f32 = 2.6;

const SPACE_WIDTH: f32 = 3.0;
/// Equal widths keep a changing number still.
const DIGIT_WIDTH: f32 = 6.0;
/// How far an accent is raised to clear a capital, and a small letter.
const CAPITAL_LIFT: f32 = 3.6;
const SMALL_LIFT: f32 = 0.7;

/// The outline of one character.
#[derive(Clone, Copy)]
pub(crate) struct Glyph {
    strokes: &'static str,
    /// An accent's strokes, if it has one.
    accent: &'static str,
    accent_offset: Vec2,
    /// In font units, without the gap.
    pub(super) width: f32,
}

impl Glyph {
    /// For a character that no font has.
    const MISSING: Self = Self::plain(CROSSED_BOX, 6.0);

    const fn plain(strokes: &'static str, width: f32) -> Self {
        Self {
            strokes,
            accent: "",
            accent_offset: Vec2::ZERO,
            width,
        }
    }

    /// Any white space counts as a space.
    pub(super) fn find(character: char) -> Option<Self> {
        Self::of(if character.is_whitespace() {
            ' '
        } else {
            character
        })
    }

    pub(crate) fn or_missing(character: char) -> Self {
        Self::find(character).unwrap_or(Self::MISSING)
    }

    fn of(character: char) -> Option<Self> {
        let Some(strokes) = strokes_of(character) else {
            return Self::accented(character);
        };
        let width = match character {
            ' ' | '\u{a0}' => SPACE_WIDTH,
            '0'..='9' => DIGIT_WIDTH,
            _ => parse(strokes, Vec2::ZERO)
                .flatten()
                .fold(0.0, |width, point| point.x.max(width)),
        };
        Some(Self::plain(strokes, width))
    }

    fn accented(character: char) -> Option<Self> {
        let accent = ACCENTS
            .iter()
            .find(|accent| accent.accented.contains(character))?;
        let place = accent
            .accented
            .chars()
            .position(|accented| accented == character)?;
        let letter = accent.plain.chars().nth(place)?;
        let glyph = match (letter, accent.place) {
            ('i', Place::Over) => Self::plain(DOTLESS_I, 4.0),
            ('j', Place::Over) => Self::plain(DOTLESS_J, 4.0),
            _ => Self::of(letter)?,
        };
        let is_tall = letter.is_ascii_uppercase() || "hl".contains(letter);
        let middle = glyph.width * 0.5;
        let at = match accent.place {
            Place::Over if is_tall => vec2(middle, -CAPITAL_LIFT),
            Place::Over | Place::Under => vec2(middle, -SMALL_LIFT),
            Place::Foot => vec2(glyph.width.max(1.0), -SMALL_LIFT),
        };
        Some(Self {
            accent: accent.strokes,
            accent_offset: at - Vec2::X * ACCENT_MIDDLE,
            ..glyph
        })
    }

    /// Each stroke's points, in font units from the top left of a capital.
    pub(crate) fn strokes(self) -> impl Iterator<Item = impl Iterator<Item = Vec2>> {
        parse(self.strokes, Vec2::ZERO).chain(parse(self.accent, self.accent_offset))
    }
}

fn parse(strokes: &'static str, offset: Vec2) -> impl Iterator<Item = impl Iterator<Item = Vec2>> {
    strokes.split_ascii_whitespace().map(move |stroke| {
        let points = stroke.as_bytes().chunks_exact(2);
        points.map(move |point| vec2(hex_digit(point[0]), hex_digit(point[1])) + offset)
    })
}

#[inline]
fn hex_digit(byte: u8) -> f32 {
    let value = if byte <= b'9' {
        byte - b'0'
    } else {
        byte - b'a' + 10
    };
    f32::from(value)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashSet;

    #[test]
    fn every_character_of_latin_1_and_extended_a_has_a_well_formed_glyph_of_its_own() {
        let mut seen = HashSet::new();
        for character in (' '..='~').chain('\u{a0}'..='ſ').chain('Ș'..='ț') {
            let glyph = Glyph::of(character).unwrap_or_else(|| panic!("{character} is missing"));
            let is_valid = |stroke: &str| {
                stroke.len().is_multiple_of(2)
                    && stroke.bytes().all(|b| b"0123456789abcd".contains(&b))
            };
            assert!(
                glyph.strokes.split_ascii_whitespace().all(is_valid),
                "{character}"
            );
            assert!(
                seen.insert((glyph.strokes, glyph.accent)) || "\u{a0}\u{ad}Đ".contains(character),
                "{character}"
            );
        }
    }
}
