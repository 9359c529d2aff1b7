//! A game hands synthesised [`Tone`]s, recorded [`Sound`]s and [`Song`]s of either to an [`Audio`],
//! which never blocks or allocates. A [`Mixer`] turns them into samples, for a sound card or for a
//! file.
//!
//! ```
//! use beamline_audio::*;
//!
//! let (audio, mut mixer) = Audio::with_mixer(48_000);
//! audio.play(&Tone::new(Wave::Square, 880.0, 0.1).sliding(-12.0));
//! assert!((0..4800).any(|_| mixer.next_frame()[0] > 0.1));
//! ```
#![forbid(unsafe_code)]

#[cfg(feature = "files")]
mod decode;
#[cfg(feature = "device")]
mod device;
mod mixer;
mod sound;
mod tone;
mod voice;

#[cfg(feature = "files")]
pub use decode::SoundError;
pub use mixer::Mixer;
pub use sound::Sound;
pub use tone::{Song, Tone, Wave};

use crossbeam_queue::ArrayQueue;
use std::sync::Arc;

/// What the game has asked for and the mixer has not yet taken. A full queue forgets its oldest
/// entry.
#[derive(Debug)]
struct Requests {
    tones: ArrayQueue<Tone>,
    sounds: ArrayQueue<sound::Playing>,
    song: ArrayQueue<Option<Song>>,
    volumes: ArrayQueue<[f32; 2]>,
}

/// What [`Audio::play`] takes. A reference to a [`Tone`], to several, or to a [`Sound`] converts
/// into one.
#[derive(Clone, Copy, Debug)]
pub struct Effect<'a>(&'a [Tone], Option<&'a Sound>);

impl<'a> From<&'a Tone> for Effect<'a> {
    fn from(tone: &'a Tone) -> Self {
        Self(std::slice::from_ref(tone), None)
    }
}

impl<'a, Tones: AsRef<[Tone]> + ?Sized> From<&'a Tones> for Effect<'a> {
    fn from(tones: &'a Tones) -> Self {
        Self(tones.as_ref(), None)
    }
}

impl<'a> From<&'a Sound> for Effect<'a> {
    fn from(sound: &'a Sound) -> Self {
        Self(&[], Some(sound))
    }
}

/// Where a game sends its sound. The default one is connected to nothing.
#[derive(Clone, Debug)]
pub struct Audio(Arc<Requests>);

impl Default for Audio {
    fn default() -> Self {
        Self(Arc::new(Requests {
            tones: ArrayQueue::new(128),
            sounds: ArrayQueue::new(32),
            song: ArrayQueue::new(1),
            volumes: ArrayQueue::new(1),
        }))
    }
}

impl Audio {
    /// Plays through the default sound card, for as long as the returned value lives. With no card
    /// there is silence and one line in the log, and sound starts when there is one.
    #[cfg(feature = "device")]
    pub fn open() -> Self {
        let audio = Self::default();
        device::start(Arc::downgrade(&audio.0));
        audio
    }

    /// Plays into a mixer that the caller reads, at this many frames a second.
    pub fn with_mixer(rate: u32) -> (Self, Mixer) {
        let audio = Self::default();
        let mixer = Mixer::new(Arc::downgrade(&audio.0), rate);
        (audio, mixer)
    }

    /// Starts a sound effect.
    pub fn play<'a>(&self, effect: impl Into<Effect<'a>>) {
        self.play_varied(effect, 0.0, 1.0);
    }

    /// The same, moved by `pan`, from -1 on the left to 1, and with every frequency multiplied by
    /// `pitch`.
    pub fn play_varied<'a>(&self, effect: impl Into<Effect<'a>>, pan: f32, pitch: f32) {
        let Effect(tones, sound) = effect.into();
        if let Some(sound) = sound {
            self.0
                .sounds
                .force_push(sound::Playing::new(sound, pan, pitch, false));
        }
        for tone in tones {
            self.0.tones.force_push(Tone {
                pitch: tone.pitch * pitch,
                cutoff: tone.cutoff * pitch,
                ..tone.panned(tone.pan + pan)
            });
        }
    }

    /// Starts a song that repeats, or stops the music. The notes that are sounding die away as
    /// usual.
    pub fn set_song(&self, song: Option<&Song>) {
        self.0.song.force_push(song.cloned());
    }

    /// Sets the gains of the effects and of the music, each from 0 to 1.
    pub fn set_volumes(&self, effects: f32, music: f32) {
        self.0
            .volumes
            .force_push([effects, music].map(|volume| tone::within(volume, 0.0, 1.0)));
    }
}
