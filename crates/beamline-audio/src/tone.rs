//! Synthesised sound.

use crate::Pass;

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

/// One oscillator through a filter. It swells, may hold, and dies away.
///
/// ```
/// # use beamline_audio::*;
/// const HI_HAT: Tone = Tone::new(Wave::Noise, 0.0, 0.06)
///     .filtered(7000.0, 0.0)
///     .passing(Pass::High, 0.2);
/// const LEAD: Tone = Tone::new(Wave::Saw, 440.0, 0.2)
///     .holding(0.5)
///     .vibrato(0.2, 5.5)
///     .reverb(0.3);
/// ```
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
    pub(crate) hold: f32,
    /// Which frequencies, and with what resonance. Without it, the filter is a gentler low-pass.
    pub(crate) pass: Option<(Pass, f32)>,
    pub(crate) vibrato_semitones: f32,
    pub(crate) vibrato_hertz: f32,
    pub(crate) echo: Option<f32>,
    pub(crate) reverb: f32,
    pub(crate) layer: usize,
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
            hold: 0.0,
            pass: None,
            vibrato_semitones: 0.0,
            vibrato_hertz: 0.0,
            echo: None,
            reverb: 0.0,
            layer: 0,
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

    /// Stays at its full level for this many seconds once it has swelled, and so lasts that much
    /// longer.
    pub const fn holding(self, hold: f32) -> Self {
        Self { hold, ..self }
    }

    /// Stays at its full level until it is [released](crate::Voice::release), or in a song until
    /// its section is left.
    pub const fn sustained(self) -> Self {
        self.holding(f32::INFINITY)
    }

    /// Chooses what its [filter](Self::filtered) lets through, and how much it rings at the cutoff,
    /// from 0 to 1.
    pub const fn passing(self, pass: Pass, resonance: f32) -> Self {
        Self {
            pass: Some((pass, resonance)),
            ..self
        }
    }

    /// Wavers by this many semitones each way, `hertz` times a second.
    pub const fn vibrato(self, semitones: f32, hertz: f32) -> Self {
        Self {
            vibrato_semitones: semitones,
            vibrato_hertz: hertz,
            ..self
        }
    }

    /// Sends this share of it, from 0 to 1, to its [room](crate::Room)'s echo. The default is all
    /// of a song's note, and none of an effect.
    pub const fn echo(self, share: f32) -> Self {
        Self {
            echo: Some(share),
            ..self
        }
    }

    /// Likewise to the reverb. The default is none.
    pub const fn reverb(self, reverb: f32) -> Self {
        Self { reverb, ..self }
    }

    /// Puts a song's note on one of its layers, from 0 to 7, which
    /// [fade](crate::Music::fade_layer) apart. A note on any other is left out.
    pub const fn layer(self, layer: usize) -> Self {
        Self { layer, ..self }
    }
}
