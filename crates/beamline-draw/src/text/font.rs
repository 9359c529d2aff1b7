//! The stroke font.
//!
//! A glyph is strokes separated by spaces, and a stroke is points of two hexadecimal digits: x,
//! then y. Capitals run from y = 0 to the baseline at a (10); small letters start at 3 and descend
//! to d. One point is a dot.

use glam::{Vec2, vec2};

/// The height of a capital, in font units.
pub(crate) const CAP_HEIGHT: f32 = 10.0;
/// The space between glyphs.
pub(crate) const GAP: f32 = 2.6;

const SPACE_WIDTH: u8 = 3;
const DIGIT_WIDTH: u8 = 6;

/// Printable ASCII, from the space on.
#[rustfmt::skip]
const ASCII: [&str; 95] = [
    "", "0006 0a", "0003 3033",                                                                     // ! "
    "211a 615a 0474 0777", "625111020415556668591908 303a", "0a70 0020230300 57777a5a57",           // # $ %
    "7a13112040515307091a4a76", "0003", "2002082a",                                                 // & ' (
    "0022280a", "3137 0266 6206", "3238 0565",                                                      // ) * +
    "191a0c", "0545", "0a",                                                                         // , - .
    "0a50", "105061695a1a090110 4327", "12303a 1a5a",                                               // / 0 1
    "0110506164070a6a", "01105061635424 5465695a1a09", "5a5040060767",                              // 2 3 4
    "6000045465695a1a09", "501001091a5a69655404", "0060622a",                                       // 5 6 7
    "1403011050616354 1405091a5a69655414", "1a5a6961501001051666", "04 09",                         // 8 9 :
    "14 191a0c", "520558", "0464 0767",                                                             // ; < =
    "025508", "01105061633537 3a", "5333242637778681701001091a6a",                                  // > ? @
    "0a022040626a 0666", "0a005061635404 5465695a0a", "61501001091a5a69",                           // A B C
    "004062684a0a00", "60000a6a 0545", "60000a 0545",                                               // D E F
    "61501001091a5a696535", "000a 606a 0565", "0040 202a 0a4a",                                     // G H I
    "3060695a1a0907", "000a 602505 256a", "000a6a",                                                 // J K L
    "0a0045808a", "0a006a60", "105061695a1a090110",                                                 // M N O
    "0a005061655606", "105061695a1a090110 376b", "0a005061645505 356a",                             // P Q R
    "6150100104155566695a1a09", "0060 303a", "00091a5a6960",                                        // S T U
    "003a60", "000a458a80", "006a 600a",                                                            // V W X
    "003560 353a", "006061090a6a", "20000a2a",                                                      // Y Z [
    "005a", "00202a0a", "033063",                                                                   // \ ] ^
    "0b6b", "0022", "1343545a1a09071656",                                                           // _ ` a
    "000a4a59544303", "531304091a5a", "505a1a09041353",                                             // b c d
    "065654431304091a5a", "4020111a 0343", "5a1a090413535c4d1d",                                    // e f g
    "000a 0343545a", "00 030a", "20 232c1d0d",                                                      // h i j
    "000a 431606 165a", "00091a2a", "0a0373848a 434a",                                              // k l m
    "0a0343545a", "134354594a1a090413", "0d034354594a0a",                                           // n o p
    "5d531304091a5a", "030a 052343", "53130405164657594a0a",                                        // q r s
    "11192a4a 0343", "03091a5a53", "033a63",                                                        // t u v
    "032a456a83", "035a 530a", "03091a5a 535c4d1d",                                                 // w x y
    "03530a5a", "302011140516192a3a", "000b",                                                       // z { |
    "001021243526291a0a", "061525475766",                                                           // } ~
];

/// Latin-1 from the no-break space on, and some common punctuation. The accented letters are made
/// from their parts instead.
#[rustfmt::skip]
const EXTRAS: &[(char, &str)] = &[
    ('\u{a0}', ""), ('¡', "03 070d"), ('¢', "531304081959 313b"), ('£', "6150302119 0a6a 0545"), ('¤', "244455574828171524 0314 6354 0918 6958"),
    ('¥', "003560 353a 1555 1757"), ('¦', "0004 070b"), ('§', "50100113445647 1304061747594a0a"), ('¨', "00 30"),
    ('©', "206082886a2a080220 633324263767"), ('ª', "0030414414031242 0646"), ('«', "330638 633668"), ('¬', "056568"),
    ('\u{ad}', "0545"), ('®', "206082886a2a080220 3732526354 3545 4567"), ('¯', "0050"), ('°', "102031322313020110"),
    ('±', "3137 0464 0a6a"), ('²', "011020310535"), ('³', "00302233342505"), ('´', "2002"), ('µ', "030d 091a5a53"),
    ('¶', "3a301001041535 30505a"), ('·', "05"), ('¸', "1a2c0d"), ('¹', "011015"), ('º', "103041433414030110 0646"),
    ('»', "033608 336638"), ('¼', "011015 1a70 8a856898"), ('½', "011015 1a70 667585966a9a"), ('¾', "00302233342505 2a80 9a9578a8"),
    ('¿', "33 36380a0c1d5d6c"), ('Æ', "0a022090 404a9a 0646 4585"), ('Ð', "105072785a1a10 0535"), ('×', "1357 5317"),
    ('Ø', "105061695a1a090110 600a"), ('Þ', "000a 025263675808"), ('ß', "0a01103041432456594a2a"), ('æ', "1333444a1a0907168684735344 495a8a"),
    ('ð', "2053594a1a09051454 1240"), ('÷', "0565 32 38"), ('ø', "134354594a1a090413 530a"), ('þ', "000d 034354594a0a"),
    ('‘', "100103"), ('’', "101203"), ('“', "100103 403133"), ('”', "101203 404233"), ('–', "0565"), ('—', "05a5"), ('…', "0a 3a 6a"),
    ('€', "71603021293a6a79 0454 0656"), ('•', "1425160514"), ('←', "8505 320538"), ('→', "0585 528558"), ('↑', "3a30 033063"), ('↓', "303a 073a67"),
];

/// The accented letters of Latin-1, by the accent's strokes as they stand over a small letter,
/// centred on x = 2.
const ACCENTED: [(&str, &str, &str); 7] = [
    ("1032", "ÀÈÌÒÙàèìòù", "AEIOUaeiou"),
    ("3012", "ÁÉÍÓÚÝáéíóúý", "AEIOUYaeiouy"),
    ("022042", "ÂÊÎÔÛâêîôû", "AEIOUaeiou"),
    ("02113241", "ÃÑÕãñõ", "ANOano"),
    ("01 41", "ÄËÏÖÜäëïöüÿ", "AEIOUaeiouy"),
    ("2031221120", "Åå", "Aa"),
    ("2b3c1e", "Çç", "Cc"),
];

/// The outline of one character.
#[derive(Clone, Copy)]
pub(crate) struct Glyph {
    strokes: &'static str,
    /// An accent's strokes, and how far they are moved.
    accent: (&'static str, Vec2),
    /// In font units, without the gap.
    pub(crate) width: f32,
}

impl Glyph {
    /// A crossed box, for a character that no font has.
    pub(crate) const MISSING: Self = Self {
        strokes: "00606a0a00 006a 600a",
        accent: ("", Vec2::ZERO),
        width: 6.0,
    };

    pub(crate) fn of(character: char) -> Option<Self> {
        let ascii = (character as usize)
            .checked_sub(' ' as usize)
            .and_then(|index| ASCII.get(index));
        let Some(&strokes) = ascii.or_else(|| {
            EXTRAS
                .iter()
                .find(|extra| extra.0 == character)
                .map(|extra| &extra.1)
        }) else {
            return Self::accented(character);
        };
        let width = match character {
            ' ' | '\u{a0}' => SPACE_WIDTH.into(),
            // Equal widths keep a changing number still.
            '0'..='9' => DIGIT_WIDTH.into(),
            _ => parse(strokes, Vec2::ZERO)
                .flatten()
                .fold(0.0, |width, point| point.x.max(width)),
        };
        Some(Self {
            strokes,
            accent: ("", Vec2::ZERO),
            width,
        })
    }

    fn accented(character: char) -> Option<Self> {
        let (accent, letter) = ACCENTED.iter().find_map(|(accent, accented, letters)| {
            Some((
                *accent,
                accented
                    .chars()
                    .zip(letters.chars())
                    .find(|pair| pair.0 == character)?
                    .1,
            ))
        })?;
        // The accent takes the place of the dot, and needs room.
        let glyph = if letter == 'i' {
            Self {
                strokes: "232a",
                width: 4.0,
                ..Self::MISSING
            }
        } else {
            Self::of(letter)?
        };
        let lift = if letter.is_ascii_uppercase() && letter != 'C' {
            3.6
        } else {
            0.7
        };
        Some(Self {
            accent: (accent, vec2(glyph.width * 0.5 - 2.0, -lift)),
            ..glyph
        })
    }

    /// Each stroke's points, in font units from the top left of a capital.
    pub(crate) fn strokes(self) -> impl Iterator<Item = impl Iterator<Item = Vec2>> {
        parse(self.strokes, Vec2::ZERO).chain(parse(self.accent.0, self.accent.1))
    }
}

fn parse(strokes: &'static str, offset: Vec2) -> impl Iterator<Item = impl Iterator<Item = Vec2>> {
    let digit = |byte: u8| {
        f32::from(if byte <= b'9' {
            byte - b'0'
        } else {
            byte - b'a' + 10
        })
    };
    let points = move |stroke: &'static str| {
        stroke
            .as_bytes()
            .chunks_exact(2)
            .map(move |point| vec2(digit(point[0]), digit(point[1])) + offset)
    };
    strokes.split_ascii_whitespace().map(points)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashSet;

    #[test]
    fn every_character_of_latin_1_has_a_well_formed_glyph_of_its_own() {
        let mut seen = HashSet::new();
        for character in (' '..='~').chain('\u{a0}'..='ÿ') {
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
                seen.insert((glyph.strokes, glyph.accent.0)) || "\u{a0}\u{ad}".contains(character),
                "{character}"
            );
        }
    }
}
