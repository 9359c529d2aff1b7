//! Text: its style and layout, and the fonts that supply its letters.
//!
//! `layout` sets the stroke font as it goes. With a TrueType font, text goes through `shaping` and
//! `setting`.

pub(crate) mod font;
mod glyphs;
pub(crate) mod layout;
#[cfg(feature = "truetype")]
pub(crate) mod setting;
#[cfg(feature = "truetype")]
pub(crate) mod shaping;
#[cfg(all(test, feature = "truetype"))]
mod tests;
#[cfg(feature = "truetype")]
mod truetype;

pub use layout::{Align, Text};
#[cfg(feature = "truetype")]
pub use truetype::Font;
