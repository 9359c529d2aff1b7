//! What a game wants of its window.

use crate::{App, Image, UVec2};
use std::fmt::{Display, Write};
use std::sync::Arc;

/// A window follows these after each frame. So does one that takes the place of another.
#[derive(Debug)]
pub(crate) struct Wishes {
    pub(crate) title: String,
    pub(crate) icon: Option<Arc<Image>>,
    pub(crate) is_cursor_visible: bool,
    pub(crate) is_cursor_grabbed: bool,
    /// The rest are asked for once, and taken.
    pub(crate) size: Option<UVec2>,
    pub(crate) is_fullscreen: Option<bool>,
    pub(crate) keeps_awake: bool,
}

impl Wishes {
    pub(super) fn new(app: &App) -> Self {
        Self {
            title: app.title.clone(),
            icon: app.icon.clone(),
            is_cursor_visible: true,
            is_cursor_grabbed: false,
            size: None,
            is_fullscreen: None,
            keeps_awake: false,
        }
    }

    pub(super) fn set_title(&mut self, title: &dyn Display) {
        self.title.clear();
        let _ = write!(self.title, "{title}");
        // Window systems take C strings, and winit panics on a zero in one.
        self.title.retain(|letter| !letter.is_control());
    }
}
