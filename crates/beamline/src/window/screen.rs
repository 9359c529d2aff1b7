//! A window with its render thread. If that thread hangs in the driver, the pair is replaced.

use super::dressing::Dressing;
use super::link::Link;
use super::monitors::Monitors;
use super::render_thread::RenderThread;
use super::system;
use super::wakefulness::Wakefulness;
use super::watchdog::Watchdog;
use crate::capture::CaptureQueue;
use crate::input::Layout;
use crate::render::Surface;
use crate::stage::Stage;
use crate::{App, Error, Image};
use beamline_desktop::Keyboard;
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::{Duration, Instant};
use winit::dpi::PhysicalSize;
use winit::event_loop::{ActiveEventLoop, EventLoopProxy};
use winit::platform::scancode::PhysicalKeyExtScancode;
use winit::window::{Window, WindowAttributes};

/// What the render thread gets to finish its frame when told to quit, on top of the renderer's own
/// limit.
const QUIT_GRACE: Duration = Duration::from_millis(250);
/// A game may set timeouts too long to add to an `Instant`.
const LONGEST_QUIT: Duration = Duration::from_secs(3600);
/// How often the monitor's rate is read, since a change of mode sends no event.
const RATE_INTERVAL: Duration = Duration::from_secs(1);
/// One look would not tell a hidden window from a process that was stopped.
const STARVED_LOOKS: u64 = 2;

pub(super) struct Screen {
    pub(super) window: Arc<Window>,
    pub(super) link: Arc<Link>,
    thread: JoinHandle<()>,
    surface: Surface,
    watchdog: Watchdog,
    pub(super) wakefulness: Wakefulness,
    monitors: Monitors,
    rate_read: Instant,
    frames_seen: u64,
    looks_with_no_frame: u64,
    pub(super) dressing: Dressing,
    /// Once it has been asked to quit, when it will be left behind.
    pub(super) deadline: Option<Instant>,
}

/// Passes on the window's size and its monitor's rate.
fn describe(window: &Window, monitors: &Monitors, link: &Link) {
    let size = monitors.frame_size(window);
    let period = monitors.refresh_period(window);
    link.change(|shared| {
        shared.window_size = size;
        shared.refresh_period = period;
    });
}

impl Screen {
    pub(super) fn open(
        app: &App,
        attributes: WindowAttributes,
        event_loop: &ActiveEventLoop,
        proxy: EventLoopProxy<()>,
        capture: CaptureQueue,
    ) -> Result<Self, Error> {
        let window = event_loop.create_window(attributes.with_title(&app.title));
        let window = Arc::new(window.map_err(|error| Error::Window(system::cause_of(&error)))?);
        let link = Arc::new(Link::default());
        let surface = Surface::new(window.clone()).map_err(Error::Renderer)?;
        let monitors = Monitors::new(surface.handles());
        describe(&window, &monitors, &link);
        let thread = RenderThread {
            link: link.clone(),
            settings: app.render_settings(),
            surface: surface.clone(),
            flags: app.flags.clone(),
            capture,
            // This fails only once the event loop has ended.
            wake: Box::new(move || proxy.send_event(()).unwrap_or_default()),
        };
        let thread = thread
            .spawn()
            .map_err(|error| Error::Window(error.to_string()))?;
        Ok(Self {
            window,
            link,
            thread,
            wakefulness: Wakefulness::new(surface.handles()),
            monitors,
            rate_read: Instant::now(),
            frames_seen: 0,
            looks_with_no_frame: 0,
            surface,
            watchdog: Watchdog::default(),
            dressing: Dressing::default(),
            deadline: None,
        })
    }

    pub(super) fn moved_or_resized(&self) {
        describe(&self.window, &self.monitors, &self.link);
    }

    /// Asking may take the system a while, so call this just after a frame has been handed over.
    pub(super) fn follow_mode(&mut self) {
        if self.rate_read.elapsed() >= RATE_INTERVAL {
            self.rate_read = Instant::now();
            let period = self.monitors.refresh_period(&self.window);
            self.link.lock().refresh_period = period;
        }
    }

    /// Does to the window what the game has asked.
    pub(super) fn follow_wishes(&mut self, stage: &mut Stage, is_focused: bool) {
        self.dressing
            .follow_typing(&self.window, stage.typing_area());
        let wishes = &mut stage.context.wishes;
        self.dressing.follow(&self.window, wishes, is_focused);
        if let Some(is_fullscreen) = wishes.is_fullscreen.take() {
            self.set_fullscreen(is_fullscreen);
        }
        // Where a new size holds at once, no event follows.
        if let Some(size) = wishes.size.take().filter(|_| !self.is_fullscreen())
            && self
                .window
                .request_inner_size(PhysicalSize::new(size.x, size.y))
                .is_some()
        {
            self.moved_or_resized();
        }
        if std::mem::take(&mut wishes.keeps_awake) {
            self.wakefulness.note_request();
        }
    }

    /// Asks the system what is on the player's keys.
    pub(super) fn read_layout(&self, layout: &mut Layout) {
        let Some(keyboard) = Keyboard::read(self.surface.handles()) else {
            return;
        };
        for (key, _) in layout.keys() {
            if let Some(typed) = key.to_scancode().and_then(|code| keyboard.character(code)) {
                layout.learn(key, typed);
            }
        }
    }

    pub(super) fn is_fullscreen(&self) -> bool {
        self.window.fullscreen().is_some()
    }

    pub(super) fn set_fullscreen(&self, is_fullscreen: bool) {
        if is_fullscreen != self.is_fullscreen() {
            self.window
                .set_fullscreen(system::fullscreen(is_fullscreen));
        }
    }

    /// Whether the render thread has ended by itself, with an error or a panic.
    pub(super) fn has_ended(&self) -> bool {
        self.thread.is_finished() || self.link.lock().outcome.is_some()
    }

    pub(super) fn stalls_when_hidden(&self) -> bool {
        self.surface.stalls_when_hidden()
    }

    /// Whether the compositor seems to have hidden the window: it has had no frame for a while,
    /// though this thread has been running. Call it a few times a second.
    pub(super) fn is_starved(&mut self, frames: u64) -> bool {
        let is_in_driver = self.link.lock().call.is_some();
        let is_waiting = is_in_driver && frames == self.frames_seen;
        self.frames_seen = frames;
        self.looks_with_no_frame = if is_waiting {
            self.looks_with_no_frame + 1
        } else {
            0
        };
        self.stalls_when_hidden() && self.looks_with_no_frame >= STARVED_LOOKS
    }

    /// Whether the render thread is stuck in the driver. Call it a few times a second.
    pub(super) fn is_hung(&mut self, is_hidden: bool) -> bool {
        let may_block = is_hidden || self.surface.stalls_when_hidden();
        let mut call = self.link.lock().call.filter(|_| !may_block);
        if let Some(call) = &mut call {
            // Each sign of progress starts the call's time afresh.
            call.number += self.surface.pulse();
        }
        self.watchdog.is_hung(call, Instant::now())
    }

    /// Leaves the thread to the driver, which will not give up the window either. Describes a
    /// window to stand in.
    pub(super) fn abandon(self) -> WindowAttributes {
        self.link.change(|shared| shared.should_quit = true);
        self.surface.cancel();
        let attributes = system::attributes_of(&self.window);
        self.window.set_fullscreen(None);
        self.window.set_visible(false);
        attributes
    }

    /// Tells the render thread to end, and gives it until the deadline. A screenshot is waited for
    /// longer.
    pub(super) fn ask_to_quit(&mut self, app: &App) -> Instant {
        self.link.change(|shared| shared.should_quit = true);
        let mut limit = app.timeouts.shutdown;
        if app.flags.screenshot.is_some() {
            limit = limit.saturating_add(app.timeouts.wedge);
        } else {
            self.surface.cancel();
        }
        let deadline = Instant::now() + limit.min(LONGEST_QUIT) + QUIT_GRACE;
        *self.deadline.get_or_insert(deadline)
    }

    /// Ends the render thread, or leaves it behind if it does not end promptly. Gives the
    /// screenshot, if any.
    pub(super) fn close(mut self, app: &App) -> Result<Option<Image>, Error> {
        let deadline = self.ask_to_quit(app);
        let left = deadline.saturating_duration_since(Instant::now());
        let mut shared = self.link.wait(left, |shared| {
            shared.outcome.is_some() || self.thread.is_finished()
        });
        let outcome = shared.outcome.take();
        drop(shared);

        self.surface.cancel();
        match outcome {
            Some(outcome) => outcome.map_err(Error::Renderer),
            // A game's twin runs there. Its panic is the game's, as one in a tick is.
            None if self.thread.is_finished() => match self.thread.join() {
                Err(panic) => std::panic::resume_unwind(panic),
                Ok(()) => Ok(None),
            },
            None if self.stalls_when_hidden() => {
                log::info!(
                    "the window is hidden, or its driver is not answering; leaving without it"
                );
                Ok(None)
            }
            None => {
                log::warn!("the graphics driver is not answering; leaving without it");
                Ok(None)
            }
        }
    }
}
