//! What the HUD's parts write with.

use crate::art::INK;
use beamline::Text;
use std::fmt::{self, Display, Write};

/// From the field's sides to the instruments.
pub(super) const MARGIN: f32 = 22.0;
/// The height of the strip that they stand in. A ship cannot pass between it and a ceiling that it
/// hides.
pub(super) const STRIP: f32 = 36.0;

/// The small name of an instrument.
pub(super) fn label() -> Text<'static> {
    Text::new(10.0, INK.intensity(0.6)).weight(1.3).spacing(1.0)
}

/// Shows text in capitals without allocating.
pub(super) fn capitals(text: &str) -> impl Display {
    fmt::from_fn(move |f| {
        for letter in text.chars().flat_map(char::to_uppercase) {
            f.write_char(letter)?;
        }
        Ok(())
    })
}
