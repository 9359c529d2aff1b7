//! One frame of a game, the same with and without a window.
//!
//! The [`Stage`] is given the wall time since the last frame. It turns that into game time, runs
//! the ticks that are due, and has the game draw the moment between the last two. All that can
//! change a game passes its [`Tape`], which records it or puts a recording in its place.

mod banner;
mod context;
mod events;
mod game;
#[cfg(feature = "egui")]
pub(crate) mod gui;
mod reloading;
pub(crate) mod tape;
pub(crate) mod wishes;

pub use context::Context;
pub(crate) use context::Mode;
pub use game::{Frame, Game, Interruption};

use crate::tracing::{Played, Tracing, WARM_UP_FRAMES};
use crate::{App, Button, Error, Playback, Quality, Rect, Replay, ReplayError, UVec2, Vec2};
use banner::Banner;
use beamline_draw::DrawList;
use beamline_sim::{FixedStep, GameTime};
use beamline_trace::Marker;
use reloading::Reloader;
use std::time::{Duration, Instant};
use tape::{Call, Tape};

/// After this long with no frame, the player has lost track of the game.
pub(crate) const STALL: Duration = Duration::from_millis(500);

pub(crate) struct Stage {
    pub(crate) context: Context,
    pub(crate) tracing: Tracing,
    pub(crate) quality: Quality,
    #[cfg(feature = "egui")]
    pub(crate) gui: gui::Gui,
    pub(crate) banner: Banner,
    pub(crate) reloader: Reloader,
    pub(crate) tape: Tape,
    /// How a replay went astray.
    pub(crate) divergence: Option<ReplayError>,
    /// Left set by a tick that panics.
    is_in_tick: bool,
    /// Whether the field has a size of its own, rather than the window's.
    is_fitted: bool,
    /// The pixels of the last frame.
    window: Rect,
    /// The one of them that the pointer is on.
    pointed_pixel: Option<Vec2>,
    clock: FixedStep,
    frames: u64,
}

impl Stage {
    /// A recording that is to be played brings its own seed and tick rate.
    pub(crate) fn new(app: &App, mode: Mode, seed: u64, tape: Tape) -> Self {
        let replay = tape.playback().map(Playback::replay);
        let tick_rate = replay.map_or(app.tick_rate, Replay::tick_rate);
        let mut clock = FixedStep::new(tick_rate);
        if mode == Mode::Headless {
            // With nobody waiting in real time, there is no reason to drop any.
            clock = clock.with_catch_up(GameTime::MAX);
        }
        let seed = replay.map_or(seed, Replay::seed);
        let mut context = Context::new(app, mode, tick_rate, seed);
        context.is_replaying = replay.is_some();
        Self {
            window: context.field,
            pointed_pixel: None,
            context,
            tracing: Tracing::new(),
            #[cfg(feature = "egui")]
            gui: Default::default(),
            quality: app.flags.quality.unwrap_or_default(),
            banner: Banner::default(),
            reloader: Reloader::default(),
            tape,
            divergence: None,
            is_in_tick: false,
            is_fitted: app.field.is_some(),
            clock,
            frames: 0,
        }
    }

    pub(crate) fn interrupt(&mut self, game: &mut dyn Game, cause: Interruption) {
        let controls = &mut self.context.controls;
        match cause {
            Interruption::FocusLost => controls.release_all(),
            // The latest presses may be answers to the game coming back. They are certain to be
            // late if it was this thread that stood still, since events do not say when they
            // happened.
            Interruption::Stalled => {
                if let Some(moment) = Instant::now().checked_sub(STALL) {
                    controls.forget_presses_until(moment);
                }
            }
            _ => {}
        }
        self.tape.call(game, Call::Interrupted(cause));
    }

    /// How many frames have been drawn.
    pub(crate) fn frames(&self) -> u64 {
        self.frames
    }

    #[cfg(feature = "egui")]
    pub(crate) fn has_ui(&self, game: &dyn Game) -> bool {
        gui::is_wanted(game, &self.context)
    }

    /// Whether a press of this button is the game's, and not its interface's.
    #[cfg(feature = "egui")]
    pub(crate) fn reaches_game(&self, game: &dyn Game, button: Button) -> bool {
        !(self.has_ui(game) && self.gui.takes(button))
    }

    /// With no interface, every press does.
    #[cfg(not(feature = "egui"))]
    pub(crate) fn reaches_game(&self, _: &dyn Game, _: Button) -> bool {
        true
    }

    /// Puts the pointer on a pixel of the window, by the inverse of the transform that the game is
    /// drawn with.
    pub(crate) fn point_at(&mut self, pixel: Vec2) {
        self.pointed_pixel = Some(pixel);
        let to_window = self.context.field.fitted_in(&self.window);
        self.context.controls.pointer = Some(to_window.inverse().transform_point2(pixel));
    }

    /// Moves it by some pixels, as far as the window's edge.
    pub(crate) fn move_pointer(&mut self, pixels: Vec2) {
        let from = self.pointed_pixel.unwrap_or(self.window.center());
        self.point_at((from + pixels).max(self.window.min).min(self.window.max));
    }

    /// The pixels of the window in which the game is taking text.
    pub(crate) fn typing_area(&self) -> Option<Rect> {
        let area = self
            .context
            .typing
            .area
            .filter(|_| !self.context.is_replaying)?;
        let to_window = self.context.field.fitted_in(&self.window);
        let [min, max] = [area.min, area.max].map(|corner| to_window.transform_point2(corner));
        Some(Rect { min, max })
    }

    /// Runs one tick, unless the game has ended.
    pub(crate) fn tick(&mut self, game: &mut dyn Game) {
        if self.context.wants_to_quit {
            return;
        }
        puffin::profile_scope!("tick");
        let context = &mut self.context;
        let Some(input) = self.tape.before_tick(game, context.controls.take()) else {
            context.quit();
            return;
        };
        context.input = input;
        context.button = context.controls.take_newest();
        context.edits.clear();
        context.edits.append(&mut context.typing.waiting);
        context.typing.area = None;
        self.tape.exchange_events(context, self.is_fitted);

        self.is_in_tick = true;
        game.tick(context);
        self.is_in_tick = false;
        context.ticks += 1;

        if let Err(divergence) = self.tape.after_tick(game, &input, context.wants_to_quit) {
            self.divergence = Some(divergence);
            context.quit();
        }
    }

    /// Saves the recording of a game that has panicked, with the tick that did so. The game is not
    /// asked for its hash.
    pub(crate) fn save_after_panic(&mut self, app: &App) -> Result<(), Error> {
        if self.is_in_tick
            && let Tape::Recording { replay, .. } = &mut self.tape
        {
            replay.record(&self.context.input, || 0);
        }
        self.tape.save(app, None)
    }

    /// Tells the game if a frame begins so long a `gap` after the last that the player has lost
    /// track of it. Gives what is to be simulated of `elapsed`: nothing, if that includes such a
    /// gap.
    pub(crate) fn skip_stall(
        &mut self,
        game: &mut dyn Game,
        gap: Duration,
        elapsed: Duration,
    ) -> Duration {
        if gap > STALL && self.frames > WARM_UP_FRAMES {
            self.interrupt(game, Interruption::Stalled);
        }
        if elapsed > STALL {
            self.tracing.drop_time(elapsed);
            return Duration::ZERO;
        }
        elapsed
    }

    /// Runs the ticks that `elapsed` more wall time brings, and draws between the last two.
    pub(crate) fn frame(
        &mut self,
        game: &mut dyn Game,
        elapsed: Duration,
        size: UVec2,
        list: &mut DrawList,
    ) {
        let (frame, played) = self.simulate(game, elapsed, size, list);
        self.draw(game, &frame, size, list);
        self.end_frame(played);
    }

    /// Draws the state after the last tick, with no time passing.
    pub(crate) fn still(&mut self, game: &mut dyn Game, size: UVec2, list: &mut DrawList) {
        let (mut frame, mut played) = self.simulate(game, Duration::ZERO, size, list);
        frame.alpha = 1.0;
        played.alpha = 1.0;
        self.draw(game, &frame, size, list);
        self.end_frame(played);
    }

    /// Runs a frame's ticks. It gives the moment to draw, and what the trace is to be told.
    fn simulate(
        &mut self,
        game: &mut dyn Game,
        elapsed: Duration,
        size: UVec2,
        list: &mut DrawList,
    ) -> (Frame, Played) {
        if puffin::are_scopes_on() {
            puffin::GlobalProfiler::lock().new_frame();
        }
        let began = Instant::now();
        // While the list shares the resources, a tick that changed them would have to copy them.
        list.set_resources(None);
        if !self.context.is_headless {
            self.reloader.follow(&mut self.context.resources);
        }
        self.window = Rect::new(Vec2::ZERO, size.as_vec2());
        if !self.is_fitted && !self.tape.sets_field() {
            self.context.field = self.window;
        }
        // The field may have moved under it, or not have had a place when it came.
        if let Some(pixel) = self.pointed_pixel {
            self.point_at(pixel);
        }

        // The ticks may set another speed, which counts from the next frame.
        let speed = self.context.speed;
        let step = self.clock.advance(speed.game_time(elapsed));
        for _ in 0..step.ticks {
            self.tick(game);
        }

        let frame = self.moment(step.alpha);
        let played = Played {
            began,
            simulated: Instant::now(),
            ticks: step.ticks,
            alpha: frame.alpha,
            advanced: speed.wall_time(step.played),
            dropped: speed.wall_time(step.dropped),
            marker: Marker::default(),
        };
        (frame, played)
    }

    /// The moment that lies `alpha` of a tick beyond the ticks that have run.
    fn moment(&self, alpha: f32) -> Frame {
        let dt = f64::from(self.context.dt);
        let quality = self.quality;
        // The last frame shows the last state, whatever the frame rate.
        if self.context.wants_to_quit {
            return Frame {
                alpha: 1.0,
                time: self.context.ticks as f64 * dt,
                quality,
            };
        }
        let time = (self.context.ticks as f64 + f64::from(alpha)) * dt;
        Frame {
            alpha,
            time,
            quality,
        }
    }

    /// Draws the game, then its interface, then what the engine has to show.
    fn draw(&mut self, game: &mut dyn Game, frame: &Frame, size: UVec2, list: &mut DrawList) {
        puffin::profile_scope!("draw");
        list.set_time(frame.time);
        #[cfg(feature = "egui")]
        let has_ui = self.gui.run(game, &mut self.context, size, frame.time);
        let mut canvas = list.begin(size);
        let field = self.context.field;
        canvas
            .fitted(field.size())
            .clip_rect(field, |canvas| game.draw(canvas, frame));
        canvas.after_post(|canvas| {
            #[cfg(feature = "egui")]
            if has_ui {
                self.gui.draw(canvas);
            }
            match self.reloader.errors.as_slice() {
                [] => self.banner.draw(canvas),
                errors => {
                    banner::draw_errors(canvas, errors.iter().map(|(_, error)| error.as_str()))
                }
            }
            self.tracing.draw_overlay(canvas);
        });
        list.set_resources(Some(&self.context.resources));
    }

    fn end_frame(&mut self, mut played: Played) {
        played.marker = std::mem::take(&mut self.context.marker);
        self.tracing.open_frame(&played);
        self.frames += 1;
    }
}

#[cfg(test)]
mod tests;
