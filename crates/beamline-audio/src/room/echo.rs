//! An echo that crosses from side to side.

use super::settings::{LONGEST_ECHO, Room};
use crate::levels::{Frame, flushed};

/// A new spacing takes over from the old in this many seconds, since a jump would click.
const CHANGE: f32 = 0.05;

#[derive(Debug)]
pub(super) struct Echo {
    rate: f32,
    /// A ring of what has been sent, with its own echoes.
    frames: Vec<Frame>,
    next: usize,
    tap: Tap,
    old_tap: Tap,
    /// How much is still taken from the old one.
    old_share: f32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Tap {
    frames_back: usize,
    feedback: f32,
}

impl Echo {
    pub(super) fn new(rate: f32) -> Self {
        Self {
            rate,
            frames: vec![[0.0; 2]; (rate * LONGEST_ECHO) as usize + 1],
            next: 0,
            tap: Tap::default(),
            old_tap: Tap::default(),
            old_share: 0.0,
        }
    }

    pub(super) fn tune(&mut self, room: &Room) {
        let tap = Tap {
            frames_back: (room.echo_seconds * self.rate) as usize,
            feedback: room.feedback,
        };
        if tap != self.tap {
            self.old_tap = std::mem::replace(&mut self.tap, tap);
            self.old_share = 1.0;
        }
    }

    /// Takes in a frame, and gives the echo of those before it.
    pub(super) fn apply(&mut self, sent: Frame) -> Frame {
        let mut echo = self.read(self.tap);
        if self.old_share > 0.0 {
            let old = self.read(self.old_tap);
            echo = [0, 1].map(|side| echo[side] + (old[side] - echo[side]) * self.old_share);
            self.old_share -= 1.0 / (CHANGE * self.rate);
        }
        self.frames[self.next] = [0, 1].map(|side| flushed(sent[side] + echo[side]));
        self.next = (self.next + 1) % self.frames.len();
        echo
    }

    fn read(&self, tap: Tap) -> Frame {
        let length = self.frames.len();
        let [left, right] = self.frames[(self.next + length - tap.frames_back) % length];
        [right * tap.feedback, left * tap.feedback]
    }
}
