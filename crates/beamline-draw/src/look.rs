//! What surrounds a frame's shapes: the backdrop behind them and the monitor they appear on.

use crate::Color;
use glam::Vec2;

/// A soft background, drawn at a fraction of the resolution: a vertical gradient, with clouds if wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Backdrop {
    /// The colour at the top of the window.
    pub top: Color,
    /// The colour at the bottom.
    pub bottom: Color,
    /// The light of two layers of cloud.
    pub clouds: [Color; 2],
    /// How far the clouds have moved, in window heights.
    pub scroll: Vec2,
}

impl Backdrop {
    /// One colour.
    pub const fn solid(color: Color) -> Self {
        Self::gradient(color, color)
    }

    /// A gradient down the window.
    pub const fn gradient(top: Color, bottom: Color) -> Self {
        Self { top, bottom, clouds: [Color::CLEAR; 2], scroll: Vec2::ZERO }
    }

    /// Adds two layers of glowing cloud, moved by `scroll` window heights.
    #[must_use]
    pub const fn with_clouds(self, clouds: [Color; 2], scroll: Vec2) -> Self {
        Self { clouds, scroll, ..self }
    }
}

impl Default for Backdrop {
    fn default() -> Self {
        Self::solid(Color::BLACK)
    }
}

/// The character of the imaginary monitor. Each effect is off at 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Look {
    /// How much light spreads around what is drawn; 1 is a healthy glow.
    pub bloom: f32,
    /// How much the corners darken, up to 1.
    pub vignette: f32,
}

impl Look {
    /// A vector monitor. The default.
    pub const GLOW: Self = Self { bloom: 1.0, vignette: 0.35 };
    /// No effects.
    pub const PLAIN: Self = Self { bloom: 0.0, vignette: 0.0 };
}

impl Default for Look {
    fn default() -> Self {
        Self::GLOW
    }
}
