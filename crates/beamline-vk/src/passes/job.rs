//! What one frame asks of the passes.

use crate::memory::Attachment;
use ash::vk;
use beamline_draw::raw::Plan;
use beamline_draw::{DrawList, Quality};

/// A list, how well to draw it, and where to. Each final image is an *output*, of the list's size.
pub(crate) struct Job<'a> {
    pub(crate) list: &'a DrawList,
    pub(crate) quality: Quality,
    pub(crate) plan: Plan,
    pub(crate) window: Option<Attachment<'a>>,
    pub(crate) offscreen: Option<Attachment<'a>>,
}

/// Whether a flat scene can be drawn straight into this format: only with eight plain bits a
/// channel.
pub(super) fn takes_scenes(format: vk::Format) -> bool {
    matches!(
        format,
        vk::Format::B8G8R8A8_UNORM | vk::Format::R8G8B8A8_UNORM
    )
}

impl<'a> Job<'a> {
    pub(super) fn outputs(&self) -> impl Iterator<Item = Attachment<'a>> {
        self.window.into_iter().chain(self.offscreen)
    }

    /// Whether the last scene to be drawn is already the picture. That of a post pass always is.
    pub(super) fn ends_flat(&self) -> bool {
        self.plan.is_flat() || self.list.post().is_some()
    }

    /// The one output, if that scene is drawn straight into it.
    pub(super) fn direct_output(&self) -> Option<Attachment<'a>> {
        let output = self.window.xor(self.offscreen)?;
        (takes_scenes(output.format()) && self.ends_flat()).then_some(output)
    }
}
