//! A recording as it sounds, from memory or from a stream.

use super::resampler::{LAG, Resampler};
use crate::Sound;
use crate::follower::Steering;
use crate::levels::{Block, Frame, pan_gains};
#[cfg(feature = "files")]
use crate::stream::Stream;
use std::f32::consts::SQRT_2;

/// Where the frames come from.
#[derive(Debug)]
enum Supply {
    Memory {
        sound: Sound,
        next: usize,
        is_looping: bool,
    },
    #[cfg(feature = "files")]
    Stream(Stream),
}

impl Supply {
    /// `None` at the end.
    fn next(&mut self) -> Option<[i16; 2]> {
        match self {
            Self::Memory {
                sound,
                next,
                is_looping,
            } => {
                if *is_looping && *next == sound.frames.len() {
                    *next = 0;
                }
                let frame = *sound.frames.get(*next)?;
                *next += 1;
                Some(frame)
            }
            #[cfg(feature = "files")]
            Self::Stream(stream) => stream.next(),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Recording {
    supply: Supply,
    /// Its frames in a second.
    speed: f64,
    gain: f32,
    resampler: Resampler,
    frames_past_end: usize,
}

impl Recording {
    /// One that starts `delay` seconds into the next block, where another ends. A frame is heard a
    /// little before its time, so all such start that much later; then they join exactly.
    pub(crate) fn joining(sound: &Sound, delay: f64) -> Self {
        let late = delay * f64::from(sound.rate) + (LAG - 1) as f64;
        Self {
            resampler: Resampler::starting_in(late, [0; 2]),
            ..Self::of(sound, false)
        }
    }

    pub(crate) fn of(sound: &Sound, is_looping: bool) -> Self {
        let before = sound.frames.last().filter(|_| is_looping);
        Self {
            speed: f64::from(sound.rate),
            gain: sound.gain,
            resampler: Resampler::starting_in(0.0, before.copied().unwrap_or_default()),
            frames_past_end: 0,
            supply: Supply::Memory {
                sound: sound.clone(),
                next: 0,
                is_looping,
            },
        }
    }

    #[cfg(feature = "files")]
    pub(crate) fn streamed(stream: Stream) -> Self {
        Self {
            speed: f64::from(stream.rate()),
            gain: 1.0,
            resampler: Resampler::starting_in(0.0, [0; 2]),
            frames_past_end: 0,
            supply: Supply::Stream(stream),
        }
    }

    pub(crate) fn is_over(&self) -> bool {
        self.frames_past_end > LAG
    }

    pub(crate) fn is_endless(&self) -> bool {
        !matches!(
            self.supply,
            Supply::Memory {
                is_looping: false,
                ..
            }
        )
    }

    /// In the middle, both sides are as recorded. Moving it only turns one down.
    pub(crate) fn gains(&self, pan: f32) -> Frame {
        pan_gains(pan).map(|side| (side * SQRT_2).min(1.0) * self.gain)
    }

    pub(crate) fn render(&mut self, block: &mut Block, steering: &Steering, rate: f32) {
        if steering.is_released
            && let Supply::Memory { is_looping, .. } = &mut self.supply
        {
            *is_looping = false;
        }
        let speed = self.speed * f64::from(steering.pitch) / f64::from(rate);
        self.resampler.fill(block, speed, || {
            self.supply.next().unwrap_or_else(|| {
                self.frames_past_end += 1;
                [0; 2]
            })
        });
    }
}
