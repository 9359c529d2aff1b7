//! Synthesised sound.

/// The shape of an oscillator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wave {
    /// Pure.
    Sine,
    /// Soft.
    Triangle,
    /// Bright.
    Saw,
    /// Hollow.
    Square,
    /// With no pitch.
    Noise,
}

/// One oscillator through a low-pass filter. It swells, then dies away.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Tone {
    pub(crate) wave: Wave,
    pub(crate) pitch: f32,
    pub(crate) slide: f32,
    pub(crate) length: f32,
    pub(crate) attack: f32,
    pub(crate) delay: f32,
    pub(crate) cutoff: f32,
    pub(crate) sweep: f32,
    pub(crate) gain: f32,
    pub(crate) pan: f32,
}

impl Tone {
    /// A tone of `pitch` hertz that lasts for `length` seconds.
    pub const fn new(wave: Wave, pitch: f32, length: f32) -> Self {
        Self {
            wave,
            pitch,
            slide: 0.0,
            length,
            attack: 0.0,
            delay: 0.0,
            cutoff: 20_000.0,
            sweep: 0.0,
            gain: 0.3,
            pan: 0.0,
        }
    }

    /// Moves its pitch by this many octaves a second.
    pub const fn sliding(self, slide: f32) -> Self {
        Self { slide, ..self }
    }

    /// Takes this many seconds to swell.
    pub const fn swelling(self, attack: f32) -> Self {
        Self { attack, ..self }
    }

    /// Starts this many seconds late. In a song, that is its place.
    pub const fn delayed(self, delay: f32) -> Self {
        Self { delay, ..self }
    }

    /// Cuts what is above `cutoff` hertz, which moves by `sweep` octaves a second.
    pub const fn filtered(self, cutoff: f32, sweep: f32) -> Self {
        Self {
            cutoff,
            sweep,
            ..self
        }
    }

    /// Sets its level, from 0 to 1. The default is 0.3.
    pub const fn gain(self, gain: f32) -> Self {
        Self { gain, ..self }
    }

    /// Places it between left, at -1, and right, at 1.
    pub const fn panned(self, pan: f32) -> Self {
        Self { pan, ..self }
    }
}
