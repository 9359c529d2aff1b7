//! Taking the treble off the music.

use crate::filter::{Filter, Pass};
use crate::knobs::Knobs;
use crate::levels::{BLOCK, Block};

/// The cutoffs at no muffling and at the most, in hertz.
const OPEN: f32 = 16_000.0;
const SHUT: f32 = 300.0;
/// Over this first share of the muffling, the filtered sound takes over from the plain.
const BLEND: f32 = 0.1;
/// The seconds in which it opens when the song has gone.
const RECOVERY: f32 = 0.3;

#[derive(Debug)]
pub(crate) struct Muffler {
    amount: f32,
    sides: [Filter; 2],
}

impl Muffler {
    pub(crate) fn apply(&mut self, block: &mut Block, song: Option<&Knobs>, rate: f32) {
        let goal = song.map(|song| song.muffle.goal());
        let (wanted, seconds) = goal.map_or((0.0, RECOVERY), |goal| (goal.value, goal.seconds));
        let step = BLOCK as f32 / (rate * seconds);
        let before = self.amount;
        self.amount += (wanted - before).clamp(-step, step);
        if before == 0.0 && self.amount == 0.0 {
            return;
        }
        for (side, filter) in self.sides.iter_mut().enumerate() {
            filter.tune(OPEN * (SHUT / OPEN).powf(self.amount) / rate);
            for (index, frame) in block.iter_mut().enumerate() {
                let amount = before + (self.amount - before) * index as f32 / BLOCK as f32;
                let share = (amount / BLEND).min(1.0);
                frame[side] += (filter.apply(frame[side]) - frame[side]) * share;
            }
        }
    }
}

impl Default for Muffler {
    fn default() -> Self {
        Self {
            amount: 0.0,
            sides: [Filter::new(Pass::Low, 0.0); 2],
        }
    }
}
