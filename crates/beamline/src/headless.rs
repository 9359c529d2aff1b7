//! Running with no window, on a clock that the caller controls.

use crate::app::DEFAULT_SIZE;
use crate::stage::Stage;
use crate::summary::Summary;
use crate::{App, Error, FixedStep, Game, Image, KeyCode};
use beamline_draw::DrawList;
use beamline_vk::Renderer;
use std::time::Duration;

const DEFAULT_FPS: u32 = 60;

/// A game loop that is stepped by hand: for tests, and behind `--headless`. It needs a GPU only once it renders.
#[derive(Debug)]
pub struct Headless {
    app: App,
    stage: Stage,
    list: DrawList,
    renderer: Option<Renderer>,
}

impl Headless {
    /// Takes the size, keys, tick rate and renderer settings of `app`.
    pub fn new(app: &App) -> Self {
        // Nobody is waiting in real time, so there is no reason to drop any.
        let clock = FixedStep::new(app.tick_rate).with_catch_up(Duration::MAX);
        Self {
            app: app.clone(),
            stage: Stage::new(clock, app.keyboard.clone(), true),
            list: DrawList::default(),
            renderer: None,
        }
    }

    /// Presses or releases a key.
    pub fn key(&mut self, key: KeyCode, is_down: bool) {
        self.stage.keyboard.set(key, is_down);
    }

    /// Runs one frame that comes `elapsed` after the last: its ticks and its drawing.
    pub fn step(&mut self, game: &mut impl Game, elapsed: Duration) {
        self.stage.frame(game, elapsed, self.app.flags.size.unwrap_or(DEFAULT_SIZE), &mut self.list);
    }

    /// Whether the game has asked to quit.
    pub fn has_quit(&self) -> bool {
        self.stage.context.wants_to_quit
    }

    /// Sends the last frame through the GPU's passes, as a window would.
    pub fn render(&mut self) -> Result<(), Error> {
        self.with_renderer(|renderer, list| renderer.render(list).map(drop))
    }

    /// The picture of the last frame.
    pub fn screenshot(&mut self) -> Result<Image, Error> {
        self.with_renderer(Renderer::screenshot)
    }

    /// Shuts the renderer down, and fails if the run was [validated](App::validated) and anything was found.
    pub fn finish(mut self) -> Result<(), Error> {
        self.renderer = None;
        self.app.check_validation()
    }

    fn with_renderer<T>(
        &mut self,
        work: impl FnOnce(&mut Renderer, &DrawList) -> Result<T, beamline_vk::Error>,
    ) -> Result<T, Error> {
        let renderer = match &mut self.renderer {
            Some(renderer) => renderer,
            None => self.renderer.insert(Renderer::headless(self.app.renderer_config())?),
        };
        Ok(work(renderer, &self.list)?)
    }

    /// Runs to the end, and gives the last frame if a screenshot was asked for.
    pub(crate) fn run(mut self, game: &mut impl Game) -> Result<Option<Image>, Error> {
        let fps = self.app.flags.fps.map_or(DEFAULT_FPS, u32::from);
        let mut summary = Summary::new();
        for frame in 1.. {
            self.step(game, time_of_frame(frame, fps) - time_of_frame(frame - 1, fps));
            self.with_renderer(|renderer, list| renderer.render(list).map(|_| summary.add(renderer.stats())))?;
            if self.has_quit() || self.app.is_over(frame) {
                break;
            }
        }
        summary.log();
        self.app.flags.screenshot.is_some().then(|| self.screenshot()).transpose()
    }
}

/// Rounded up, so that a frame which falls exactly on a tick includes it.
fn time_of_frame(frame: u64, fps: u32) -> Duration {
    Duration::from_nanos((u128::from(frame) * 1_000_000_000).div_ceil(fps.into()) as u64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn n_frames_simulate_exactly_n_over_fps_seconds() {
        for fps in [1, 30, 59, 60, 144, 240, 1001] {
            let (mut clock, mut ticks) = (FixedStep::default().with_catch_up(Duration::MAX), 0);
            for frame in 1..5000 {
                ticks += u64::from(clock.advance(time_of_frame(frame, fps) - time_of_frame(frame - 1, fps)).ticks);
                assert_eq!(ticks, frame * 120 / u64::from(fps));
            }
        }
    }
}
