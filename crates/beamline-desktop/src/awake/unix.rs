//! Wayland has a protocol for it. On X11 the server's idle time is reset, which is what its own
//! screen saver, DPMS and the desktops' lockers all go by.

use crate::{Handles, wayland};
use raw_window_handle::RawWindowHandle;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConnectionExt, ScreenSaver};
use x11rb::rust_connection::RustConnection;

pub(super) enum Inhibitor {
    Wayland(Box<wayland::Inhibitor>),
    /// A connection of its own, so that no answer reaches winit's.
    X11(Box<RustConnection>),
}

impl Inhibitor {
    pub(super) fn new(window: &Handles) -> Option<Self> {
        if let RawWindowHandle::Wayland(_) = window.window() {
            return Some(Self::Wayland(Box::new(wayland::Inhibitor::new(window)?)));
        }
        let (connection, _screen) = RustConnection::connect(None).ok()?;
        Some(Self::X11(Box::new(connection)))
    }

    pub(super) fn set(&mut self, is_wanted: bool) {
        match self {
            Self::Wayland(inhibitor) => inhibitor.set(is_wanted),
            Self::X11(connection) if is_wanted => {
                // These fail only once the server has gone, which the window reports.
                let _ = connection.force_screen_saver(ScreenSaver::RESET);
                let _ = connection.flush();
            }
            Self::X11(_) => {}
        }
    }
}
