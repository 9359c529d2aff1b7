//! Playing recorded frames at another rate.

use crate::levels::{Block, Frame};
use crate::sound::FULL_SCALE;

/// How many frames it has taken in by the time that the first of them is heard.
pub(super) const LAG: usize = 3;

/// Passes a cubic through the four nearest frames.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Resampler {
    nearest: [Frame; 4],
    /// How far it is beyond the second of them.
    place: f64,
}

impl Resampler {
    /// One whose first frame is `late` of the recording's frames away, and comes after `before`.
    pub(super) fn starting_in(late: f64, before: [i16; 2]) -> Self {
        Self {
            nearest: [scaled(before); 4],
            place: LAG as f64 - late,
        }
    }

    /// `speed` is the recording's frames for each of the block's.
    pub(super) fn fill(
        &mut self,
        block: &mut Block,
        speed: f64,
        mut next: impl FnMut() -> [i16; 2],
    ) {
        for frame in block {
            while self.place >= 1.0 {
                let [_, b, c, d] = self.nearest;
                self.nearest = [b, c, d, scaled(next())];
                self.place -= 1.0;
            }
            if self.place >= 0.0 {
                let along = |side: usize| self.nearest.map(|frame| frame[side]);
                *frame = [0, 1].map(|side| catmull_rom(along(side), self.place as f32));
            }
            self.place += speed;
        }
    }
}

fn scaled(frame: [i16; 2]) -> Frame {
    frame.map(|sample| f32::from(sample) / FULL_SCALE)
}

/// The value `share` of the way from `b` to `c`.
fn catmull_rom([a, b, c, d]: [f32; 4], share: f32) -> f32 {
    let bend = 2.0 * a - 5.0 * b + 4.0 * c - d + share * (3.0 * (b - c) + d - a);
    b + 0.5 * share * (c - a + share * bend)
}
