//! A resonant filter.

use crate::levels::{flushed, within};
use std::f32::consts::{PI, SQRT_2};

/// The highest cutoff, as a share of the sample rate.
const HIGHEST: f32 = 0.45;
/// The damping at full resonance, at which the cutoff is lifted by 20 dB.
const LEAST_DAMPING: f32 = 0.1;

/// Which frequencies a [`Tone`](crate::Tone)'s filter lets through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pass {
    /// Those under its cutoff.
    Low,
    /// Those over it.
    High,
    /// Those near it.
    Band,
}

/// A two-pole state-variable filter with trapezoidal integrators, which stays stable however fast
/// its cutoff moves.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Filter {
    pass: Pass,
    damping: f32,
    gain: f32,
    band_state: f32,
    low_state: f32,
}

impl Filter {
    /// With no resonance it is as flat as two poles can be.
    pub(crate) fn new(pass: Pass, resonance: f32) -> Self {
        Self {
            pass,
            damping: SQRT_2 * (LEAST_DAMPING / SQRT_2).powf(within(resonance, 0.0, 1.0)),
            gain: 0.0,
            band_state: 0.0,
            low_state: 0.0,
        }
    }

    /// Sets the cutoff, as a share of the sample rate.
    pub(crate) fn tune(&mut self, cutoff: f32) {
        self.gain = (PI * within(cutoff, 0.0, HIGHEST)).tan();
    }

    pub(crate) fn apply(&mut self, sample: f32) -> f32 {
        let feedback = self.damping + self.gain;
        let high =
            (sample - feedback * self.band_state - self.low_state) / (1.0 + self.gain * feedback);
        let band = self.gain * high + self.band_state;
        let low = self.gain * band + self.low_state;
        self.band_state = flushed(self.gain * high + band);
        self.low_state = flushed(self.gain * band + low);
        match self.pass {
            Pass::Low => low,
            Pass::High => high,
            Pass::Band => band * self.damping,
        }
    }
}
