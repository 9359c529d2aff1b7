//! A recording as it sounds.

use crate::Sound;
use crate::levels::within;
use std::f32::consts::{FRAC_PI_4, SQRT_2};

/// Music that is replaced fades over this many seconds, since stopping dead would click.
const FADE: f32 = 0.03;

/// A recording as it sounds.
#[derive(Debug)]
pub(crate) struct Playing {
    sound: Sound,
    /// Music repeats until it is faded out.
    pub(crate) is_music: bool,
    pub(crate) is_fading: bool,
    level: f32,
    place: f64,
    /// Its frames in a second.
    speed: f64,
    gains: [f32; 2],
}

impl Playing {
    pub(crate) fn new(sound: &Sound, pan: f32, pitch: f32, is_music: bool) -> Self {
        let (right, left) = ((within(pan, -1.0, 1.0) + 1.0) * FRAC_PI_4).sin_cos();
        let gains = [left, right].map(|side| (side * SQRT_2).min(1.0) * sound.gain / 32768.0);
        let speed = f64::from(sound.rate) * f64::from(within(pitch, 1.0 / 16.0, 16.0));
        Self {
            sound: sound.clone(),
            is_music,
            is_fading: false,
            level: 1.0,
            place: 0.0,
            speed,
            gains,
        }
    }

    pub(crate) fn is_over(&self) -> bool {
        self.level <= 0.0 || self.place >= self.sound.frames.len() as f64
    }

    /// The next frame for a device of this rate, from a cubic through the four nearest.
    pub(crate) fn next(&mut self, rate: f32) -> [f32; 2] {
        let (frames, whole, share) = (
            &self.sound.frames,
            self.place as isize,
            self.place.fract() as f32,
        );
        let length = frames.len().max(1);
        let near = [-1, 0, 1, 2].map(|offset| {
            let index = if self.is_music {
                (whole + offset).rem_euclid(length as isize)
            } else {
                whole + offset
            };
            frames.get(index as usize).copied().unwrap_or_default()
        });
        self.place += self.speed / f64::from(rate);
        if self.is_music {
            self.place %= length as f64;
        }
        self.level = (self.level - f32::from(self.is_fading) / (FADE * rate)).max(0.0);
        [0, 1].map(|side| {
            let [a, b, c, d] = near.map(|frame| f32::from(frame[side]));
            let bend = 2.0 * a - 5.0 * b + 4.0 * c - d + share * (3.0 * (b - c) + d - a);
            (b + 0.5 * share * (c - a + share * bend)) * self.gains[side] * self.level
        })
    }
}
