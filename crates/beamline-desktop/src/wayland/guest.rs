//! An event queue of our own, on the connection of a window that another library made.
#![allow(
    unsafe_code,
    reason = "the connection and the surface come as pointers"
)]

use crate::Handles;
use raw_window_handle::{RawDisplayHandle, RawWindowHandle};
use wayland_backend::client::{Backend, ObjectId};
use wayland_client::globals::{GlobalList, GlobalListContents, registry_queue_init};
use wayland_client::protocol::wl_registry::{self, WlRegistry};
use wayland_client::protocol::wl_surface::WlSurface;
use wayland_client::{Connection, Dispatch, EventQueue, Proxy, QueueHandle};

/// `State` takes the events. The window's own event loop reads them from the socket, so nothing
/// here ever waits for one.
pub(super) struct Guest<State> {
    pub(super) surface: WlSurface,
    pub(super) globals: GlobalList,
    pub(super) queue: EventQueue<State>,
    // Declared last, so that the connection outlives all the above.
    _window: Handles,
}

impl<State: Dispatch<WlRegistry, GlobalListContents> + 'static> Guest<State> {
    /// `None` unless the window is a Wayland one. This costs a round trip.
    pub(super) fn of(window: &Handles) -> Option<Self> {
        let (RawDisplayHandle::Wayland(display), RawWindowHandle::Wayland(handle)) =
            (window.display(), window.window())
        else {
            return None;
        };
        // SAFETY: it is a `wl_display`, which `_window` keeps open.
        let backend = unsafe { Backend::from_foreign_display(display.display.as_ptr().cast()) };
        let connection = Connection::from_backend(backend);
        // SAFETY: it is a `wl_surface` of that display, which `_window` keeps too.
        let id =
            unsafe { ObjectId::from_ptr(WlSurface::interface(), handle.surface.as_ptr().cast()) };
        let surface = WlSurface::from_id(&connection, id.ok()?).ok()?;
        let (globals, queue) = registry_queue_init(&connection).ok()?;
        Some(Self {
            surface,
            globals,
            queue,
            _window: window.clone(),
        })
    }
}

/// The state of a guest that wants no events.
pub(super) struct Deaf;

wayland_client::delegate_dispatch!(Deaf: [WlRegistry: GlobalListContents] => Unheeded);

/// Takes the registry's events for any guest: none follows globals that come or go.
pub(super) struct Unheeded;

impl<State: Dispatch<WlRegistry, GlobalListContents>>
    Dispatch<WlRegistry, GlobalListContents, State> for Unheeded
{
    fn event(
        _: &mut State,
        _: &WlRegistry,
        _: wl_registry::Event,
        _: &GlobalListContents,
        _: &Connection,
        _: &QueueHandle<State>,
    ) {
    }
}

/// Whether the window is on a compositor with no fractional scaling. There, a buffer whose size is
/// not a multiple of its scale is a protocol error.
pub fn has_whole_scales(window: &Handles) -> bool {
    let Some(guest) = Guest::<Deaf>::of(window) else {
        return false;
    };
    let globals = guest.globals.contents().clone_list();
    !globals
        .iter()
        .any(|global| global.interface == "wp_fractional_scale_manager_v1")
}
