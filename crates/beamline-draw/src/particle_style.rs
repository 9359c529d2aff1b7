//! How particles look over their lives.

use crate::{Color, Sprite};
use beamline_sim::Curve;

/// How [`Canvas::particles`](crate::Canvas::particles) draws: a form, and a colour and a size that
/// change from birth to death. Each particle's own colour multiplies that.
///
/// ```
/// # use beamline_draw::{Color, ParticleStyle};
/// # use beamline_sim::Curve;
/// const FIRE: ParticleStyle = ParticleStyle::discs()
///     .color(Curve::new([(0.0, Color::GOLD), (0.4, Color::RED), (1.0, Color::CLEAR)]))
///     .size(Curve::between(20.0, 4.0));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ParticleStyle {
    pub(crate) form: Form,
    pub(crate) color: Curve<Color>,
    pub(crate) size: Curve<f32>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Form {
    /// As long as it travels in this many seconds.
    Streak(f32),
    Sprite(Sprite),
}

impl ParticleStyle {
    /// Discs. At first they are four units across, and fade evenly.
    pub const fn discs() -> Self {
        Self::streaks(0.0)
    }

    /// Lines as long as each travels in this many seconds.
    pub const fn streaks(seconds: f32) -> Self {
        Self {
            form: Form::Streak(seconds),
            color: Curve::between(Color::WHITE, Color::CLEAR),
            size: Curve::constant(4.0),
        }
    }

    /// Sprites, which turn with their particles.
    pub const fn sprites(sprite: Sprite) -> Self {
        Self {
            form: Form::Sprite(sprite),
            ..Self::discs()
        }
    }

    /// Sets the colour over a life. An [additive](Color::additive) one makes fire.
    #[must_use]
    pub const fn color(self, color: Curve<Color>) -> Self {
        Self { color, ..self }
    }

    /// Sets the width over a life, in canvas units.
    #[must_use]
    pub const fn size(self, size: Curve<f32>) -> Self {
        Self { size, ..self }
    }
}
