//! The thread that talks to the driver, so that the window's own thread never has to.

use super::limiter::Limiter;
use super::link::Link;
use crate::summary::Summary;
use crate::{Image, PresentMode, Quality};
use beamline_draw::DrawList;
use beamline_vk::{Begin, Config, Error, Renderer, WindowTarget};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// How often a window with no area is looked at again, in case it changes with no event.
const HIDDEN_POLL: Duration = Duration::from_millis(250);

pub(super) struct RenderThread {
    pub(super) link: Arc<Link>,
    pub(super) config: Config,
    pub(super) target: WindowTarget,
    pub(super) chooses_quality: bool,
    pub(super) takes_screenshot: bool,
    /// Gets the event thread's attention.
    pub(super) wake: Box<dyn Fn() + Send>,
}

impl RenderThread {
    pub(super) fn spawn(self) -> std::io::Result<std::thread::JoinHandle<()>> {
        std::thread::Builder::new().name("render".to_owned()).spawn(move || {
            let mut summary = Summary::new();
            let outcome = match self.run(&mut summary) {
                Err(Error::Cancelled) => Ok(None),
                other => other,
            };
            summary.log();
            // The last share of a window should be dropped by the thread that made it.
            drop(self.target);
            self.link.change(|shared| shared.outcome = Some(outcome));
            (self.wake)();
        })
    }

    fn run(&self, summary: &mut Summary) -> Result<Option<Image>, Error> {
        let (size, period) = {
            let shared = self.link.lock();
            (shared.window_size, shared.refresh_period)
        };
        let mut renderer = Renderer::for_window(self.config.clone(), self.target.clone(), size)?;
        if self.chooses_quality && renderer.info().is_software {
            log::info!("choosing low quality, since there is no GPU");
            renderer.set_quality(Quality::Low);
        }
        let timeouts = self.config.timeouts;
        let longest_begin = timeouts
            .wedge
            .saturating_add(timeouts.sync.saturating_mul(3))
            .saturating_add(timeouts.rebuild_pause.saturating_mul(16));
        let mut limiter = Limiter::new(period);
        let mut list = DrawList::default();
        let mut has_drawn = false;
        loop {
            let window_size = {
                let shared = self.link.lock();
                if shared.should_quit {
                    break;
                }
                limiter.follow(shared.refresh_period);
                shared.window_size
            };
            renderer.resize(window_size);
            let size = match self.watched(longest_begin, || renderer.begin_frame())? {
                Begin::Ready(size) => size,
                Begin::Hidden => {
                    drop(self.link.wait(HIDDEN_POLL, |shared| shared.should_quit || shared.window_size != window_size));
                    continue;
                }
                _ => continue,
            };
            if renderer.info().present_mode.unwrap_or_default() == PresentMode::Fifo {
                puffin::profile_scope!("limiter");
                std::thread::sleep(limiter.delay(Instant::now()));
            }

            self.link.lock().ready = Some((size, list));
            (self.wake)();
            let mut shared = self.link.wait(Duration::MAX, |shared| shared.drawn.is_some() || shared.should_quit);
            let Some(drawn) = shared.drawn.take() else {
                let Some((_, unused)) = shared.ready.take() else { return Ok(None) };
                list = unused;
                break;
            };
            drop(shared);
            (list, has_drawn) = (drawn, true);
            if self.watched(timeouts.wedge, || renderer.end_frame(&list))?.is_some() {
                summary.add(renderer.stats());
            }
        }
        (self.takes_screenshot && has_drawn).then(|| renderer.screenshot(&list)).transpose()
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
