//! Music.

use crate::knobs::LAYERS;
use crate::levels::within;
#[cfg(feature = "files")]
use crate::stream::Track;
use crate::{Room, Sound, Tone};
use std::sync::Arc;

const MIN_SECONDS: f32 = 0.01;
/// A day.
const MAX_SECONDS: f32 = 86_400.0;

/// One part of a [`Song`], such as its introduction or its chorus: notes, recordings or both.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Section {
    /// In the order that they start.
    pub(crate) notes: Vec<Tone>,
    /// Each with its layer.
    pub(crate) recordings: Vec<(usize, Sound)>,
    pub(crate) seconds: f64,
    pub(crate) bars: u32,
    pub(crate) next: Option<usize>,
}

impl Section {
    /// A section of `length` seconds, in which each note starts at its [delay](Tone::delayed). A
    /// note may ring on into the next.
    pub fn new(notes: impl IntoIterator<Item = Tone>, length: f32) -> Self {
        Self::of_notes(notes.into_iter().collect(), length)
    }

    fn of_notes(mut notes: Vec<Tone>, length: f32) -> Self {
        notes.retain(|note| note.delay < length && note.layer < LAYERS);
        notes.sort_by(|a, b| a.delay.total_cmp(&b.delay));
        Self {
            notes,
            recordings: Vec::new(),
            seconds: within(length, MIN_SECONDS, MAX_SECONDS).into(),
            bars: 1,
            next: None,
        }
    }

    /// Adds a recording that starts with it, on a [layer](Tone::layer) from 0 to 7.
    pub fn with(mut self, layer: usize, sound: Sound) -> Self {
        if layer < LAYERS {
            self.recordings.push((layer, sound));
        }
        self
    }

    /// Divides it into this many bars, after any of which it [may be left](crate::Music::go_to).
    pub fn bars(self, count: u32) -> Self {
        let most = (self.seconds / f64::from(MIN_SECONDS)) as u32;
        Self {
            bars: count.min(most).max(1),
            ..self
        }
    }

    /// Sets the number of the section that follows it, which may be its own. By default that is the
    /// next in the song, and after the last the first. A number that the song lacks ends it.
    pub fn then(self, section: usize) -> Self {
        Self {
            next: Some(section),
            ..self
        }
    }
}

impl From<Sound> for Section {
    /// A section exactly as long as the recording, which is on layer 0.
    fn from(sound: Sound) -> Self {
        let seconds = sound.frames.len() as f64 / f64::from(sound.rate);
        Self {
            seconds: seconds.max(MIN_SECONDS.into()),
            ..Self::new([], 0.0).with(0, sound)
        }
    }
}

/// What a song is made of.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Score {
    Sections(Arc<[Section]>),
    Recording(Sound),
    #[cfg(feature = "files")]
    Streamed(Track),
}

/// Music that repeats: of tones, of [`Section`]s, [from](From) a recorded [`Sound`], or read from
/// its file as it plays. It is cheap to clone.
///
/// ```
/// # use beamline_audio::*;
/// # let (audio, _mixer) = Audio::with_mixer(48_000);
/// let bass = Tone::new(Wave::Triangle, 55.0, 0.4);
/// let drum = Tone::new(Wave::Noise, 0.0, 0.1).delayed(0.5).layer(1);
/// let calm = Section::new([bass, drum], 1.0).then(0);
/// let boss = Section::new([bass, bass.delayed(0.25), drum], 1.0).then(1);
///
/// let music = audio.start_song(&Song::of([calm, boss]), 0.0);
/// music.fade_layer(1, 1.0, 4.0); // the drums come in
/// music.go_to(1); // on the next bar
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Song {
    pub(crate) score: Score,
    pub(crate) room: Room,
    pub(crate) repeats: bool,
}

impl From<Sound> for Song {
    fn from(sound: Sound) -> Self {
        Self::from_score(Score::Recording(sound))
    }
}

impl Song {
    /// A loop of `length` seconds, in which each note starts at its [delay](Tone::delayed).
    pub fn new(notes: impl IntoIterator<Item = Tone>, length: f32) -> Self {
        Self::of([Section::new(notes, length)])
    }

    /// A song of these sections, numbered from 0. It starts with the first.
    pub fn of(sections: impl IntoIterator<Item = Section>) -> Self {
        Self::from_score(Score::Sections(sections.into_iter().collect()))
    }

    fn from_score(score: Score) -> Self {
        Self {
            score,
            room: Room::DEFAULT,
            repeats: true,
        }
    }

    /// A song that is read from a WAV, Ogg Vorbis, FLAC or MP3 file as it plays, on a thread of its
    /// own. Only two seconds of it are ever in memory.
    #[cfg(feature = "files")]
    pub fn stream(path: impl AsRef<std::path::Path>) -> Result<Self, crate::SoundError> {
        let track = Track::in_file(path.as_ref())?;
        Ok(Self::from_score(Score::Streamed(track)))
    }

    /// The same from a file's contents, such as those of `include_bytes!`.
    #[cfg(feature = "files")]
    pub fn stream_bytes(
        bytes: impl AsRef<[u8]> + Send + Sync + 'static,
    ) -> Result<Self, crate::SoundError> {
        let track = Track::in_memory(Arc::new(bytes))?;
        Ok(Self::from_score(Score::Streamed(track)))
    }

    /// Has a streamed song repeat from this many seconds in, so that its introduction is heard
    /// once. With a time beyond its end, all of it repeats. Other songs have [`Section::then`] for
    /// that.
    #[cfg(feature = "files")]
    #[must_use]
    pub fn repeating_from(mut self, seconds: f32) -> Self {
        if let Score::Streamed(track) = &mut self.score {
            track.repeat_from(seconds);
        }
        self
    }

    /// Has it end, rather than start again.
    #[must_use]
    pub fn once(self) -> Self {
        Self {
            repeats: false,
            ..self
        }
    }

    /// Sets the echo and the reverb that its notes are sent to.
    #[must_use]
    pub fn in_room(self, room: Room) -> Self {
        Self { room, ..self }
    }

    /// The seconds before it repeats: those of all its sections. It is 0 for a stream whose file
    /// does not say.
    pub fn length(&self) -> f32 {
        match &self.score {
            Score::Sections(sections) => sections.iter().map(|part| part.seconds as f32).sum(),
            Score::Recording(sound) => sound.length(),
            #[cfg(feature = "files")]
            Score::Streamed(track) => track.length(),
        }
    }
}
