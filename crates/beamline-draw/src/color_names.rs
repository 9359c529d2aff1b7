//! Colours by name, and as text.

use crate::Color;
use std::fmt;
use std::str::FromStr;

macro_rules! palette {
    ($($name:ident = $hex:literal,)*) => {
        /// A palette to start from. Its colours are chosen to glow well, and are not the web's.
        impl Color {
            $(
                #[doc = concat!("`", stringify!($hex), "`")]
                pub const $name: Self = Self::hex($hex);
            )*

            /// Each colour that has a name, with that.
            pub const NAMED: &[(&str, Self)] = &[
                $((stringify!($name), Self::$name),)*
                ("WHITE", Self::WHITE),
                ("BLACK", Self::BLACK),
                ("CLEAR", Self::CLEAR),
            ];
        }
    };
}

palette! {
    RED = 0xff3b30,
    ORANGE = 0xff9020,
    GOLD = 0xffd040,
    YELLOW = 0xfff030,
    LIME = 0xa0ff30,
    GREEN = 0x30d860,
    TEAL = 0x20b0a8,
    CYAN = 0x30f0ff,
    SKY = 0x70c8ff,
    BLUE = 0x3070ff,
    NAVY = 0x102060,
    PURPLE = 0xa050ff,
    MAGENTA = 0xff40f0,
    PINK = 0xff80b0,
    BROWN = 0x8a5830,
    SILVER = 0xc8ccd4,
    GRAY = 0x80848c,
    CHARCOAL = 0x30343c,
}

/// Text that is no [`Color`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "\"{0}\" is not a colour; write one as #f80, #ff8800 or #ff880080, or by a name such as orange"
)]
pub struct UnknownColor(String);

/// Reads `#f80`, `#f808`, `#ff8800`, `#ff880080` or a [name](Color::NAMED), in either case. The `#`
/// may be `0x` or nothing.
///
/// ```
/// # use beamline_draw::Color;
/// assert_eq!("#F80".parse(), Ok(Color::hex(0xff8800)));
/// assert_eq!("gold".parse(), Ok(Color::GOLD));
/// assert_eq!("0x0080ff80".parse::<Color>()?.to_string(), "#0080ff80");
/// assert!("#ff888".parse::<Color>().is_err() && "+f8".parse::<Color>().is_err());
/// # Ok::<(), beamline_draw::UnknownColor>(())
/// ```
impl FromStr for Color {
    type Err = UnknownColor;

    fn from_str(text: &str) -> Result<Self, UnknownColor> {
        let word = text.trim().to_ascii_uppercase().replace("GREY", "GRAY");
        if let Some((_, color)) = Self::NAMED.iter().find(|(name, _)| *name == word) {
            return Ok(*color);
        }
        let digits = word
            .strip_prefix('#')
            .or(word.strip_prefix("0X"))
            .unwrap_or(&word);
        let digits: Option<Vec<u8>> = digits
            .chars()
            .map(|digit| Some(digit.to_digit(16)? as u8))
            .collect();
        let digits = digits.unwrap_or_default();
        let digits_each = match digits.len() {
            3 | 4 => 1,
            6 | 8 => 2,
            _ => return Err(UnknownColor(text.to_owned())),
        };
        let mut channels = [u8::MAX; 4];
        for (channel, digits) in channels.iter_mut().zip(digits.chunks(digits_each)) {
            *channel = digits[0] * 16 + digits[digits_each - 1];
        }
        let [red, green, blue, alpha] = channels;
        Ok(Self::rgba(red, green, blue, alpha))
    }
}

/// Writes its [`to_rgba`](Color::to_rgba) as `#ff8800`, with two more digits unless it is opaque.
impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue, alpha] = self.to_rgba();
        write!(f, "#{red:02x}{green:02x}{blue:02x}")?;
        if alpha < u8::MAX {
            write!(f, "{alpha:02x}")?;
        }
        Ok(())
    }
}
