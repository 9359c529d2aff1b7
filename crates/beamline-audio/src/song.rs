//! Music.

use crate::levels::within;
use crate::{Sound, Tone};
use std::sync::Arc;

const MIN_SECONDS: f32 = 0.01;
/// A day.
const MAX_SECONDS: f32 = 86_400.0;

/// Music that repeats: of tones, or [from](From) a recorded [`Sound`]. It is cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Song {
    /// In the order that they start.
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
        Self::of_notes(notes.into_iter().collect(), length)
    }

    fn of_notes(mut notes: Vec<Tone>, length: f32) -> Self {
        notes.retain(|note| note.delay < length);
        notes.sort_by(|a, b| a.delay.total_cmp(&b.delay));
        Self {
            notes: notes.into(),
            length: within(length, MIN_SECONDS, MAX_SECONDS),
            recording: None,
        }
    }

    /// The seconds before it repeats.
    pub fn length(&self) -> f32 {
        self.length
    }
}
