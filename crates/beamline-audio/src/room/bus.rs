//! The sum of one group of sounds, for one block.

use super::Room;
use super::echo::Echo;
use super::reverb::Reverb;
use crate::levels::{Block, SILENCE, within};

/// The shares of a sound that go to the echo and to the reverb.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sends {
    echo: f32,
    reverb: f32,
}

impl Sends {
    pub(crate) fn new(echo: f32, reverb: f32) -> Self {
        Self {
            echo: within(echo, 0.0, 1.0),
            reverb: within(reverb, 0.0, 1.0),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Bus {
    dry: Block,
    to_echo: Block,
    to_reverb: Block,
    echo: Echo,
    reverb: Reverb,
    /// Most games never send it anything, and then it costs nothing.
    is_reverb_used: bool,
}

impl Bus {
    pub(crate) fn new(rate: f32, room: &Room) -> Self {
        let mut bus = Self {
            dry: SILENCE,
            to_echo: SILENCE,
            to_reverb: SILENCE,
            echo: Echo::new(rate),
            reverb: Reverb::new(rate),
            is_reverb_used: false,
        };
        bus.tune(room);
        bus
    }

    pub(crate) fn tune(&mut self, room: &Room) {
        self.echo.tune(room);
        self.reverb.tune(room);
    }

    pub(crate) fn add(&mut self, block: &Block, sends: Sends) {
        add(&mut self.dry, block, 1.0);
        add(&mut self.to_echo, block, sends.echo);
        add(&mut self.to_reverb, block, sends.reverb);
        self.is_reverb_used |= sends.reverb > 0.0;
    }

    /// All that has been added, in its room. The next block starts.
    pub(crate) fn take(&mut self) -> Block {
        let mut sum = std::mem::replace(&mut self.dry, SILENCE);
        let to_echo = std::mem::replace(&mut self.to_echo, SILENCE);
        add(&mut sum, &to_echo.map(|sent| self.echo.apply(sent)), 1.0);
        if self.is_reverb_used {
            let sent = std::mem::replace(&mut self.to_reverb, SILENCE);
            add(&mut sum, &sent.map(|sent| self.reverb.apply(sent)), 1.0);
        }
        sum
    }
}

fn add(sum: &mut Block, block: &Block, gain: f32) {
    if gain > 0.0 {
        for (sum, sample) in sum.as_flattened_mut().iter_mut().zip(block.as_flattened()) {
            *sum += sample * gain;
        }
    }
}
