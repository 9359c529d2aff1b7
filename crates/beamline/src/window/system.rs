//! What the window system is asked, and what it answers.

use crate::{App, Error};
use winit::dpi::{LogicalSize, PhysicalSize};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{Fullscreen, Window, WindowAttributes};

/// The most of a monitor that the first window takes, which leaves room for its frame and a panel.
const MONITOR_SHARE: f32 = 0.9;
/// It shrinks no further than this, whatever size the monitor claims.
const SMALLEST_SCALE: f32 = 0.25;

pub(super) fn connect() -> Result<EventLoop<()>, Error> {
    check_x11_keyboard_library()?;
    let mut builder = EventLoop::with_user_event();
    // The default menu's Cmd+Q would end the process with no question and no save.
    #[cfg(target_os = "macos")]
    winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(&mut builder, false);
    builder
        .build()
        .map_err(|error| Error::NoDisplay(cause_of(&error)))
}

/// Winit loads this library on X11, and panics if it is missing.
fn check_x11_keyboard_library() -> Result<(), Error> {
    #[cfg(all(unix, not(target_vendor = "apple")))]
    {
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        let uses_x11 = is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") && !is_set("WAYLAND_SOCKET");
        if uses_x11 && xkbcommon_dl::x11::xkbcommon_x11_option().is_none() {
            let advice = "install libxkbcommon-x11-0 (apt) or libxkbcommon-x11 (dnf, pacman)";
            return Err(Error::Window(advice.to_owned()));
        }
    }
    Ok(())
}

/// Winit's message without the place in its own source that it starts with.
pub(super) fn cause_of(error: &dyn std::fmt::Display) -> String {
    let text = error.to_string();
    let parts = text
        .strip_prefix("os error at ")
        .and_then(|rest| rest.split_once(": "));
    let cause = parts.map_or(text.as_str(), |(_place, cause)| cause);
    cause.trim_end_matches('.').to_owned()
}

/// How the first window should be.
pub(super) fn first_attributes(app: &App, event_loop: &ActiveEventLoop) -> WindowAttributes {
    let attributes = Window::default_attributes().with_fullscreen(fullscreen(app.flags.fullscreen));
    if let Some(size) = app.flags.size {
        return attributes.with_inner_size(PhysicalSize::new(size.x, size.y));
    }
    let mut size = app.natural_size();
    let any_monitor = || event_loop.available_monitors().next();
    if let Some(monitor) = event_loop.primary_monitor().or_else(any_monitor) {
        let room = monitor.size().to_logical::<f32>(monitor.scale_factor());
        let fit = (room.width / size.x).min(room.height / size.y);
        size *= (MONITOR_SHARE * fit).clamp(SMALLEST_SCALE, 1.0);
    }
    attributes.with_inner_size(LogicalSize::new(size.x, size.y))
}

/// A window that could take the place of this one.
pub(super) fn attributes_of(window: &Window) -> WindowAttributes {
    let mut attributes = Window::default_attributes()
        .with_inner_size(window.inner_size())
        .with_maximized(window.is_maximized())
        .with_fullscreen(window.fullscreen());
    attributes.position = window.outer_position().ok().map(Into::into);
    attributes
}

pub(super) fn fullscreen(is_fullscreen: bool) -> Option<Fullscreen> {
    is_fullscreen.then_some(Fullscreen::Borderless(None))
}
