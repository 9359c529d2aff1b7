//! All that sounds at once. Its list has a fixed size, since it lives in the sound card's callback.

use crate::Tone;
use crate::knobs::Knobs;
use crate::levels::Group;
use crate::room::Bus;
use crate::source::{Oscillator, Signal, Source};
use std::sync::Arc;

/// Effects with no handle beyond these are not played: cutting another short would click.
const MAX_TONES: usize = 96;
const MAX_RECORDINGS: usize = 48;
/// Music and the effects that have a handle have places of their own, so that no pile of effects
/// can crowd them out.
const MAX_STEERED: usize = 160;
/// 2³² over the golden ratio, which spreads neighbouring numbers far apart.
const SEED_SPREAD: u32 = 0x9e37_79b9;

#[derive(Debug)]
pub(crate) struct Sources {
    list: Vec<Source>,
    /// Frames in a second.
    rate: f32,
    /// Noises that start together must differ, or they would sum to one louder noise.
    seed: u32,
}

impl Sources {
    pub(crate) fn new(rate: f32) -> Self {
        Self {
            list: Vec::with_capacity(MAX_TONES + MAX_RECORDINGS + MAX_STEERED),
            rate,
            seed: 0,
        }
    }

    pub(crate) fn rate(&self) -> f32 {
        self.rate
    }

    /// Keeps only what would never have ended.
    pub(crate) fn restart(&mut self, rate: f32) {
        self.rate = rate;
        self.list.retain_mut(|source| source.restart(rate));
    }

    pub(crate) fn tone(&mut self, tone: Tone, period: Option<f32>) -> Signal {
        self.seed = self.seed.wrapping_add(SEED_SPREAD);
        Signal::Tone(Oscillator::new(tone, period, self.rate, self.seed))
    }

    pub(crate) fn add(&mut self, source: Source) {
        let count = |is_alike: &dyn Fn(&Source) -> bool| {
            self.list.iter().filter(|other| is_alike(other)).count()
        };
        let has_room = if source.is_steered() {
            count(&Source::is_steered) < MAX_STEERED
        } else if source.is_recording() {
            count(&|other| !other.is_steered() && other.is_recording()) < MAX_RECORDINGS
        } else {
            count(&|other| !other.is_steered() && !other.is_recording()) < MAX_TONES
        };
        if has_room {
            self.list.push(source);
        }
    }

    pub(crate) fn cut_effects(&mut self) {
        self.cut(|source| source.group == Group::Effects);
    }

    pub(crate) fn cut_recordings_of(&mut self, knobs: &Arc<Knobs>) {
        self.cut(|source| source.is_recording() && source.is_steered_by(knobs));
    }

    pub(crate) fn release_sustained_of(&mut self, knobs: &Arc<Knobs>) {
        for source in &mut self.list {
            if source.is_steered_by(knobs) {
                source.release_if_sustained();
            }
        }
    }

    fn cut(&mut self, is_unwanted: impl Fn(&Source) -> bool) {
        for source in &mut self.list {
            if is_unwanted(source) {
                source.cut();
            }
        }
    }

    /// Adds the next block of each to its bus.
    pub(crate) fn sound(&mut self, effects: &mut Bus, music: &mut Bus) {
        for source in &mut self.list {
            match source.group {
                Group::Effects => source.sound(effects, self.rate),
                Group::Music => source.sound(music, self.rate),
            }
        }
        self.list.retain(|source| !source.is_over());
    }
}
