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

mod audio;
#[cfg(feature = "files")]
mod decode;
#[cfg(feature = "device")]
mod device;
mod echo;
mod levels;
mod mixer;
mod playing;
mod requests;
mod song;
mod sound;
mod tone;
mod voice;

pub use audio::{Audio, Effect};
#[cfg(feature = "files")]
pub use decode::SoundError;
pub use mixer::Mixer;
pub use song::Song;
pub use sound::Sound;
pub use tone::{Tone, Wave};
