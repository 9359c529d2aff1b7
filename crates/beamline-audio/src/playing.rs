//! A recording as it sounds.

use crate::levels::{Bus, pan_gains, within};
use crate::sound::{FULL_SCALE, Sound};
use std::f32::consts::SQRT_2;

/// Music that is replaced fades over this many seconds, since stopping dead would click.
const FADE: f32 = 0.03;
/// Four octaves, up or down.
const MAX_PITCH: f32 = 16.0;

#[derive(Debug)]
pub(crate) struct Playing {
    sound: Sound,
    /// Music repeats until it is faded out.
    pub(crate) bus: Bus,
    pub(crate) is_fading: bool,
    level: f32,
    /// In the sound's frames.
    place: f64,
    /// Its frames in a second.
    speed: f64,
    gains: [f32; 2],
}

impl Playing {
    pub(crate) fn effect(sound: &Sound, pan: f32, pitch: f32) -> Self {
        // In the middle, both sides are as recorded. Moving it only turns one down.
        let gains = pan_gains(pan).map(|side| (side * SQRT_2).min(1.0) * sound.gain / FULL_SCALE);
        let pitch = within(pitch, 1.0 / MAX_PITCH, MAX_PITCH);
        Self {
            sound: sound.clone(),
            bus: Bus::Effects,
            is_fading: false,
            level: 1.0,
            place: 0.0,
            speed: f64::from(sound.rate) * f64::from(pitch),
            gains,
        }
    }

    pub(crate) fn music(sound: &Sound) -> Self {
        Self {
            bus: Bus::Music,
            ..Self::effect(sound, 0.0, 1.0)
        }
    }

    pub(crate) fn is_over(&self) -> bool {
        self.level <= 0.0 || self.place >= self.sound.frames.len() as f64
    }

    /// The next frame for a device of this rate, from a cubic through the four nearest.
    pub(crate) fn next(&mut self, rate: f32) -> [f32; 2] {
        let whole = self.place as isize;
        let share = self.place.fract() as f32;
        let nearest = [-1, 0, 1, 2].map(|offset| self.frame_at(whole + offset));
        self.place += self.speed / f64::from(rate);
        if self.bus == Bus::Music {
            self.place %= self.loop_length() as f64;
        }
        if self.is_fading {
            self.level = (self.level - 1.0 / (FADE * rate)).max(0.0);
        }
        std::array::from_fn(|side| {
            let samples = nearest.map(|frame| f32::from(frame[side]));
            catmull_rom(samples, share) * self.gains[side] * self.level
        })
    }

    /// Beyond its ends, music repeats and an effect is silent.
    fn frame_at(&self, index: isize) -> [i16; 2] {
        let index = match self.bus {
            Bus::Music => index.rem_euclid(self.loop_length() as isize),
            Bus::Effects => index,
        };
        let frame = self.sound.frames.get(index as usize);
        frame.copied().unwrap_or_default()
    }

    fn loop_length(&self) -> usize {
        self.sound.frames.len().max(1)
    }
}

/// The value `share` of the way from `b` to `c`.
fn catmull_rom([a, b, c, d]: [f32; 4], share: f32) -> f32 {
    let bend = 2.0 * a - 5.0 * b + 4.0 * c - d + share * (3.0 * (b - c) + d - a);
    b + 0.5 * share * (c - a + share * bend)
}
