//! What tones and recordings have in common: a gain, a side and a bus.

use super::{Oscillator, Recording};
use crate::follower::{Follower, Steering};
use crate::knobs::Knobs;
use crate::levels::{BLOCK, Frame, Group, SILENCE};
use crate::room::{Bus, Sends};
use std::sync::Arc;

/// What is cut short fades over this many seconds, since stopping dead would click.
const CUT: f32 = 0.03;

#[derive(Debug)]
pub(crate) enum Signal {
    Tone(Oscillator),
    Recording(Recording),
}

impl Signal {
    fn gains(&self, steering: &Steering) -> Frame {
        let gains = match self {
            Self::Tone(tone) => tone.gains(steering.pan),
            Self::Recording(recording) => recording.gains(steering.pan),
        };
        gains.map(|side| side * steering.gain)
    }
}

#[derive(Debug)]
pub(crate) struct Source {
    signal: Signal,
    pub(crate) group: Group,
    sends: Sends,
    follower: Option<Follower>,
    /// As its follower last had it, or for good if it has none.
    steering: Steering,
    /// At the end of the last block.
    gains: Frame,
    is_cut: bool,
    /// Falls from 1 once it is cut.
    level: f32,
}

impl Source {
    /// One that nothing can change once it has started.
    pub(crate) fn fixed(signal: Signal, sends: Sends, steering: Steering) -> Self {
        Self {
            gains: signal.gains(&steering),
            signal,
            group: Group::Effects,
            sends,
            follower: None,
            steering,
            is_cut: false,
            level: 1.0,
        }
    }

    pub(crate) fn steered(signal: Signal, group: Group, sends: Sends, follower: Follower) -> Self {
        let steering = follower.present();
        Self {
            group,
            follower: Some(follower),
            ..Self::fixed(signal, sends, steering)
        }
    }

    pub(crate) fn is_recording(&self) -> bool {
        matches!(self.signal, Signal::Recording(_))
    }

    pub(crate) fn is_steered(&self) -> bool {
        self.follower.is_some()
    }

    pub(crate) fn is_steered_by(&self, knobs: &Arc<Knobs>) -> bool {
        let follower = self.follower.as_ref();
        follower.is_some_and(|follower| Arc::ptr_eq(follower.knobs(), knobs))
    }

    pub(crate) fn cut(&mut self) {
        self.is_cut = true;
    }

    pub(crate) fn release_if_sustained(&mut self) {
        if let Signal::Tone(tone) = &mut self.signal
            && tone.is_endless()
        {
            tone.release();
        }
    }

    pub(crate) fn is_over(&self) -> bool {
        let has_run_out = match &self.signal {
            Signal::Tone(tone) => tone.is_over(),
            Signal::Recording(recording) => recording.is_over(),
        };
        has_run_out || self.steering.is_over || self.level == 0.0
    }

    /// Makes ready for a device of this rate, and says whether it is still worth hearing there.
    pub(crate) fn restart(&mut self, rate: f32) -> bool {
        let is_ending = self.follower.as_ref().is_some_and(Follower::is_ending);
        let lasts = match &mut self.signal {
            Signal::Tone(tone) => {
                *tone = tone.restarted(rate);
                tone.is_endless()
            }
            Signal::Recording(recording) => recording.is_endless() || self.group == Group::Music,
        };
        lasts && !is_ending && !self.is_cut
    }

    fn steer(&mut self, seconds: f32) {
        if let Some(follower) = &mut self.follower {
            self.steering = follower.follow(seconds);
        }
    }

    /// Adds its next block.
    pub(crate) fn sound(&mut self, bus: &mut Bus, rate: f32) {
        let seconds = BLOCK as f32 / rate;
        self.steer(seconds);
        if self.is_cut {
            self.level = (self.level - seconds / CUT).max(0.0);
            // A loop has to last out the fade.
            self.steering.is_released = false;
        }
        if self.steering.is_frozen || self.steering.is_over {
            return;
        }
        let mut block = SILENCE;
        match &mut self.signal {
            Signal::Tone(tone) => tone.render(&mut block, &self.steering),
            Signal::Recording(recording) => recording.render(&mut block, &self.steering, rate),
        }

        let first = self.gains;
        self.gains = self
            .signal
            .gains(&self.steering)
            .map(|side| side * self.level);
        for (count, frame) in (1_u8..).zip(&mut block) {
            let share = f32::from(count) / BLOCK as f32;
            for side in 0..2 {
                frame[side] *= first[side] + (self.gains[side] - first[side]) * share;
            }
        }
        bus.add(&block, self.sends);
    }
}
