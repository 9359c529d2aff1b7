//! What one frame asks of the passes.

use crate::config::Quality;
use crate::memory::Attachment;
use ash::vk;
use beamline_draw::DrawList;

/// A list, how well to draw it, and where to. Each final image is an *output*, of the list's size.
pub(crate) struct Job<'a> {
    pub(crate) list: &'a DrawList,
    pub(crate) quality: Quality,
    pub(crate) window: Option<Attachment<'a>>,
    pub(crate) offscreen: Option<Attachment<'a>>,
}

/// What a scene is blended in, as in `quads.wgsl`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Space {
    /// Light.
    Linear,
    /// sRGB values, as in a browser.
    Plain,
    /// sRGB values that imitate light.
    Imitation,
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

    /// The one output, if the scene is drawn straight into it.
    pub(super) fn direct_output(&self) -> Option<Attachment<'a>> {
        let output = self.window.xor(self.offscreen)?;
        (takes_scenes(output.format()) && self.is_flat()).then_some(output)
    }

    pub(super) fn space(&self) -> Space {
        if self.list.look().plain {
            Space::Plain
        } else if self.quality == Quality::Low {
            Space::Imitation
        } else {
            Space::Linear
        }
    }

    /// Whether it is blended as sRGB values, with no effect after the scene.
    pub(super) fn is_flat(&self) -> bool {
        self.space() != Space::Linear
    }

    pub(super) fn has_afterimage(&self) -> bool {
        !self.is_flat() && self.list.look().persistence > 0.0
    }
}
