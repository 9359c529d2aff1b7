//! A sound effect, and how it is to start.

use crate::room::Sends;
use crate::{Sound, Tone};

/// What [`Audio::play`](crate::Audio::play) and [`start`](crate::Audio::start) take. A reference to
/// a [`Tone`], to several, or to a [`Sound`] converts into one.
///
/// ```
/// # use beamline_audio::*;
/// # let (audio, _mixer) = Audio::with_mixer(48_000);
/// # let rain = Sound::new([[0.0; 2]; 100], 8000);
/// let weather = audio.start(Effect::from(&rain).looping().volume(0.5).fading_in(2.0));
/// weather.fade_out(2.0);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Effect<'a> {
    pub(crate) tones: &'a [Tone],
    pub(crate) sound: Option<&'a Sound>,
    pub(crate) volume: f32,
    pub(crate) pitch: f32,
    pub(crate) pan: f32,
    pub(crate) fade_in: f32,
    pub(crate) is_looping: bool,
    pub(crate) echo: Option<f32>,
    pub(crate) reverb: Option<f32>,
}

impl Effect<'_> {
    const NOTHING: Self = Self {
        tones: &[],
        sound: None,
        volume: 1.0,
        pitch: 1.0,
        pan: 0.0,
        fade_in: 0.0,
        is_looping: false,
        echo: None,
        reverb: None,
    };

    /// Starts at this volume, from 0 to 4.
    #[must_use]
    pub const fn volume(self, volume: f32) -> Self {
        Self { volume, ..self }
    }

    /// Starts with every frequency multiplied by `pitch`.
    #[must_use]
    pub const fn pitched(self, pitch: f32) -> Self {
        Self { pitch, ..self }
    }

    /// Starts moved by `pan`, from -1 on the left to 1.
    #[must_use]
    pub const fn panned(self, pan: f32) -> Self {
        Self { pan, ..self }
    }

    /// Rises from silence over this many seconds.
    #[must_use]
    pub const fn fading_in(self, fade_in: f32) -> Self {
        Self { fade_in, ..self }
    }

    /// Repeats with no gap, until its [`Voice`](crate::Voice) ends it.
    #[must_use]
    pub const fn looping(self) -> Self {
        Self {
            is_looping: true,
            ..self
        }
    }

    /// Sends this share of it, from 0 to 1, to the effects' [echo](crate::Room).
    #[must_use]
    pub const fn echo(self, share: f32) -> Self {
        Self {
            echo: Some(share),
            ..self
        }
    }

    /// Likewise to their reverb.
    #[must_use]
    pub const fn reverb(self, share: f32) -> Self {
        Self {
            reverb: Some(share),
            ..self
        }
    }

    pub(crate) fn sends(&self) -> Sends {
        Sends::new(self.echo.unwrap_or(0.0), self.reverb.unwrap_or(0.0))
    }

    /// Its tones, with its sends in place of their own.
    pub(crate) fn tones(&self) -> impl Iterator<Item = Tone> {
        self.tones.iter().map(|tone| Tone {
            echo: self.echo.or(tone.echo),
            reverb: self.reverb.unwrap_or(tone.reverb),
            ..*tone
        })
    }
}

impl<'a> From<&'a Tone> for Effect<'a> {
    fn from(tone: &'a Tone) -> Self {
        Self::from(std::slice::from_ref(tone))
    }
}

impl<'a, Tones: AsRef<[Tone]> + ?Sized> From<&'a Tones> for Effect<'a> {
    fn from(tones: &'a Tones) -> Self {
        Self {
            tones: tones.as_ref(),
            ..Self::NOTHING
        }
    }
}

impl<'a> From<&'a Sound> for Effect<'a> {
    fn from(sound: &'a Sound) -> Self {
        Self {
            sound: Some(sound),
            ..Self::NOTHING
        }
    }
}
