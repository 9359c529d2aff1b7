//! The mixer's side of a sound's [`Knobs`]: values that glide to where they are set.
//!
//! Each part of a sound has a follower of its own. Copies of one move alike, so a note that starts
//! in the middle of a fade joins it.

use crate::knobs::{Fader, Goal, Knobs, LAYERS};
use std::f32::consts::FRAC_PI_2;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

/// Moves evenly to a fader's goal.
#[derive(Clone, Copy, Debug)]
struct Ramp {
    value: f32,
    goal: Goal,
    per_second: f32,
}

impl Ramp {
    fn at(fader: &Fader) -> Self {
        let goal = fader.goal();
        Self::from(goal.value, goal)
    }

    fn from(value: f32, goal: Goal) -> Self {
        Self {
            value,
            goal,
            per_second: (goal.value - value).abs() / goal.seconds,
        }
    }

    fn follow(&mut self, fader: &Fader, seconds: f32) -> f32 {
        let goal = fader.goal();
        if goal != self.goal {
            *self = Self::from(self.value, goal);
        }
        let step = self.per_second * seconds;
        let left = goal.value - self.value;
        let stepped = self.value + step.copysign(left);
        // A step may be too small to change the value at all.
        let has_arrived = left.abs() <= step || stepped == self.value;
        self.value = if has_arrived { goal.value } else { stepped };
        self.value
    }
}

/// How a part is to sound by the end of a block.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Steering {
    pub(crate) gain: f32,
    pub(crate) pitch: f32,
    pub(crate) pan: f32,
    pub(crate) is_released: bool,
    /// It is paused, and has gone silent.
    pub(crate) is_frozen: bool,
    /// It has been stopped, and has gone silent.
    pub(crate) is_over: bool,
}

impl Steering {
    /// For a sound that has no handle.
    pub(crate) const NONE: Self = Self {
        gain: 1.0,
        pitch: 1.0,
        pan: 0.0,
        is_released: false,
        is_frozen: false,
        is_over: false,
    };
}

/// Counts as a part of its sound for as long as it exists.
#[derive(Debug)]
struct Part(Arc<Knobs>);

impl Part {
    fn of(knobs: &Arc<Knobs>) -> Self {
        knobs.parts.fetch_add(1, Relaxed);
        Self(knobs.clone())
    }
}

impl Clone for Part {
    fn clone(&self) -> Self {
        Self::of(&self.0)
    }
}

impl Drop for Part {
    fn drop(&mut self) {
        self.0.parts.fetch_sub(1, Relaxed);
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Follower {
    part: Part,
    volume: Ramp,
    pitch: Ramp,
    pan: Ramp,
    presence: Ramp,
    motion: Ramp,
    layer: usize,
    layer_volume: Ramp,
}

impl Follower {
    /// Starts at the knobs' present settings, or from silence if it is to fade in.
    pub(crate) fn new(knobs: &Arc<Knobs>, fade_in: f32) -> Self {
        let mut presence = Ramp::at(&knobs.presence);
        if fade_in > 0.0 {
            knobs.presence.fade(1.0, fade_in);
            presence = Ramp::from(0.0, knobs.presence.goal());
        }
        Self {
            part: Part::of(knobs),
            volume: Ramp::at(&knobs.volume),
            pitch: Ramp::at(&knobs.pitch),
            pan: Ramp::at(&knobs.pan),
            presence,
            motion: Ramp::at(&knobs.motion),
            layer: 0,
            layer_volume: Ramp::at(&knobs.layers[0]),
        }
    }

    /// A copy for each layer of a song.
    pub(crate) fn layers(&self) -> [Self; LAYERS] {
        std::array::from_fn(|layer| Self {
            layer,
            layer_volume: Ramp::at(&self.knobs().layers[layer]),
            ..self.clone()
        })
    }

    pub(crate) fn knobs(&self) -> &Arc<Knobs> {
        &self.part.0
    }

    /// Whether it has been told to end, one way or another.
    pub(crate) fn is_ending(&self) -> bool {
        self.knobs().is_released() || self.knobs().presence.goal().value == 0.0
    }

    /// How it is now, with no time passing.
    pub(crate) fn present(&self) -> Steering {
        // Two that cross over this way keep their summed power.
        let presence = (self.presence.value * FRAC_PI_2).sin();
        Steering {
            gain: self.volume.value * self.layer_volume.value * self.motion.value * presence,
            pitch: self.pitch.value,
            pan: self.pan.value,
            is_released: self.knobs().is_released(),
            is_frozen: false,
            is_over: false,
        }
    }

    /// Lets a block of this many seconds pass.
    pub(crate) fn follow(&mut self, seconds: f32) -> Steering {
        let was_still = self.motion.value == 0.0;
        let was_absent = self.presence.value == 0.0;
        let knobs = &self.part.0;
        self.volume.follow(&knobs.volume, seconds);
        self.pitch.follow(&knobs.pitch, seconds);
        self.pan.follow(&knobs.pan, seconds);
        self.layer_volume.follow(&knobs.layers[self.layer], seconds);
        let is_still = self.motion.follow(&knobs.motion, seconds) == 0.0;
        let is_absent = self.presence.follow(&knobs.presence, seconds) == 0.0;
        Steering {
            is_frozen: was_still && is_still,
            is_over: was_absent && is_absent,
            ..self.present()
        }
    }
}
