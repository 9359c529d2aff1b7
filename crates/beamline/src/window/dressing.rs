//! Making a window as the game wishes it: its title, icon, cursor and input method.

use crate::stage::wishes::Wishes;
use crate::{Image, Rect};
use std::sync::Arc;
use winit::dpi::{PhysicalPosition, PhysicalSize};
use winit::window::{CursorGrabMode, Icon, Window};

/// How many frames pass between attempts at a grab.
const GRAB_INTERVAL: u32 = 30;
/// X11 takes an icon in one request, whose length is limited.
const LARGEST_ICON: u32 = 512;

/// What a window was last told, so that it is told only of changes.
#[derive(Default)]
pub(super) struct Dressing {
    title: String,
    icon: Option<Arc<Image>>,
    is_cursor_hidden: bool,
    /// `None` while it is not wanted, or has been refused.
    grab: Option<CursorGrabMode>,
    /// Grabs are refused while another program has the pointer, so one is asked for again.
    frames_until_grab: u32,
    typing_area: Option<Rect>,
}

impl Dressing {
    pub(super) fn follow(&mut self, window: &Window, wishes: &Wishes, is_focused: bool) {
        if self.title != wishes.title {
            self.title.clone_from(&wishes.title);
            window.set_title(&self.title);
        }
        if let Some(icon) = &wishes.icon
            && !self.icon.as_ref().is_some_and(|old| Arc::ptr_eq(old, icon))
        {
            if self.icon.as_ref() != Some(icon) {
                window.set_window_icon(icon_of(icon));
            }
            self.icon = Some(icon.clone());
        }
        if self.is_cursor_hidden == wishes.is_cursor_visible {
            self.is_cursor_hidden = !wishes.is_cursor_visible;
            window.set_cursor_visible(wishes.is_cursor_visible);
        }
        self.grab(window, wishes.is_cursor_grabbed && is_focused);
    }

    pub(super) fn grab(&mut self, window: &Window, is_wanted: bool) {
        self.frames_until_grab = self.frames_until_grab.saturating_sub(1);
        if !is_wanted && self.grab.take().is_some() {
            let _ = window.set_cursor_grab(CursorGrabMode::None);
            self.frames_until_grab = 0;
        }
        if is_wanted && self.grab.is_none() && self.frames_until_grab == 0 {
            self.frames_until_grab = GRAB_INTERVAL;
            // macOS can only hold the cursor still.
            let is_mac = cfg!(target_os = "macos");
            let mode = if is_mac {
                CursorGrabMode::Locked
            } else {
                CursorGrabMode::Confined
            };
            self.grab = window.set_cursor_grab(mode).ok().map(|()| mode);
        }
    }

    /// Whether the system's cursor stands still, so that the mouse's own motion has to move the
    /// pointer.
    pub(super) fn is_cursor_locked(&self) -> bool {
        self.grab == Some(CursorGrabMode::Locked)
    }

    /// Has the input method on beside these pixels, or off.
    pub(super) fn follow_typing(&mut self, window: &Window, area: Option<Rect>) {
        let area = area.filter(|area| area.min.is_finite() && area.max.is_finite());
        let old = std::mem::replace(&mut self.typing_area, area);
        if area.is_some() != old.is_some() {
            window.set_ime_allowed(area.is_some());
        }
        if let Some(area) = area.filter(|_| area != old) {
            let (corner, size) = (area.min, area.size());
            window.set_ime_cursor_area(
                PhysicalPosition::new(corner.x, corner.y),
                PhysicalSize::new(size.x, size.y),
            );
        }
    }
}

fn icon_of(image: &Image) -> Option<Icon> {
    let size = image.size();
    if size.min_element() == 0 || size.max_element() > LARGEST_ICON {
        log::warn!(
            "the icon is {}x{}, but each side must be from 1 to {LARGEST_ICON}",
            size.x,
            size.y
        );
        return None;
    }
    Icon::from_rgba(image.pixels().as_flattened().to_vec(), size.x, size.y).ok()
}
