//! The event thread: input, ticks and drawing. It never waits on the driver.

#[cfg(feature = "egui")]
mod gui_input;
mod link;
mod render_thread;
mod screen;

use crate::capture::CaptureQueue;
#[cfg(feature = "gamepad")]
use crate::input::gamepads;
use crate::input::{keys, mouse};
use crate::stage::tape::Call;
use crate::stage::{STALL, Stage};
use crate::tracing::WARM_UP_FRAMES;
use crate::{App, Button, Error, Game, Image, Interruption, Mouse, vec2};
use keys::Meaning;
use screen::Screen;
use std::time::{Duration, Instant};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop, EventLoopProxy};
use winit::keyboard::ModifiersState;
use winit::window::{WindowAttributes, WindowId};

/// How often to look for what sends no event: a hung driver, a signal, and minimising on X11.
const CHECK_INTERVAL: Duration = Duration::from_millis(200);
/// How many hung windows are replaced, when none of them lasts for `HEALTHY_FRAMES`.
const MAX_HANGS: u32 = 2;
const HEALTHY_FRAMES: u64 = 300;

/// Runs to the end, and gives the last frame if a screenshot was asked for.
pub(crate) fn run(
    app: &App,
    stage: &mut Stage,
    capture: CaptureQueue,
    game: &mut dyn Game,
) -> Result<Option<Image>, Error> {
    check_x11_keyboard_library()?;
    let mut builder = EventLoop::with_user_event();
    // The default menu's Cmd+Q would end the process with no question and no save.
    #[cfg(target_os = "macos")]
    winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(&mut builder, false);
    let event_loop = builder
        .build()
        .map_err(|error| Error::NoDisplay(cause_of(&error)))?;
    let mut handler = Handler {
        stage,
        capture,
        app,
        game,
        proxy: event_loop.create_proxy(),
        screen: None,
        #[cfg(feature = "egui")]
        gui: Default::default(),
        #[cfg(feature = "gamepad")]
        gamepads: gamepads::Gamepads::new(),
        modifiers: ModifiersState::empty(),
        stale_keys: keys::StaleKeys::default(),
        wheel: mouse::Wheel::default(),
        is_focused: false,
        is_occluded: false,
        is_minimised: false,
        frames: 0,
        last_frame: None,
        hidden_since: None,
        next_check: Instant::now(),
        hangs: 0,
        last_hang: 0,
        outcome: Ok(None),
    };
    let ended = event_loop.run_app(&mut handler);
    handler.outcome.and_then(|image| {
        ended
            .map(|()| image)
            .map_err(|error| Error::Window(cause_of(&error)))
    })
}

/// Winit loads this library on X11, and panics if it is missing.
fn check_x11_keyboard_library() -> Result<(), Error> {
    #[cfg(all(unix, not(target_vendor = "apple")))]
    {
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        let uses_x11 = is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") && !is_set("WAYLAND_SOCKET");
        if uses_x11 && xkbcommon_dl::x11::xkbcommon_x11_option().is_none() {
            return Err(Error::Window(
                "install libxkbcommon-x11-0 (apt) or libxkbcommon-x11 (dnf, pacman)".to_owned(),
            ));
        }
    }
    Ok(())
}

/// Winit's message without the place in its own source that it starts with.
fn cause_of(error: &impl std::fmt::Display) -> String {
    let text = error.to_string();
    let cause = text
        .strip_prefix("os error at ")
        .and_then(|rest| rest.split_once(": "))
        .map_or(&*text, |parts| parts.1);
    cause.trim_end_matches('.').to_owned()
}

struct Handler<'a> {
    app: &'a App,
    game: &'a mut dyn Game,
    stage: &'a mut Stage,
    capture: CaptureQueue,
    proxy: EventLoopProxy<()>,
    screen: Option<Screen>,
    #[cfg(feature = "egui")]
    gui: gui_input::GuiInput,
    #[cfg(feature = "gamepad")]
    gamepads: gamepads::Gamepads,
    modifiers: ModifiersState,
    stale_keys: keys::StaleKeys,
    wheel: mouse::Wheel,
    is_focused: bool,
    is_occluded: bool,
    is_minimised: bool,
    frames: u64,
    last_frame: Option<Instant>,
    hidden_since: Option<Instant>,
    next_check: Instant,
    hangs: u32,
    /// The frame count at the last hang.
    last_hang: u64,
    outcome: Result<Option<Image>, Error>,
}

impl Handler<'_> {
    fn open(&mut self, event_loop: &ActiveEventLoop, attributes: WindowAttributes) {
        match Screen::open(
            self.app,
            attributes,
            event_loop,
            self.proxy.clone(),
            self.capture.clone(),
        ) {
            Ok(screen) => self.screen = Some(screen),
            Err(error) => self.fail(event_loop, error),
        }
    }

    fn fail(&mut self, event_loop: &ActiveEventLoop, error: Error) {
        self.outcome = Err(error);
        event_loop.exit();
    }

    /// Runs a frame if the render thread is ready for one. While it is not, or nobody could see it,
    /// the game holds.
    fn frame(&mut self, event_loop: &ActiveEventLoop) {
        let Some(screen) = self
            .screen
            .as_ref()
            .filter(|screen| screen.deadline.is_none())
        else {
            return;
        };
        if self.is_occluded || self.is_minimised || event_loop.exiting() {
            self.hidden_since.get_or_insert_with(Instant::now);
            return;
        }
        let (ready, shown) = {
            let mut shared = screen.link.lock();
            (shared.ready.take(), shared.shown.take())
        };
        shown
            .iter()
            .for_each(|shown| self.stage.tracing.close_frame(shown));
        let Some(link::Ready {
            size,
            elapsed,
            quality,
            mut list,
        }) = ready
        else {
            return;
        };
        let now = Instant::now();
        self.hidden_since
            .take()
            .into_iter()
            .for_each(|since| self.stage.tracing.was_hidden(now - since));
        #[cfg(feature = "gamepad")]
        if self
            .gamepads
            .poll(&mut self.stage.context.controls, self.is_focused)
        {
            self.stage.interrupt(self.game, Interruption::GamepadLost);
        }
        let gap = self
            .last_frame
            .replace(now)
            .map_or(Duration::ZERO, |last| now - last);
        let elapsed = self.stage.skip_stall(self.game, gap, elapsed);
        self.stage.quality = quality;
        #[cfg(feature = "egui")]
        if self.has_ui() {
            self.gui.before_frame(&screen.window, &mut self.stage.gui);
        }
        self.stage.frame(self.game, elapsed, None, size, &mut list);
        #[cfg(feature = "egui")]
        self.gui.after_frame(&screen.window, &mut self.stage.gui);
        screen.link.change(|shared| {
            (shared.drawn, shared.quality) = (Some(list), self.stage.context.quality)
        });
        if self
            .stage
            .context
            .wants_fullscreen
            .take()
            .is_some_and(|wanted| wanted != screen.window.fullscreen().is_some())
        {
            screen.toggle_fullscreen();
        }
        screen.show_cursor(self.stage.context.is_cursor_visible);
        self.frames += 1;
        if self.stage.context.wants_to_quit || self.app.is_over(self.frames) {
            self.quit(event_loop);
        }
    }

    /// Events are still handled while the render thread ends: on Windows, a driver may wait for the
    /// window to answer.
    fn quit(&mut self, event_loop: &ActiveEventLoop) {
        match &mut self.screen {
            Some(screen) => _ = screen.ask_to_quit(self.app),
            None => event_loop.exit(),
        }
    }

    #[cfg(feature = "egui")]
    fn has_ui(&self) -> bool {
        crate::stage::gui::is_wanted(self.game, &self.stage.context)
    }

    /// Whether a press of this button is the game's, and not its interface's.
    fn reaches_game(&self, _button: Button) -> bool {
        #[cfg(feature = "egui")]
        return !(self.has_ui() && self.stage.gui.takes(_button));
        #[cfg(not(feature = "egui"))]
        true
    }

    fn set_button(&mut self, button: Button, is_down: bool) {
        if !is_down || self.reaches_game(button) {
            self.stage.context.controls.set(button, is_down);
        }
    }

    /// A game that is showing no frames cannot ask its question, so it has no say.
    fn close(&mut self, event_loop: &ActiveEventLoop) {
        let is_stuck = self.hidden_since.is_none()
            && self
                .last_frame
                .is_none_or(|last| last.elapsed() > STALL * 2);
        if self.stage.tape.call(self.game, Call::MayClose) || is_stuck {
            self.quit(event_loop);
        } else if let Some(screen) = &self.screen {
            screen.window.set_minimized(false);
        }
    }

    fn set_focus(&mut self, is_focused: bool) {
        if std::mem::replace(&mut self.is_focused, is_focused) && !is_focused {
            self.stale_keys = keys::StaleKeys::default();
            self.stage.interrupt(self.game, Interruption::FocusLost);
        }
    }

    fn check(&mut self, event_loop: &ActiveEventLoop) {
        let Some(screen) = &mut self.screen else {
            return;
        };
        // Asking costs a round trip on X11, and a window with the focus is not minimised.
        let is_minimised = !self.is_focused && screen.window.is_minimized() == Some(true);
        if std::mem::replace(&mut self.is_minimised, is_minimised) && !is_minimised {
            screen.window.request_redraw();
        }
        if screen.has_ended() {
            event_loop.exit();
        } else if screen.deadline.is_some() || self.app.is_over(self.frames) {
            self.quit(event_loop);
        } else if screen.is_hung(self.is_occluded || is_minimised) {
            self.replace_hung_screen(event_loop);
        }
    }

    fn replace_hung_screen(&mut self, event_loop: &ActiveEventLoop) {
        self.hangs = if self.frames - self.last_hang < HEALTHY_FRAMES {
            self.hangs + 1
        } else {
            1
        };
        self.last_hang = self.frames;
        let Some(attributes) = self.screen.take().map(Screen::abandon) else {
            return;
        };
        if self.hangs > MAX_HANGS {
            return self.fail(event_loop, Error::DriverHung);
        }
        log::warn!("the graphics driver has stopped answering; starting again in a new window");
        self.set_focus(false);
        self.open(event_loop, attributes);
    }
}

impl ApplicationHandler for Handler<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.screen.is_none() {
            self.open(event_loop, screen::first_attributes(self.app, event_loop));
        }
    }

    /// The render thread has news. A redraw comes after the input that is already queued, so the
    /// frame will see it.
    fn user_event(&mut self, event_loop: &ActiveEventLoop, (): ()) {
        match &self.screen {
            Some(screen) if screen.has_ended() => event_loop.exit(),
            Some(screen) => screen.window.request_redraw(),
            None => {}
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        let Some(screen) = self
            .screen
            .as_ref()
            .filter(|screen| screen.window.id() == id)
        else {
            return;
        };
        #[cfg(feature = "egui")]
        self.gui.event(&screen.window, &event, self.has_ui());
        match event {
            WindowEvent::RedrawRequested => self.frame(event_loop),
            WindowEvent::CloseRequested => self.close(event_loop),
            WindowEvent::Destroyed => event_loop.exit(),
            WindowEvent::Resized(_) | WindowEvent::Moved(_) => {
                self.stage.context.is_fullscreen = screen.window.fullscreen().is_some();
                screen.moved_or_resized();
            }
            WindowEvent::ScaleFactorChanged {
                mut inner_size_writer,
                ..
            } => {
                // Wayland tells a window its density only once it is shown, and `--size` is in
                // pixels.
                let is_new = self.frames <= WARM_UP_FRAMES && screen.window.fullscreen().is_none();
                if let Some(size) = self.app.flags.size.filter(|_| is_new) {
                    let _ = inner_size_writer.request_inner_size(size.to_array().into());
                }
            }
            WindowEvent::Focused(is_focused) => {
                screen.moved_or_resized();
                screen.window.request_redraw();
                self.is_minimised &= !is_focused;
                self.set_focus(is_focused);
            }
            WindowEvent::Occluded(is_occluded) => {
                self.is_occluded = is_occluded;
                screen.window.request_redraw();
            }
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            WindowEvent::CursorMoved { position, .. } => self
                .stage
                .point_at(vec2(position.x as f32, position.y as f32)),
            WindowEvent::MouseInput { state, button, .. } => {
                mouse::button(button)
                    .into_iter()
                    .for_each(|button| self.set_button(button.into(), state.is_pressed()));
            }
            WindowEvent::MouseWheel { delta, .. } if self.reaches_game(Mouse::WheelUp.into()) => {
                self.wheel.turn(delta, &mut self.stage.context.controls);
            }
            WindowEvent::KeyboardInput {
                event,
                is_synthetic,
                ..
            } => match keys::meaning(&self.stale_keys.read(&event, is_synthetic), self.modifiers) {
                Some(Meaning::Game(key, is_down)) => self.set_button(key.into(), is_down),
                Some(Meaning::ToggleFullscreen) => screen.toggle_fullscreen(),
                Some(Meaning::ToggleOverlay) => self.stage.tracing.toggle_overlay(),
                Some(Meaning::DumpFrames) => self.stage.tracing.request_dump(),
                Some(Meaning::Screenshot) => screen.link.lock().wants_screenshot = true,
                Some(Meaning::Quit) => self.close(event_loop),
                None => {}
            },
            _ => {}
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let now = Instant::now();
        if now >= self.next_check {
            self.next_check = now + CHECK_INTERVAL;
            self.check(event_loop);
        }
        let deadline = self.screen.as_ref().and_then(|screen| screen.deadline);
        if deadline.is_some_and(|deadline| now >= deadline) {
            event_loop.exit();
        }
        event_loop.set_control_flow(ControlFlow::WaitUntil(
            deadline.map_or(self.next_check, |at| at.min(self.next_check)),
        ));
    }

    fn exiting(&mut self, event_loop: &ActiveEventLoop) {
        if cfg!(target_os = "macos") && !event_loop.exiting() {
            self.stage
                .tape
                .save(self.app, Some(self.game))
                .unwrap_or_else(|error| log::error!("{error}"));
            self.game.interrupted(Interruption::Terminated);
        }
        // The clipboard has to go before the display does.
        #[cfg(feature = "egui")]
        drop(std::mem::take(&mut self.gui));
        if let Some(screen) = self.screen.take() {
            let link = screen.link.clone();
            self.outcome = screen.close(self.app);
            link.lock()
                .shown
                .iter()
                .for_each(|shown| self.stage.tracing.close_frame(shown));
        }
    }
}
