//! One tone as it sounds: an oscillator, through a low-pass filter, under an envelope.

use crate::levels::{Bus, pan_gains, within};
use crate::{Tone, Wave};
use std::f32::consts::TAU;

/// A faster start than this would click.
const LEAST_ATTACK: f32 = 0.002;
/// The longest tone, and the longest delay. At any sample rate, their frames fit an `i32`.
const MAX_SECONDS: f32 = 600.0;
/// The lowest and highest frequencies, as shares of the sample rate.
const LOWEST: f32 = 1e-6;
const HIGHEST: f32 = 0.45;
const MAX_OCTAVES_A_SECOND: f32 = 200.0;
/// The linear congruential generator behind noise.
const NOISE_MULTIPLIER: u32 = 747_796_405;
const NOISE_INCREMENT: u32 = 2_891_336_453;

/// A frequency that moves by the same interval in each frame.
#[derive(Clone, Copy, Debug)]
struct Glide {
    cycles_per_frame: f32,
    factor: f32,
}

impl Glide {
    fn new(hertz: f32, octaves_a_second: f32, rate: f32) -> Self {
        let octaves = within(
            octaves_a_second,
            -MAX_OCTAVES_A_SECOND,
            MAX_OCTAVES_A_SECOND,
        );
        Self {
            cycles_per_frame: within(hertz / rate, 0.0, HIGHEST),
            factor: (octaves / rate).exp2(),
        }
    }

    fn advance(&mut self) {
        self.cycles_per_frame = (self.cycles_per_frame * self.factor).clamp(LOWEST, HIGHEST);
    }
}

/// Two one-pole filters in a row.
#[derive(Clone, Copy, Debug, Default)]
struct LowPass {
    first: f32,
    second: f32,
}

impl LowPass {
    fn filter(&mut self, sample: f32, cutoff: Glide) -> f32 {
        let share = (cutoff.cycles_per_frame * TAU).min(1.0);
        self.first += (sample - self.first) * share;
        self.second += (self.first - self.second) * share;
        self.second
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Voice {
    pub(crate) bus: Bus,
    wave: Wave,
    /// Frames since it started; negative while it waits.
    age: i32,
    /// These two are in frames too.
    attack: f32,
    length: f32,
    /// How far through a cycle the oscillator is, from 0 to 1.
    phase: f32,
    pitch: Glide,
    cutoff: Glide,
    low_pass: LowPass,
    gains: [f32; 2],
    noise: u32,
}

impl Voice {
    pub(crate) fn new(tone: &Tone, rate: f32, bus: Bus, seed: u32) -> Self {
        let length = within(tone.length, LEAST_ATTACK * 2.0, MAX_SECONDS);
        let delay = match bus {
            Bus::Effects => within(tone.delay, 0.0, MAX_SECONDS),
            // A note's delay is its place in the song, which has come.
            Bus::Music => 0.0,
        };
        Self {
            bus,
            wave: tone.wave,
            age: -(delay * rate) as i32,
            attack: within(tone.attack, LEAST_ATTACK, length - LEAST_ATTACK) * rate,
            length: length * rate,
            phase: 0.0,
            pitch: Glide::new(tone.pitch, tone.slide, rate),
            cutoff: Glide::new(tone.cutoff, tone.sweep, rate),
            low_pass: LowPass::default(),
            gains: pan_gains(tone.pan).map(|side| side * within(tone.gain, 0.0, 1.0)),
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
        self.pitch.advance();
        self.cutoff.advance();
        let sample = self.low_pass.filter(raw, self.cutoff) * self.envelope();
        self.gains.map(|gain| sample * gain)
    }

    /// Rises evenly through the attack, then falls, faster at first.
    fn envelope(&self) -> f32 {
        let age = self.age as f32;
        let risen = (age / self.attack).min(1.0);
        let left = ((self.length - age) / (self.length - self.attack)).clamp(0.0, 1.0);
        risen * left * left.sqrt()
    }

    fn oscillate(&mut self) -> f32 {
        let phase = self.phase;
        let step = self.pitch.cycles_per_frame;
        self.phase = (phase + step).fract();
        match self.wave {
            Wave::Sine => (phase * TAU).sin(),
            Wave::Triangle => 4.0 * (phase - 0.5).abs() - 1.0,
            Wave::Saw => saw(phase, step),
            Wave::Square => saw(phase, step) - saw((phase + 0.5).fract(), step),
            Wave::Noise => {
                self.noise = self
                    .noise
                    .wrapping_mul(NOISE_MULTIPLIER)
                    .wrapping_add(NOISE_INCREMENT);
                self.noise.cast_signed() as f32 / i32::MAX as f32
            }
        }
    }
}

/// Its jump is rounded over a frame on each side, which removes most of its aliasing. `step` is the
/// share of a cycle in one frame.
fn saw(phase: f32, step: f32) -> f32 {
    let after_jump = (1.0 - phase / step).max(0.0).powi(2);
    let before_jump = (1.0 - (1.0 - phase) / step).max(0.0).powi(2);
    2.0 * phase - 1.0 + after_jump - before_jump
}
