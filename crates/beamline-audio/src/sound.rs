//! Recorded sound.

use crate::levels::within;
use std::sync::Arc;

/// A sample of 1, as it is stored.
pub(crate) const FULL_SCALE: f32 = 32768.0;

/// A recording, held in memory at four bytes a frame. It is cheap to clone.
#[derive(Clone, PartialEq)]
pub struct Sound {
    pub(crate) frames: Arc<[[i16; 2]]>,
    pub(crate) rate: u32,
    pub(crate) gain: f32,
}

impl Sound {
    /// A sound of these left and right samples, from -1 to 1, at `rate` frames a second.
    pub fn new(frames: impl IntoIterator<Item = [f32; 2]>, rate: u32) -> Self {
        let frames = frames
            .into_iter()
            .map(|frame| frame.map(|sample| (sample * FULL_SCALE).round() as i16));
        Self::of(frames.collect(), rate)
    }

    pub(crate) fn of(frames: Arc<[[i16; 2]]>, rate: u32) -> Self {
        Self {
            frames,
            rate: rate.max(1),
            gain: 1.0,
        }
    }

    /// Sets its level, from 0 to 4. The default is 1.
    #[must_use]
    pub fn gain(self, gain: f32) -> Self {
        Self {
            gain: within(gain, 0.0, 4.0),
            ..self
        }
    }

    /// How many seconds it lasts.
    pub fn length(&self) -> f32 {
        self.frames.len() as f32 / self.rate as f32
    }
}

impl std::fmt::Debug for Sound {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Sound({} s at {} Hz)", self.length(), self.rate)
    }
}
