//! What the player may change about the picture.

use crate::art::{DANGER, GOOD};
use beamline::{BackdropShader, Color, Look, ResourceError, Resources};
use std::fmt::{self, Display};
use vstrike_rules::enemy::Shot;

/// The words that a level's messages can hold in braces, to name the player's own buttons.
pub const PLACEHOLDERS: [&str; 6] = ["move", "fire", "charge", "pod", "special", "focus"];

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
    pub buttons: [String; PLACEHOLDERS.len()],
    pub(crate) shaders: Option<Shaders>,
}

/// The backdrops of the sceneries that have their own.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shaders {
    pub(crate) deep: BackdropShader,
    pub(crate) star: BackdropShader,
}

impl Style {
    /// The usual picture, with clouds for every backdrop.
    pub const BASIC: &Self = &Self {
        look: Look::GLOW,
        shake: 1.0,
        is_calm: false,
        is_color_safe: false,
        buttons: [const { String::new() }; PLACEHOLDERS.len()],
        shaders: None,
    };

    /// Adds the backdrops that some sceneries have.
    pub fn load_backdrops(&mut self, resources: &mut Resources) -> Result<(), ResourceError> {
        let deep = resources.add_backdrop("deep.wgsl", vstrike_assets::DEEP)?;
        let star = resources.add_backdrop("star.wgsl", vstrike_assets::STAR)?;
        resources.set_backdrop_twin(deep, crate::twins::deep)?;
        resources.set_backdrop_twin(star, crate::twins::star)?;
        self.shaders = Some(Shaders { deep, star });
        Ok(())
    }

    pub(crate) fn danger(&self) -> Color {
        if self.is_color_safe {
            Color::hex(0xffa010)
        } else {
            DANGER
        }
    }

    /// The body of an enemy's bullet: a shade of [`Self::danger`], by which crossing streams can be
    /// told apart.
    pub(crate) fn bullet(&self, shot: Shot) -> Color {
        Color::hex(match (self.is_color_safe, shot) {
            (true, Shot::Needle) => 0xffd000,
            (true, _) => 0xff9800,
            (false, Shot::Needle) => 0xff28c8,
            (false, _) => 0xff1850,
        })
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

    /// A message with its placeholders filled in. Any other brace stays as it is.
    pub(crate) fn filled(&self, text: &str) -> impl Display {
        fmt::from_fn(move |f| {
            let mut pieces = text.split('{');
            f.write_str(pieces.next().unwrap_or_default())?;
            for piece in pieces {
                if let Some((word, rest)) = piece.split_once('}')
                    && let Some(index) = PLACEHOLDERS.iter().position(|name| *name == word)
                {
                    write!(f, "{}{rest}", self.buttons[index])?;
                } else {
                    write!(f, "{{{piece}")?;
                }
            }
            Ok(())
        })
    }
}
