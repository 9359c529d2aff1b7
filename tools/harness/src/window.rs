//! A window with no event loop, for testing the renderer alone.
#![allow(unsafe_code, reason = "window handles are raw pointers")]

use crate::{Picture, Xvfb};
use raw_window_handle as rwh;
use std::ffi::CString;
use std::num::NonZeroU32;
use std::ptr::NonNull;
use std::sync::Arc;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConfigureWindowAux, ConnectionExt, WindowClass};
use x11rb::xcb_ffi::XCBConnection;

/// A mapped X11 window on a server of its own.
pub struct BareWindow {
    connection: XCBConnection,
    id: u32,
    xvfb: Xvfb,
}

impl BareWindow {
    /// Starts a server and opens the window.
    pub fn open([width, height]: [u32; 2]) -> Arc<Self> {
        let xvfb = Xvfb::bare();
        let connection = XCBConnection::connect(Some(&CString::new(&*xvfb.display).unwrap()))
            .unwrap()
            .0;
        let id = connection.generate_id().unwrap();
        let (width, height, class) = (width as u16, height as u16, WindowClass::INPUT_OUTPUT);
        connection
            .create_window(
                0,
                id,
                xvfb.root(),
                0,
                0,
                width,
                height,
                0,
                class,
                0,
                &Default::default(),
            )
            .unwrap();
        connection.map_window(id).unwrap().check().unwrap();
        Arc::new(Self {
            connection,
            id,
            xvfb,
        })
    }

    /// Changes its size, and waits for the server to have done so.
    pub fn resize(&self, [width, height]: [u32; 2]) {
        let size = ConfigureWindowAux::new().width(width).height(height);
        self.connection
            .configure_window(self.id, &size)
            .unwrap()
            .check()
            .unwrap();
    }

    /// What it shows, once the server has dealt with all that was sent to it.
    pub fn grab(&self) -> Picture {
        self.connection.get_input_focus().unwrap().reply().unwrap();
        self.xvfb.grab(self.id).unwrap()
    }
}

impl rwh::HasDisplayHandle for BareWindow {
    fn display_handle(&self) -> Result<rwh::DisplayHandle<'_>, rwh::HandleError> {
        let raw =
            rwh::XcbDisplayHandle::new(NonNull::new(self.connection.get_raw_xcb_connection()), 0);
        // SAFETY: the connection lives as long as `self`.
        Ok(unsafe { rwh::DisplayHandle::borrow_raw(raw.into()) })
    }
}

impl rwh::HasWindowHandle for BareWindow {
    fn window_handle(&self) -> Result<rwh::WindowHandle<'_>, rwh::HandleError> {
        // SAFETY: the window lives as long as its connection.
        Ok(unsafe {
            rwh::WindowHandle::borrow_raw(
                rwh::XcbWindowHandle::new(NonZeroU32::new(self.id).unwrap()).into(),
            )
        })
    }
}
