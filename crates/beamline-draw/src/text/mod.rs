//! Text: its style and layout, and the fonts that supply its letters.

pub(crate) mod font;
mod glyphs;
pub(crate) mod layout;
#[cfg(feature = "truetype")]
mod truetype;

pub use layout::{Align, Text};
#[cfg(feature = "truetype")]
pub use truetype::Font;
