//! Watching a replay: pause, speed and seeking.

use super::Shell;
use super::pages::clock;
use crate::controls::{Arrows, CONFIRM};
use beamline::{Actions, Canvas, Context};
use vstrike_rules::TICK_RATE;
use vstrike_view::draw_caption;

const JUMP: u32 = 10 * TICK_RATE;
/// Seeking plays the run again, this many ticks at a time, so that the window stays alive
/// meanwhile.
const STRIDE: u32 = 500;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Deck {
    is_held: bool,
    /// The speed is two to this power.
    gear: i32,
    seeking: Option<u32>,
}

impl Deck {
    pub(super) fn speed(&self) -> f32 {
        2.0_f32.powi(self.gear)
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, tick: u32, length: u64, has_controls: bool) {
        if !has_controls {
            return draw_caption(canvas, "REPLAY");
        }
        let (state, tick) = (
            if self.is_held { "HELD" } else { "REPLAY" },
            self.seeking.unwrap_or(tick),
        );
        let help = "LEFT, RIGHT  SEEK    UP, DOWN  SPEED    ENTER  HOLD";
        draw_caption(
            canvas,
            format_args!(
                "{help}        {state} x{}  {} / {}",
                self.speed(),
                clock(tick.into()),
                clock(length)
            ),
        );
    }
}

impl Shell {
    pub(super) fn watch_tick(&mut self, keys: Actions, context: &mut Context) {
        let Arrows {
            left: back,
            right: on,
            up: faster,
            down: slower,
        } = Arrows::pressed(keys);
        let mut deck = self.deck;
        deck.is_held ^= keys.pressed(CONFIRM);
        deck.gear = (deck.gear + i32::from(faster) - i32::from(slower)).clamp(-2, 2);
        if back != on {
            let from = deck.seeking.unwrap_or(self.run.world().tick);
            deck.seeking = Some(if on {
                from.saturating_add(JUMP)
            } else {
                from.saturating_sub(JUMP)
            });
        }
        if let Some(goal) = deck.seeking {
            if goal < self.run.world().tick {
                self.rewind();
            }
            for _ in 0..(goal - self.run.world().tick).min(STRIDE) {
                if !self.play(keys, context) {
                    return;
                }
            }
            self.run.hold();
            deck.seeking.take_if(|goal| *goal == self.run.world().tick);
        } else if deck.is_held {
            self.run.hold();
        } else if self.play(keys, context) {
            self.sounds.follow(&context.audio(), &self.run);
        }
        self.deck = deck;
    }
}
