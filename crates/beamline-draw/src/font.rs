//! The stroke font.
//!
//! A glyph is strokes separated by spaces, and a stroke is points of two hexadecimal digits: x, then y. Capitals run
//! from y = 0 to the baseline at a (10); small letters start at 3 and descend to d. One point is a dot.

use glam::{Vec2, vec2};

/// The height of a capital, in font units.
pub(crate) const CAP_HEIGHT: f32 = 10.0;
/// The space between glyphs.
pub(crate) const GAP: f32 = 2.6;

const SPACE_WIDTH: u8 = 3;
const DIGIT_WIDTH: u8 = 6;
const MISSING: &str = "00606a0a00 006a 600a";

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

/// The outline of one character.
#[derive(Clone, Copy)]
pub(crate) struct Glyph {
    strokes: &'static str,
    /// In font units, without the gap.
    pub(crate) width: f32,
}

impl Glyph {
    /// The glyph for `character`, or a crossed box if the font has none.
    pub(crate) fn of(character: char) -> Self {
        let strokes = (character as usize).checked_sub(' ' as usize).and_then(|index| ASCII.get(index));
        let mut glyph = Self { strokes: strokes.unwrap_or(&MISSING), width: 0.0 };
        glyph.width = match character {
            ' ' => SPACE_WIDTH.into(),
            // Equal widths keep a changing number still.
            '0'..='9' => DIGIT_WIDTH.into(),
            _ => glyph.strokes().flatten().fold(0.0, |width, point| point.x.max(width)),
        };
        glyph
    }

    /// Each stroke's points, in font units from the top left of a capital.
    pub(crate) fn strokes(self) -> impl Iterator<Item = impl Iterator<Item = Vec2>> {
        let digit = |byte: u8| f32::from(if byte <= b'9' { byte - b'0' } else { byte - b'a' + 10 });
        self.strokes.split_ascii_whitespace().map(move |stroke| {
            stroke.as_bytes().chunks_exact(2).map(move |point| vec2(digit(point[0]), digit(point[1])))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashSet;

    #[test]
    fn every_glyph_is_well_formed_and_distinct() {
        for glyph in ASCII {
            let valid =
                |stroke: &str| stroke.len().is_multiple_of(2) && stroke.bytes().all(|b| b"0123456789abcd".contains(&b));
            assert!(glyph.split_ascii_whitespace().all(valid), "{glyph}");
        }
        assert_eq!(ASCII.iter().collect::<HashSet<_>>().len(), ASCII.len());
    }
}
