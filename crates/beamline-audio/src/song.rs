//! Music.

use crate::levels::within;
use crate::{Sound, Tone};
use std::sync::Arc;

/// Music that repeats: of tones, or [from](From) a recorded [`Sound`]. It is cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Song {
    pub(crate) notes: Arc<[Tone]>,
    pub(crate) length: f32,
    pub(crate) recording: Option<Sound>,
}

impl From<Sound> for Song {
    fn from(sound: Sound) -> Self {
        Self {
            length: sound.length(),
            recording: Some(sound),
            ..Self::new([], 0.0)
        }
    }
}

impl Song {
    /// A loop of `length` seconds, in which each note starts at its [delay](Tone::delayed).
    pub fn new(notes: impl IntoIterator<Item = Tone>, length: f32) -> Self {
        let mut notes: Vec<_> = notes
            .into_iter()
            .filter(|note| note.delay < length)
            .collect();
        notes.sort_by(|a, b| a.delay.total_cmp(&b.delay));
        Self {
            notes: notes.into(),
            length: within(length, 0.01, 86_400.0),
            recording: None,
        }
    }

    /// The seconds before it repeats.
    pub fn length(&self) -> f32 {
        self.length
    }
}
