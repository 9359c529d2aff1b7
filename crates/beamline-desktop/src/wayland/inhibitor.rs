//! `zwp_idle_inhibit_manager_v1`. A compositor heeds it only while the window can be seen.

use super::guest::{Deaf, Guest};
use crate::Handles;
use wayland_client::delegate_noop;
use wayland_protocols::wp::idle_inhibit::zv1::client::zwp_idle_inhibit_manager_v1::ZwpIdleInhibitManagerV1;
use wayland_protocols::wp::idle_inhibit::zv1::client::zwp_idle_inhibitor_v1::ZwpIdleInhibitorV1;

delegate_noop!(Deaf: ZwpIdleInhibitManagerV1);
delegate_noop!(Deaf: ZwpIdleInhibitorV1);

pub(crate) struct Inhibitor {
    manager: ZwpIdleInhibitManagerV1,
    held: Option<ZwpIdleInhibitorV1>,
    guest: Guest<Deaf>,
}

impl Inhibitor {
    pub(crate) fn new(window: &Handles) -> Option<Self> {
        let guest = Guest::of(window)?;
        Some(Self {
            manager: guest.globals.bind(&guest.queue.handle(), 1..=1, ()).ok()?,
            held: None,
            guest,
        })
    }

    /// The window's event loop sends the request.
    pub(crate) fn set(&mut self, is_wanted: bool) {
        let Guest { surface, queue, .. } = &self.guest;
        if is_wanted {
            self.held
                .get_or_insert_with(|| self.manager.create_inhibitor(surface, &queue.handle(), ()));
        } else if let Some(held) = self.held.take() {
            held.destroy();
        }
    }
}

impl Drop for Inhibitor {
    fn drop(&mut self) {
        self.set(false);
        self.manager.destroy();
    }
}
