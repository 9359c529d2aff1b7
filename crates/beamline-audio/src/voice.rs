//! One tone as it sounds.

use crate::levels::within;
use crate::{Tone, Wave};
use std::f32::consts::{FRAC_PI_4, TAU};

/// A faster start than this would click.
const LEAST_ATTACK: f32 = 0.002;
/// The highest frequency, as a share of the sample rate.
const HIGHEST: f32 = 0.45;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Voice {
    pub(crate) is_music: bool,
    wave: Wave,
    /// Frames since it started; negative while it waits.
    age: i32,
    attack: f32,
    length: f32,
    phase: f32,
    /// Cycles in a frame, and what each frame multiplies that by.
    step: [f32; 2],
    cutoff: [f32; 2],
    filter: [f32; 2],
    gains: [f32; 2],
    noise: u32,
}

impl Voice {
    pub(crate) fn new(tone: &Tone, rate: f32, is_music: bool, seed: u32) -> Self {
        let glide = |hertz: f32, octaves: f32| {
            [
                within(hertz / rate, 0.0, HIGHEST),
                (within(octaves, -200.0, 200.0) / rate).exp2(),
            ]
        };
        let length = within(tone.length, LEAST_ATTACK * 2.0, 600.0);
        let (right, left) = ((within(tone.pan, -1.0, 1.0) + 1.0) * FRAC_PI_4).sin_cos();
        Self {
            is_music,
            wave: tone.wave,
            age: if is_music {
                0
            } else {
                -(within(tone.delay, 0.0, 600.0) * rate) as i32
            },
            attack: within(tone.attack, LEAST_ATTACK, length - LEAST_ATTACK) * rate,
            length: length * rate,
            phase: 0.0,
            step: glide(tone.pitch, tone.slide),
            cutoff: glide(tone.cutoff, tone.sweep),
            filter: [0.0; 2],
            gains: [left, right].map(|side| side * within(tone.gain, 0.0, 1.0)),
            noise: seed | 1,
        }
    }

    pub(crate) fn is_over(&self) -> bool {
        self.age as f32 >= self.length
    }

    pub(crate) fn next(&mut self) -> [f32; 2] {
        self.age += 1;
        if self.age <= 0 {
            return [0.0; 2];
        }
        let raw = self.oscillate();
        for glide in [&mut self.step, &mut self.cutoff] {
            glide[0] = (glide[0] * glide[1]).clamp(1e-6, HIGHEST);
        }
        let share = (self.cutoff[0] * TAU).min(1.0);
        self.filter[0] += (raw - self.filter[0]) * share;
        self.filter[1] += (self.filter[0] - self.filter[1]) * share;
        let age = self.age as f32;
        let left = ((self.length - age) / (self.length - self.attack)).clamp(0.0, 1.0);
        let level = (age / self.attack).min(1.0) * left * left.sqrt();
        self.gains.map(|gain| self.filter[1] * level * gain)
    }

    fn oscillate(&mut self) -> f32 {
        let (phase, step) = (self.phase, self.step[0]);
        self.phase = (phase + step).fract();
        // The jump is rounded over a frame on each side, which removes most of its aliasing.
        let saw = |at: f32| {
            2.0 * at - 1.0 + (1.0 - at / step).max(0.0).powi(2)
                - (1.0 - (1.0 - at) / step).max(0.0).powi(2)
        };
        match self.wave {
            Wave::Sine => (phase * TAU).sin(),
            Wave::Triangle => 4.0 * (phase - 0.5).abs() - 1.0,
            Wave::Saw => saw(phase),
            Wave::Square => saw(phase) - saw((phase + 0.5).fract()),
            Wave::Noise => {
                self.noise = self
                    .noise
                    .wrapping_mul(747_796_405)
                    .wrapping_add(2_891_336_453);
                self.noise.cast_signed() as f32 / i32::MAX as f32
            }
        }
    }
}
