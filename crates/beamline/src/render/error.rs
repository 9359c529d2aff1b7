//! A failure that trying again will not mend.

/// Why the renderer failed. Its text says what to do.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct RendererError(Cause);

#[derive(Debug, thiserror::Error)]
enum Cause {
    #[error(transparent)]
    Vulkan(beamline_vk::Error),
    #[error(transparent)]
    Cpu(beamline_raster::Error),
    #[error("{shader} needs Vulkan, since it has no twin for the CPU renderer, but {cause}")]
    Shader {
        shader: &'static str,
        cause: beamline_vk::Error,
    },
}

impl RendererError {
    pub(super) fn vulkan(cause: beamline_vk::Error) -> Self {
        Self(Cause::Vulkan(cause))
    }

    pub(super) fn cpu(cause: beamline_raster::Error) -> Self {
        Self(Cause::Cpu(cause))
    }

    /// Vulkan was opened only for this shader, and failed.
    pub(super) fn for_shader(shader: &'static str, cause: beamline_vk::Error) -> Self {
        Self(Cause::Shader { shader, cause })
    }

    /// Whether the call merely ended early, because its surface was cancelled.
    pub(crate) fn is_cancelled(&self) -> bool {
        matches!(self.0, Cause::Vulkan(beamline_vk::Error::Cancelled))
    }
}
