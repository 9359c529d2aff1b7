//! What can go wrong in loading something to draw.

use glam::UVec2;

/// The longest side that every Vulkan device must support.
pub(crate) const MAX_TEXTURE_SIDE: u32 = 4096;

/// A misuse of [`Resources`](crate::Resources).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ResourceError {
    /// What the handle names was removed, or belongs to other resources.
    #[error("\"{0}\" was removed, or was never added to these resources")]
    Missing(&'static str),
    /// The image is empty or too large.
    #[error(
        "the texture \"{0}\" is {width}x{height}, but each side must be from 1 to {most}",
        width = .1.x,
        height = .1.y,
        most = MAX_TEXTURE_SIDE
    )]
    #[non_exhaustive]
    BadSize(&'static str, UVec2),
    /// An update reaches outside its texture.
    #[error("an update reaches outside the texture \"{0}\"")]
    OutOfBounds(&'static str),
    /// A [render target](crate::Canvas::render_target) was kept, and drawn in another frame.
    #[error(
        "a render target was drawn outside the frame that made it; `Context::paint` makes pictures that last"
    )]
    StaleTarget,
    /// A file's contents cannot be used.
    #[error("{0}")]
    Invalid(String),
}
