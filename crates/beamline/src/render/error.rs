//! A failure that trying again will not mend.

/// Why the renderer failed. Its text says what to do.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct RendererError(pub(super) beamline_vk::Error);

impl RendererError {
    /// Whether the call merely ended early, because its surface was cancelled.
    pub(crate) fn is_cancelled(&self) -> bool {
        matches!(self.0, beamline_vk::Error::Cancelled)
    }
}
