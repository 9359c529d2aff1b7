//! Synthesised sound. A game describes [`Tone`]s and [`Song`]s and hands them to an [`Audio`], which never blocks or
//! allocates. A [`Mixer`] turns them into samples, for a sound card or for a file.
//!
//! ```
//! use beamline_audio::*;
//!
//! let (audio, mut mixer) = Audio::with_mixer(48_000);
//! audio.play(&[Tone::new(Wave::Square, 880.0, 0.1).sliding(-12.0)], 0.0, 1.0);
//! assert!((0..4800).any(|_| mixer.next_frame()[0] > 0.1));
//! ```
#![forbid(unsafe_code)]

#[cfg(feature = "device")]
mod device;
mod mixer;
mod tone;
mod voice;

pub use mixer::Mixer;
pub use tone::{Song, Tone, Wave};

use crossbeam_queue::ArrayQueue;
use std::sync::Arc;

/// What the game has asked for and the mixer has not yet taken. A full queue forgets its oldest entry.
#[derive(Debug)]
struct Requests {
    tones: ArrayQueue<Tone>,
    song: ArrayQueue<Option<Song>>,
    volumes: ArrayQueue<[f32; 2]>,
}

/// Where a game sends its sound. The default one is connected to nothing.
#[derive(Clone, Debug)]
pub struct Audio(Arc<Requests>);

impl Default for Audio {
    fn default() -> Self {
        Self(Arc::new(Requests { tones: ArrayQueue::new(128), song: ArrayQueue::new(1), volumes: ArrayQueue::new(1) }))
    }
}

impl Audio {
    /// Plays through the default sound card, for as long as the returned value lives. With no card there is silence
    /// and one line in the log, and sound starts when there is one.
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

    /// Starts a sound effect. `pan` runs from -1 on the left to 1, and `pitch` multiplies every frequency.
    pub fn play(&self, tones: &[Tone], pan: f32, pitch: f32) {
        for tone in tones {
            self.0.tones.force_push(Tone {
                pitch: tone.pitch * pitch,
                cutoff: tone.cutoff * pitch,
                ..tone.panned(pan)
            });
        }
    }

    /// Starts a song that repeats, or stops the music. The notes that are sounding die away as usual.
    pub fn set_song(&self, song: Option<&Song>) {
        self.0.song.force_push(song.cloned());
    }

    /// Sets the gains of the effects and of the music, each from 0 to 1.
    pub fn set_volumes(&self, effects: f32, music: f32) {
        self.0.volumes.force_push([effects, music].map(|volume| tone::within(volume, 0.0, 1.0)));
    }
}
