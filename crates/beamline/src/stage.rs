//! One frame of a game, the same with and without a window: ticks, then drawing.

use crate::tracing::{Played, Tracing};
use crate::{App, Context, FixedStep, Frame, Game, UVec2};
use beamline_draw::DrawList;
use std::time::{Duration, Instant};

pub(crate) struct Stage {
    pub(crate) context: Context,
    pub(crate) tracing: Tracing,
    pub(crate) quality: crate::Quality,
    #[cfg(feature = "egui")]
    pub(crate) gui: crate::gui::Gui,
    clock: FixedStep,
    ticks: u64,
}

impl Stage {
    pub(crate) fn new(app: &App, is_headless: bool) -> Self {
        let clock = FixedStep::new(app.tick_rate);
        // With nobody waiting in real time, there is no reason to drop any.
        let clock = if is_headless { clock.with_catch_up(Duration::MAX) } else { clock };
        let (input, marker) = Default::default();
        let resources = app.resources.clone();
        let context = Context {
            input,
            dt: clock.dt(),
            resources,
            is_headless,
            wants_to_quit: false,
            marker,
            controls: app.controls.clone(),
            button: None,
            audio: app.audio(is_headless),
            speed: 1.0,
            quality: app.flags.quality,
            is_fullscreen: app.flags.fullscreen,
            wants_fullscreen: None,
        };
        Self {
            context,
            tracing: Tracing::new(),
            #[cfg(feature = "egui")]
            gui: Default::default(),
            quality: app.flags.quality.unwrap_or_default(),
            clock,
            ticks: 0,
        }
    }

    /// Simulates `elapsed` more time, and draws the result into `list`.
    pub(crate) fn frame(&mut self, game: &mut dyn Game, elapsed: Duration, size: UVec2, list: &mut DrawList) {
        if puffin::are_scopes_on() {
            puffin::GlobalProfiler::lock().new_frame();
        }
        let began = Instant::now();
        list.set_resources(None);
        let mut step =
            self.clock.advance(if self.context.speed == 1.0 { elapsed } else { elapsed.mul_f32(self.context.speed) });
        for _ in 0..step.ticks {
            if self.context.wants_to_quit {
                break;
            }
            puffin::profile_scope!("tick");
            self.context.input = self.context.controls.take();
            self.context.button = self.context.controls.newest.take();
            game.tick(&mut self.context);
            self.ticks += 1;
        }
        if self.context.wants_to_quit {
            // The last frame shows the last state, whatever the frame rate.
            step.alpha = 1.0;
        }
        let simulated = Instant::now();

        puffin::profile_scope!("draw");
        let time = (self.ticks as f64 + f64::from(step.alpha)) * f64::from(self.context.dt);
        list.set_time(time);
        #[cfg(feature = "egui")]
        let has_ui = self.gui.run(game, &mut self.context, size, time);
        let mut canvas = list.begin(size);
        game.draw(&mut canvas, &Frame { alpha: step.alpha, time, quality: self.quality });
        #[cfg(feature = "egui")]
        if has_ui {
            self.gui.draw(&mut canvas);
        }
        self.tracing.draw_overlay(&mut canvas);
        list.set_resources(Some(&self.context.resources));
        let marker = std::mem::take(&mut self.context.marker);
        self.tracing.open_frame(&Played { began, simulated, elapsed, step, marker });
    }
}
