//! The settings of one sound that plays, shared between its handles and the mixer.
//!
//! Each is an atomic that holds only its latest value, so a game may set it in every tick, and no
//! queue can fill.

use crate::levels::{side, within};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, AtomicUsize};

/// How many layers a song can have.
pub(crate) const LAYERS: usize = 8;
pub(crate) const MAX_VOLUME: f32 = 4.0;
/// Four octaves, up or down.
pub(crate) const MAX_PITCH: f32 = 16.0;
/// No change is quicker than this many seconds, since a jump would click.
const QUICKEST: f32 = 0.01;
const SLOWEST: f32 = 3600.0;
const NO_SECTION: usize = usize::MAX;

/// A value to reach, and the seconds to take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Goal {
    pub(crate) value: f32,
    pub(crate) seconds: f32,
}

#[derive(Debug)]
pub(crate) struct Fader(AtomicU64);

impl Fader {
    fn at(value: f32) -> Self {
        let fader = Self(AtomicU64::new(0));
        fader.set(value);
        fader
    }

    pub(crate) fn set(&self, value: f32) {
        self.fade(value, 0.0);
    }

    pub(crate) fn fade(&self, value: f32, seconds: f32) {
        let seconds = within(seconds, QUICKEST, SLOWEST);
        let bits = u64::from(value.to_bits()) << 32 | u64::from(seconds.to_bits());
        self.0.store(bits, Relaxed);
    }

    pub(crate) fn goal(&self) -> Goal {
        let bits = self.0.load(Relaxed);
        Goal {
            value: f32::from_bits((bits >> 32) as u32),
            seconds: f32::from_bits(bits as u32),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Knobs {
    pub(crate) volume: Fader,
    pub(crate) pitch: Fader,
    pub(crate) pan: Fader,
    /// Rises to 1 as it fades in, and falls to 0 to end it.
    pub(crate) presence: Fader,
    /// 0 while it is paused.
    pub(crate) motion: Fader,
    pub(crate) muffle: Fader,
    pub(crate) layers: [Fader; LAYERS],
    is_released: AtomicBool,
    wanted_section: AtomicUsize,
    pub(crate) section: AtomicUsize,
    /// How many of its parts are waiting or sounding.
    pub(crate) parts: AtomicU32,
}

impl Default for Knobs {
    fn default() -> Self {
        Self {
            volume: Fader::at(1.0),
            pitch: Fader::at(1.0),
            pan: Fader::at(0.0),
            presence: Fader::at(1.0),
            motion: Fader::at(1.0),
            muffle: Fader::at(0.0),
            layers: std::array::from_fn(|layer| Fader::at(f32::from(layer == 0))),
            is_released: AtomicBool::new(false),
            wanted_section: AtomicUsize::new(NO_SECTION),
            section: AtomicUsize::new(0),
            parts: AtomicU32::new(0),
        }
    }
}

impl Knobs {
    pub(crate) fn fade_to(&self, volume: f32, seconds: f32) {
        self.volume.fade(within(volume, 0.0, MAX_VOLUME), seconds);
    }

    pub(crate) fn set_pitch(&self, pitch: f32) {
        self.pitch.set(within(pitch, 1.0 / MAX_PITCH, MAX_PITCH));
    }

    pub(crate) fn set_pan(&self, pan: f32) {
        self.pan.set(side(pan));
    }

    pub(crate) fn set_paused(&self, is_paused: bool) {
        self.motion.set(f32::from(!is_paused));
    }

    /// Of two ends, the sooner holds.
    pub(crate) fn fade_out(&self, seconds: f32) {
        let goal = self.presence.goal();
        if goal.value > 0.0 || seconds < goal.seconds {
            self.presence.fade(0.0, seconds);
        }
    }

    pub(crate) fn release(&self) {
        self.is_released.store(true, Relaxed);
    }

    pub(crate) fn is_released(&self) -> bool {
        self.is_released.load(Relaxed)
    }

    pub(crate) fn want_section(&self, section: usize) {
        self.wanted_section.store(section, Relaxed);
    }

    pub(crate) fn take_wanted_section(&self) -> Option<usize> {
        let wanted = self.wanted_section.swap(NO_SECTION, Relaxed);
        (wanted != NO_SECTION).then_some(wanted)
    }

    pub(crate) fn is_playing(&self) -> bool {
        self.parts.load(Relaxed) > 0
    }
}
