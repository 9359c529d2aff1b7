//! Running in a window, on two threads.
//!
//! The event thread (`handler`) reads input, ticks and draws, and never waits on the driver. The
//! `render_thread` does all of that waiting, and tells it over a `link` when a frame is wanted. So
//! a driver that blocks for good freezes only the picture, and a `watchdog` then replaces the
//! `screen`.

mod devices;
mod dressing;
#[cfg(feature = "egui")]
mod gui_input;
mod handler;
mod link;
mod monitors;
mod render_thread;
mod screen;
mod system;
mod wakefulness;
mod watchdog;

use crate::capture::CaptureQueue;
use crate::stage::Stage;
use crate::{App, Error, Game, Image};
use handler::Handler;

/// Runs to the end, and gives the last frame if a screenshot was asked for.
pub(crate) fn run(
    app: &App,
    stage: &mut Stage,
    capture: CaptureQueue,
    game: &mut dyn Game,
) -> Result<Option<Image>, Error> {
    let event_loop = system::connect()?;
    let mut handler = Handler::new(app, stage, game, capture, event_loop.create_proxy());
    let ended = event_loop.run_app(&mut handler);
    let last_frame = handler.outcome?;
    ended.map_err(|error| Error::Window(system::cause_of(&error)))?;
    Ok(last_frame)
}
