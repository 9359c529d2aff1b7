//! The thread that talks to the driver, so that the window's own thread never has to.

use super::link::{Link, Ready};
use crate::capture::CaptureQueue;
use crate::pacing::{Governor, Pacing};
use crate::render::Output;
use crate::{Flags, Image, PresentMode};
use beamline_draw::DrawList;
use beamline_vk::{Begin, Config, Error, Renderer, WindowTarget};
use std::sync::Arc;
use std::time::Duration;

/// How often a window with no area is looked at again, in case it changes with no event.
const HIDDEN_POLL: Duration = Duration::from_millis(250);

pub(super) struct RenderThread {
    pub(super) link: Arc<Link>,
    pub(super) config: Config,
    pub(super) target: WindowTarget,
    pub(super) flags: Flags,
    pub(super) capture: CaptureQueue,
    /// Gets the event thread's attention.
    pub(super) wake: Box<dyn Fn() + Send>,
}

impl RenderThread {
    pub(super) fn spawn(self) -> std::io::Result<std::thread::JoinHandle<()>> {
        std::thread::Builder::new()
            .name("render".to_owned())
            .spawn(move || {
                let outcome = match self.run() {
                    Err(Error::Cancelled) => Ok(None),
                    other => other,
                };
                // The last share of a window should be dropped by the thread that made it.
                drop(self.target);
                self.link.change(|shared| shared.outcome = Some(outcome));
                (self.wake)();
            })
    }

    fn run(&self) -> Result<Option<Image>, Error> {
        let size = self.link.lock().window_size;
        let renderer = Renderer::for_window(self.config.clone(), self.target.clone(), size)?;
        let mut output = Output::new(renderer, Some(self.capture.clone()));
        let mut pacing = Pacing::new(
            &self.flags,
            output.renderer.info().present_mode.unwrap_or_default() == PresentMode::Fifo,
        );
        let mut governor = Governor::default();
        let (mut list, mut has_drawn, mut quality) =
            (DrawList::default(), false, self.config.quality);
        while let Some(size) = self.begin(&mut output.renderer, &mut pacing)? {
            let elapsed = pacing.start_frame();
            self.link.lock().ready = Some(Ready {
                size,
                elapsed,
                quality,
                list,
            });
            (self.wake)();
            let mut shared = self.link.wait(Duration::MAX, |shared| {
                shared.drawn.is_some() || shared.should_quit
            });
            let Some(drawn) = shared.drawn.take() else {
                let Some(unused) = shared.ready.take() else {
                    return Ok(None);
                };
                list = unused.list;
                break;
            };
            let (wants_screenshot, wanted) =
                (std::mem::take(&mut shared.wants_screenshot), shared.quality);
            drop(shared);

            (list, has_drawn) = (drawn, true);
            let Some(mut shown) = self.watched(self.config.timeouts.wedge, || {
                output.show(&list, wants_screenshot)
            })?
            else {
                continue;
            };
            let cost = pacing.end_frame(&mut shown);
            let chosen = wanted
                .or_else(|| governor.judge(cost, pacing.budget(), size))
                .unwrap_or(governor.quality);
            if chosen != quality {
                quality = chosen;
                output.set_quality(quality);
            }
            self.link.lock().shown = Some(shown);
        }
        (self.flags.screenshot.is_some() && has_drawn)
            .then(|| output.renderer.screenshot(&list))
            .transpose()
    }

    /// Waits until a frame can be drawn, and gives its size; or until it is time to quit.
    fn begin(
        &self,
        renderer: &mut Renderer,
        pacing: &mut Pacing,
    ) -> Result<Option<crate::UVec2>, Error> {
        let limits = self.config.timeouts;
        let longest = [
            limits.wedge,
            limits.sync.saturating_mul(3),
            limits.rebuild_pause.saturating_mul(16),
        ];
        loop {
            let window_size = {
                let shared = self.link.lock();
                if shared.should_quit {
                    return Ok(None);
                }
                pacing.follow(shared.refresh_period);
                shared.window_size
            };
            renderer.resize(window_size);
            match self.watched(
                longest
                    .into_iter()
                    .fold(Duration::ZERO, Duration::saturating_add),
                || renderer.begin_frame(),
            )? {
                Begin::Ready(size) => return Ok(Some(size)),
                Begin::Hidden => drop(self.link.wait(HIDDEN_POLL, |shared| {
                    shared.should_quit || shared.window_size != window_size
                })),
                _ => {}
            }
        }
    }

    /// Makes a call that the event thread will take for hung if it lasts beyond `limit`.
    fn watched<T>(&self, limit: Duration, call: impl FnOnce() -> T) -> T {
        {
            let mut shared = self.link.lock();
            shared.calls += 1;
            shared.call_limit = Some(limit);
        }
        let result = call();
        self.link.lock().call_limit = None;
        result
    }
}
