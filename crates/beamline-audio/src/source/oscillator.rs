//! One tone as it sounds: an oscillator, through a filter, under an envelope.

use crate::filter::Filter;
use crate::follower::Steering;
use crate::levels::{BLOCK, Block, Frame, pan_gains, within};
use crate::{Tone, Wave};
use std::f32::consts::TAU;

/// A faster start than this would click.
const LEAST_ATTACK: f32 = 0.002;
/// The longest that a tone swells and dies away for, and the longest delay.
const MAX_SECONDS: f32 = 600.0;
const MAX_VIBRATO_SEMITONES: f32 = 48.0;
const MAX_VIBRATO_HERTZ: f32 = 100.0;
/// Frames between tunings of a resonant filter, which are slow.
const TUNING_INTERVAL: usize = 8;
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
    fn filter(&mut self, sample: f32, cutoff: f32) -> f32 {
        let share = (cutoff * TAU).min(1.0);
        self.first += (sample - self.first) * share;
        self.second += (self.first - self.second) * share;
        self.second
    }
}

impl Tone {
    fn swell_and_decay(&self) -> f32 {
        within(self.length, LEAST_ATTACK * 2.0, MAX_SECONDS)
    }

    /// The seconds from being asked for until it ends, if it is not released.
    pub(crate) fn span(&self) -> f32 {
        within(self.delay, 0.0, MAX_SECONDS) + self.swell_and_decay() + self.hold.max(0.0)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Oscillator {
    tone: Tone,
    rate: f32,
    /// Frames since it started; negative while it waits.
    age: f64,
    /// These three are in frames too.
    attack: f32,
    decay: f32,
    end: f64,
    /// The seconds between the starts of a tone that loops.
    period: Option<f32>,
    /// How far through a cycle it is, from 0 to 1.
    phase: f32,
    pitch: Glide,
    cutoff: Glide,
    low_pass: LowPass,
    filter: Option<Filter>,
    noise: u32,
}

impl Oscillator {
    pub(crate) fn new(tone: Tone, period: Option<f32>, rate: f32, seed: u32) -> Self {
        let length = tone.swell_and_decay();
        let attack = within(tone.attack, LEAST_ATTACK, length - LEAST_ATTACK);
        Self {
            tone,
            rate,
            age: -f64::from((within(tone.delay, 0.0, MAX_SECONDS) * rate).round()),
            attack: attack * rate,
            decay: (length - attack) * rate,
            end: f64::from((length + tone.hold.max(0.0)) * rate),
            period,
            phase: 0.0,
            pitch: Glide::new(tone.pitch, tone.slide, rate),
            cutoff: Glide::new(tone.cutoff, tone.sweep, rate),
            low_pass: LowPass::default(),
            filter: tone.pass.map(|(pass, ring)| Filter::new(pass, ring)),
            noise: seed | 1,
        }
    }

    /// The same from its start, for a device of another rate.
    pub(crate) fn restarted(&self, rate: f32) -> Self {
        Self::new(self.tone, self.period, rate, self.noise)
    }

    pub(crate) fn is_over(&self) -> bool {
        self.period.is_none() && self.age >= self.end
    }

    pub(crate) fn is_endless(&self) -> bool {
        self.period.is_some() || self.end.is_infinite()
    }

    pub(crate) fn gains(&self, pan: f32) -> Frame {
        pan_gains(self.tone.pan + pan).map(|side| side * within(self.tone.gain, 0.0, 1.0))
    }

    pub(crate) fn render(&mut self, block: &mut Block, steering: &Steering) {
        if steering.is_released {
            self.release();
        }
        let bend = steering.pitch * self.vibrato();
        for (index, frame) in block.iter_mut().enumerate() {
            if let Some(period) = self.period
                && self.age >= self.end
            {
                *self = Self {
                    age: self.age - f64::from((period * self.rate).round()),
                    ..self.restarted(self.rate)
                };
            }
            self.age += 1.0;
            if self.age <= 0.0 {
                continue;
            }
            let raw = self.oscillate((self.pitch.cycles_per_frame * bend).min(HIGHEST));
            self.pitch.advance();
            self.cutoff.advance();
            let cutoff = self.cutoff.cycles_per_frame * steering.pitch;
            let filtered = match &mut self.filter {
                Some(filter) => {
                    if index.is_multiple_of(TUNING_INTERVAL) || self.age <= 1.0 {
                        filter.tune(cutoff);
                    }
                    filter.apply(raw)
                }
                None => self.low_pass.filter(raw, cutoff),
            };
            *frame = [filtered * self.envelope(); 2];
        }
    }

    /// It holds no longer, and does not come round again.
    pub(crate) fn release(&mut self) {
        self.period = None;
        let decay_start = self.age.max(f64::from(self.attack));
        self.end = self.end.min(decay_start + f64::from(self.decay));
    }

    /// The factor on its pitch in the middle of the next block.
    fn vibrato(&self) -> f32 {
        let semitones = within(self.tone.vibrato_semitones, 0.0, MAX_VIBRATO_SEMITONES);
        let hertz = within(self.tone.vibrato_hertz, 0.0, MAX_VIBRATO_HERTZ);
        let seconds = (self.age + BLOCK as f64 * 0.5) / f64::from(self.rate);
        let phase = (seconds * f64::from(hertz)).fract() as f32;
        (semitones / 12.0 * (phase * TAU).sin()).exp2()
    }

    /// Rises evenly through the attack, holds, then falls, faster at first.
    fn envelope(&self) -> f32 {
        let risen = (self.age as f32 / self.attack).min(1.0);
        let left = ((self.end - self.age) as f32 / self.decay).clamp(0.0, 1.0);
        risen * left * left.sqrt()
    }

    /// `step` is the share of a cycle in one frame.
    fn oscillate(&mut self, step: f32) -> f32 {
        let phase = self.phase;
        self.phase = (phase + step).fract();
        match self.tone.wave {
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

/// Its jump is rounded over a frame on each side, which removes most of its aliasing.
fn saw(phase: f32, step: f32) -> f32 {
    let after_jump = (1.0 - phase / step).max(0.0).powi(2);
    let before_jump = (1.0 - (1.0 - phase) / step).max(0.0).powi(2);
    2.0 * phase - 1.0 + after_jump - before_jump
}
