//! What the player may change about the picture.

use crate::art::{DANGER, GOOD};
use beamline::{BackdropShader, Color, Look, ResourceError, Resources};

/// The words that a level's messages can hold in braces, to name the player's own buttons.
pub const PLACEHOLDERS: [&str; 5] = ["move", "fire", "charge", "pod", "special"];

/// How a run is drawn.
#[derive(Clone, Debug)]
pub struct Style {
    /// The monitor.
    pub look: Look,
    /// How much the camera shakes, from 0 to 1.
    pub shake: f32,
    /// Whether to tone down every flash.
    pub is_calm: bool,
    /// Whether to use amber and blue for harm and help, in place of red and green.
    pub is_color_safe: bool,
    /// What stands for each of [`PLACEHOLDERS`].
    pub buttons: [String; 5],
    /// Those of the water and of the star.
    pub(crate) shaders: Option<[BackdropShader; 2]>,
}

impl Style {
    /// The usual picture, with clouds for every backdrop.
    pub const BASIC: &Self = &Self {
        look: Look::GLOW,
        shake: 1.0,
        is_calm: false,
        is_color_safe: false,
        buttons: [const { String::new() }; 5],
        shaders: None,
    };

    /// Adds the backdrops that some sceneries have.
    pub fn load_backdrops(&mut self, resources: &mut Resources) -> Result<(), ResourceError> {
        let deep = resources.add_backdrop("deep.wgsl", vstrike_assets::DEEP)?;
        self.shaders = Some([
            deep,
            resources.add_backdrop("star.wgsl", vstrike_assets::STAR)?,
        ]);
        Ok(())
    }

    pub(crate) fn danger(&self) -> Color {
        if self.is_color_safe {
            Color::hex(0xffa010)
        } else {
            DANGER
        }
    }

    pub(crate) fn good(&self) -> Color {
        if self.is_color_safe {
            Color::hex(0x5890ff)
        } else {
            GOOD
        }
    }

    /// What is left of a flash.
    pub(crate) fn flash(&self) -> f32 {
        if self.is_calm { 0.2 } else { 1.0 }
    }

    /// A message with its placeholders filled in.
    pub(crate) fn filled(&self, text: &str) -> impl std::fmt::Display {
        std::fmt::from_fn(move |f| {
            let mut pieces = text.split('{');
            f.write_str(pieces.next().unwrap_or_default())?;
            pieces.try_for_each(|piece| {
                let known = piece.split_once('}').and_then(|(word, rest)| {
                    Some((PLACEHOLDERS.iter().position(|name| *name == word)?, rest))
                });
                let (button, rest) =
                    known.map_or(("{", piece), |(index, rest)| (&self.buttons[index], rest));
                write!(f, "{button}{rest}")
            })
        })
    }
}
