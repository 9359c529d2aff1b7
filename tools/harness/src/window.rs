//! A window with no event loop, for testing the renderer alone.
#![allow(unsafe_code, reason = "window handles are raw pointers")]

use crate::picture::Picture;
use crate::xvfb::Xvfb;
use raw_window_handle as rwh;
use std::ffi::CString;
use std::num::NonZeroU32;
use std::ptr::NonNull;
use std::sync::Arc;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConfigureWindowAux, ConnectionExt, CreateWindowAux, WindowClass};
use x11rb::xcb_ffi::XCBConnection;
use x11rb::{COPY_DEPTH_FROM_PARENT, COPY_FROM_PARENT};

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
        let display = CString::new(&*xvfb.display).unwrap();
        let (connection, _screen) = XCBConnection::connect(Some(&display)).unwrap();
        let id = connection.generate_id().unwrap();
        let (x, y) = (0, 0);
        let border = 0;
        connection
            .create_window(
                COPY_DEPTH_FROM_PARENT,
                id,
                xvfb.root(),
                x,
                y,
                width as u16,
                height as u16,
                border,
                WindowClass::INPUT_OUTPUT,
                COPY_FROM_PARENT,
                &CreateWindowAux::new(),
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
        let request = self.connection.configure_window(self.id, &size);
        request.unwrap().check().unwrap();
    }

    /// What it shows, once the server has dealt with all that was sent to it.
    pub fn grab(&self) -> Picture {
        self.connection.get_input_focus().unwrap().reply().unwrap();
        self.xvfb.grab(self.id).unwrap()
    }
}

impl rwh::HasDisplayHandle for BareWindow {
    fn display_handle(&self) -> Result<rwh::DisplayHandle<'_>, rwh::HandleError> {
        let connection = NonNull::new(self.connection.get_raw_xcb_connection());
        let raw = rwh::XcbDisplayHandle::new(connection, 0);
        // SAFETY: the connection lives as long as `self`.
        Ok(unsafe { rwh::DisplayHandle::borrow_raw(raw.into()) })
    }
}

impl rwh::HasWindowHandle for BareWindow {
    fn window_handle(&self) -> Result<rwh::WindowHandle<'_>, rwh::HandleError> {
        let raw = rwh::XcbWindowHandle::new(NonZeroU32::new(self.id).unwrap());
        // SAFETY: the window lives as long as its connection.
        Ok(unsafe { rwh::WindowHandle::borrow_raw(raw.into()) })
    }
}
