//! A window with its render thread. If that thread hangs in the driver, the pair is replaced.

use super::link::Link;
use super::render_thread::RenderThread;
use crate::capture::CaptureQueue;
use crate::{App, Error, Image, UVec2};
use beamline_vk::{Cancel, WindowTarget};
use std::cell::Cell;
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::{Duration, Instant};
use winit::dpi::{LogicalSize, PhysicalSize};
use winit::event_loop::{ActiveEventLoop, EventLoopProxy};
use winit::window::{Fullscreen, Window, WindowAttributes};

/// What the render thread gets to finish its frame when told to quit, on top of the renderer's own
/// limit.
const QUIT_GRACE: Duration = Duration::from_millis(250);
const LONGEST_QUIT: Duration = Duration::from_secs(3600);
/// The most that one look by the watchdog counts for, so that a debugger or a suspend is not taken
/// for a hang.
const LONGEST_LOOK: Duration = Duration::from_millis(500);

pub(super) struct Screen {
    pub(super) window: Arc<Window>,
    pub(super) link: Arc<Link>,
    thread: JoinHandle<()>,
    cancel: Cancel,
    stalls_when_hidden: bool,
    is_cursor_visible: Cell<bool>,
    /// Once it has been asked to quit, when it will be left behind.
    pub(super) deadline: Option<Instant>,
    /// The render thread's call as last seen, when that was, and how long it has been seen for.
    watch: (u64, Instant, Duration),
}

/// How the first window should be.
pub(super) fn first_attributes(app: &App, event_loop: &ActiveEventLoop) -> WindowAttributes {
    let attributes = Window::default_attributes()
        .with_fullscreen(app.flags.fullscreen.then_some(Fullscreen::Borderless(None)));
    if let Some(size) = app.flags.size {
        return attributes.with_inner_size(PhysicalSize::new(size.x, size.y));
    }
    let monitor = event_loop
        .primary_monitor()
        .or_else(|| event_loop.available_monitors().next());
    let room = monitor.map(|monitor| monitor.size().to_logical::<f32>(monitor.scale_factor()));
    let size = app.natural_size();
    let scale = room.map_or(1.0, |room| {
        (0.9 * (room.width / size.x).min(room.height / size.y)).clamp(0.25, 1.0)
    });
    attributes.with_inner_size(LogicalSize::new(size.x * scale, size.y * scale))
}

fn size_of(window: &Window) -> UVec2 {
    <[u32; 2]>::from(window.inner_size()).into()
}

fn refresh_period(window: &Window) -> Option<Duration> {
    // Wayland names no monitor until the window has been shown. The fastest is the safe guess for a
    // limiter.
    let own = window
        .current_monitor()
        .and_then(|monitor| monitor.refresh_rate_millihertz());
    let rate = own.or_else(|| {
        window
            .available_monitors()
            .filter_map(|monitor| monitor.refresh_rate_millihertz())
            .max()
    });
    rate.filter(|&millihertz| millihertz >= 10_000)
        .map(|millihertz| Duration::from_secs(1000) / millihertz)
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
        let window = Arc::new(window.map_err(|error| Error::Window(super::cause_of(&error)))?);
        let link = Arc::new(Link::new(size_of(&window), refresh_period(&window)));
        let (config, target) = (
            app.renderer_config(),
            WindowTarget::new(window.clone()).map_err(Error::renderer)?,
        );
        let (cancel, stalls_when_hidden) = (config.cancel.clone(), target.stalls_when_hidden());
        let thread = RenderThread {
            link: link.clone(),
            config,
            target,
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
            cancel,
            stalls_when_hidden,
            is_cursor_visible: Cell::new(true),
            deadline: None,
            watch: (0, Instant::now(), Duration::ZERO),
        })
    }

    /// Passes on the window's size and its monitor's rate.
    pub(super) fn moved_or_resized(&self) {
        let (size, period) = (size_of(&self.window), refresh_period(&self.window));
        self.link
            .change(|shared| (shared.window_size, shared.refresh_period) = (size, period));
    }

    pub(super) fn show_cursor(&self, is_visible: bool) {
        if self.is_cursor_visible.replace(is_visible) != is_visible {
            self.window.set_cursor_visible(is_visible);
        }
    }

    pub(super) fn toggle_fullscreen(&self) {
        self.window.set_fullscreen(
            self.window
                .fullscreen()
                .is_none()
                .then_some(Fullscreen::Borderless(None)),
        );
    }

    /// Whether the render thread has ended by itself, with an error or a panic.
    pub(super) fn has_ended(&self) -> bool {
        self.thread.is_finished() || self.link.lock().outcome.is_some()
    }

    /// Whether the render thread is stuck in the driver. Call it a few times a second.
    pub(super) fn is_hung(&mut self, is_hidden: bool) -> bool {
        let (call, limit) = {
            let shared = self.link.lock();
            (shared.calls, shared.call_limit)
        };
        let (seen, when, stuck) = self.watch;
        let counts = call == seen && !is_hidden && !self.stalls_when_hidden;
        self.watch = (
            call,
            Instant::now(),
            if counts {
                stuck + when.elapsed().min(LONGEST_LOOK)
            } else {
                Duration::ZERO
            },
        );
        limit.is_some_and(|limit| self.watch.2 > limit)
    }

    /// Leaves the thread to the driver, which will not give up the window either. Describes a
    /// window to stand in.
    pub(super) fn abandon(self) -> WindowAttributes {
        self.link.change(|shared| shared.should_quit = true);
        self.cancel.request();
        let mut attributes = Window::default_attributes()
            .with_inner_size(self.window.inner_size())
            .with_maximized(self.window.is_maximized())
            .with_fullscreen(self.window.fullscreen());
        attributes.position = self.window.outer_position().ok().map(Into::into);
        self.window.set_fullscreen(None);
        self.window.set_visible(false);
        attributes
    }

    /// Tells the render thread to end, and gives it until the deadline. A screenshot is waited for
    /// longer.
    pub(super) fn ask_to_quit(&mut self, app: &App) -> Instant {
        self.link.change(|shared| shared.should_quit = true);
        let for_screenshot = app.flags.screenshot.as_ref().map(|_| app.timeouts.wedge);
        if for_screenshot.is_none() {
            self.cancel.request();
        }
        let limit = for_screenshot
            .unwrap_or_default()
            .saturating_add(app.timeouts.shutdown)
            .min(LONGEST_QUIT)
            + QUIT_GRACE;
        *self.deadline.get_or_insert(Instant::now() + limit)
    }

    /// Ends the render thread, or leaves it behind if it does not end promptly. Gives the
    /// screenshot, if any.
    pub(super) fn close(mut self, app: &App) -> Result<Option<Image>, Error> {
        let left = self
            .ask_to_quit(app)
            .saturating_duration_since(Instant::now());
        let outcome = self
            .link
            .wait(left, |shared| {
                shared.outcome.is_some() || self.thread.is_finished()
            })
            .outcome
            .take();
        self.cancel.request();
        match outcome {
            Some(outcome) => outcome.map_err(Error::renderer),
            None if self.thread.is_finished() => {
                Err(Error::Window("its render thread panicked".to_owned()))
            }
            None => {
                log::warn!("the graphics driver is not answering; leaving without it");
                Ok(None)
            }
        }
    }
}
