//! Running with no window, on a clock that the caller controls.

use crate::app::DEFAULT_SIZE;
use crate::capture::CaptureQueue;
use crate::output::Output;
use crate::stage::Stage;
use crate::{App, Button, Error, Game, Image};
use beamline_draw::DrawList;
use beamline_vk::Renderer;
use indicatif::{ProgressBar, ProgressStyle};
use std::time::Duration;

pub(crate) const DEFAULT_FPS: u32 = 60;

/// A game loop that is stepped by hand, for tests. It needs a GPU only once it renders.
pub struct Headless {
    app: App,
    stage: Stage,
    list: DrawList,
    output: Option<Output>,
}

impl Headless {
    /// Takes the size, keys, tick rate and renderer settings of `app`.
    pub fn new(app: &App) -> Self {
        Self { app: app.clone(), stage: Stage::new(app, true), list: DrawList::default(), output: None }
    }

    /// Presses or releases a key or a gamepad button.
    pub fn key(&mut self, button: impl Into<Button>, is_down: bool) {
        self.stage.context.controls.set(0, button.into(), is_down);
    }

    /// Gives the game's interface an event, on the next frame.
    #[cfg(feature = "egui")]
    pub fn ui_event(&mut self, event: egui::Event) {
        self.stage.gui.input.events.push(event);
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
        render(opened(&mut self.output, &self.app)?, &mut self.stage, &self.list)
    }

    /// The picture of the last frame.
    pub fn screenshot(&mut self) -> Result<Image, Error> {
        Ok(opened(&mut self.output, &self.app)?.renderer.screenshot(&self.list)?)
    }

    /// Shuts the renderer down, and fails if the run was [validated](App::validated) and anything was found.
    pub fn finish(mut self) -> Result<(), Error> {
        self.output = None;
        self.app.check_validation()
    }
}

impl std::fmt::Debug for Headless {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Headless").field("app", &self.app).finish_non_exhaustive()
    }
}

fn opened<'a>(output: &'a mut Option<Output>, app: &App) -> Result<&'a mut Output, Error> {
    Ok(match output {
        Some(output) => output,
        None => output.insert(Output::new(Renderer::headless(app.renderer_config())?, None)),
    })
}

fn render(output: &mut Output, stage: &mut Stage, list: &DrawList) -> Result<(), Error> {
    loop {
        if let Some(shown) = output.show(list, false)? {
            stage.tracing.close_frame(&shown);
            return Ok(());
        }
    }
}

/// Runs to the end, and gives the last frame if a screenshot was asked for.
pub(crate) fn run(
    app: &App,
    stage: &mut Stage,
    capture: CaptureQueue,
    game: &mut dyn Game,
) -> Result<Option<Image>, Error> {
    let fps = app.flags.fps.map_or(DEFAULT_FPS, u32::from);
    let mut output = Output::new(Renderer::headless(app.renderer_config())?, Some(capture));
    let (mut list, progress) = (DrawList::default(), progress_bar(app, fps));
    for frame in 1.. {
        let elapsed = time_of_frame(frame, fps) - time_of_frame(frame - 1, fps);
        stage.frame(game, elapsed, app.flags.size.unwrap_or(DEFAULT_SIZE), &mut list);
        render(&mut output, stage, &list)?;
        progress.iter().for_each(|bar| bar.inc(1));
        if stage.context.wants_to_quit || app.is_over(frame) {
            break;
        }
    }
    progress.iter().for_each(ProgressBar::finish_and_clear);
    Ok(app.flags.screenshot.is_some().then(|| output.renderer.screenshot(&list)).transpose()?)
}

/// For a capture of known length. It shows only on a terminal.
fn progress_bar(app: &App, fps: u32) -> Option<ProgressBar> {
    app.flags.capture.as_ref()?;
    let whole = app.length.map(|length| (length.as_secs_f64() * f64::from(fps)).ceil() as u64);
    let frames = whole.into_iter().chain(app.flags.frames.map(u64::from)).min()?;
    Some(
        ProgressBar::new(frames)
            .with_style(ProgressStyle::with_template("{wide_bar} {pos}/{len} frames, {eta} left").ok()?),
    )
}

/// Rounded up, so that a frame which falls exactly on a tick includes it.
fn time_of_frame(frame: u64, fps: u32) -> Duration {
    Duration::from_nanos((u128::from(frame) * 1_000_000_000).div_ceil(fps.into()) as u64)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::FixedStep;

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
