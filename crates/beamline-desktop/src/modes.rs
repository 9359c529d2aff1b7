//! A monitor's rate on X11, where winit reads it once and misses every change of mode.

use crate::Handles;
use raw_window_handle::RawWindowHandle;
use x11rb::connection::Connection;
use x11rb::protocol::randr::{ConnectionExt, ModeFlag, ModeInfo};
use x11rb::protocol::xproto::Window;
use x11rb::rust_connection::RustConnection;

/// Asks an X server what modes its monitors are in.
#[derive(Debug)]
pub struct Modes {
    connection: RustConnection,
    root: Window,
}

impl Modes {
    /// `None` unless the window is an X11 one.
    pub fn new(window: &Handles) -> Option<Self> {
        if !matches!(
            window.window(),
            RawWindowHandle::Xlib(_) | RawWindowHandle::Xcb(_)
        ) {
            return None;
        }
        let (connection, screen) = RustConnection::connect(None).ok()?;
        let root = connection.setup().roots.get(screen)?.root;
        Some(Self { connection, root })
    }

    /// The rate of the fastest monitor whose top left corner is here. It takes a few round trips,
    /// but does not probe the hardware.
    pub fn millihertz_at(&self, corner: [i32; 2]) -> Option<u32> {
        let connection = &self.connection;
        let screen = connection
            .randr_get_screen_resources_current(self.root)
            .ok()?
            .reply()
            .ok()?;
        let rate_of = |&crtc| {
            let info = connection
                .randr_get_crtc_info(crtc, screen.config_timestamp)
                .ok()?
                .reply()
                .ok()?;
            let mode = screen.modes.iter().find(|mode| mode.id == info.mode)?;
            millihertz(mode).filter(|_| [info.x, info.y].map(i32::from) == corner)
        };
        screen.crtcs.iter().filter_map(rate_of).max()
    }
}

fn millihertz(mode: &ModeInfo) -> Option<u32> {
    let mut pixels_a_second = u64::from(mode.dot_clock);
    let mut pixels = u64::from(mode.htotal) * u64::from(mode.vtotal);
    if mode.mode_flags.contains(ModeFlag::INTERLACE) {
        pixels_a_second *= 2;
    }
    if mode.mode_flags.contains(ModeFlag::DOUBLE_SCAN) {
        pixels *= 2;
    }
    (pixels_a_second * 1000)
        .checked_div(pixels)?
        .try_into()
        .ok()
}
