//! One frame of a game, the same with and without a window: ticks, then drawing.

use crate::keyboard::Keyboard;
use crate::{Context, FixedStep, Frame, Game, Step, UVec2};
use beamline_draw::DrawList;
use std::time::Duration;

#[derive(Debug)]
pub(crate) struct Stage {
    pub(crate) keyboard: Keyboard,
    pub(crate) context: Context,
    clock: FixedStep,
    ticks: u64,
}

impl Stage {
    pub(crate) fn new(clock: FixedStep, keyboard: Keyboard, is_headless: bool) -> Self {
        let (input, resources) = Default::default();
        Self {
            keyboard,
            context: Context { input, dt: clock.dt(), resources, is_headless, wants_to_quit: false },
            clock,
            ticks: 0,
        }
    }

    /// Simulates `elapsed` more time, and draws the result into `list`.
    pub(crate) fn frame(&mut self, game: &mut dyn Game, elapsed: Duration, size: UVec2, list: &mut DrawList) -> Step {
        if puffin::are_scopes_on() {
            puffin::GlobalProfiler::lock().new_frame();
        }
        list.set_resources(None);
        let mut step = self.clock.advance(elapsed);
        for _ in 0..step.ticks {
            if self.context.wants_to_quit {
                break;
            }
            puffin::profile_scope!("tick");
            self.context.input = self.keyboard.take();
            game.tick(&mut self.context);
            self.ticks += 1;
        }
        if self.context.wants_to_quit {
            // The last frame shows the last state, whatever the frame rate.
            step.alpha = 1.0;
        }
        puffin::profile_scope!("draw");
        let time = (self.ticks as f64 + f64::from(step.alpha)) * f64::from(self.context.dt);
        game.draw(&mut list.begin(size), &Frame { alpha: step.alpha, time });
        list.set_resources(Some(&self.context.resources));
        step
    }
}
