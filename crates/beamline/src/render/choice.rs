//! Which renderer draws, and why.

use beamline_raster::IS_OPTIMISED;
use beamline_vk::Painting;
use std::fmt;

/// What draws the frames. A window is presented through Vulkan either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RendererChoice {
    /// The GPU, or the CPU renderer where the Vulkan device is a software one or, with no window,
    /// there is none.
    #[default]
    Auto,
    /// The shaders, on whichever Vulkan device there is.
    Vulkan,
    /// The CPU renderer, unless the game has WGSL with no
    /// [twin](crate::Resources::set_backdrop_twin).
    Cpu,
}

impl RendererChoice {
    /// What it comes to where a GPU has or has not been named.
    pub(super) fn given(self, gpu: Option<&str>) -> Self {
        match self {
            Self::Auto if gpu.is_some() => Self::Vulkan,
            chosen => chosen,
        }
    }

    pub(super) fn painting(self) -> Painting {
        match self {
            Self::Auto if IS_OPTIMISED => Painting::OnSoftware,
            Self::Auto | Self::Vulkan => Painting::Never,
            Self::Cpu => Painting::Always,
        }
    }
}

/// Why a frame is drawn by the renderer that it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    HasGpu,
    VulkanChosen,
    GpuNamed,
    /// This one has no twin.
    Shader(&'static str),
    Unoptimised,
    WindowTakesNoPixels,
    CpuChosen,
    SoftwareDevice,
    NoDevice,
}

impl Reason {
    /// `device` is `None` if none is open, and `shader` is one that the CPU cannot run.
    pub(super) fn new(
        choice: RendererChoice,
        device: Option<Device>,
        shader: Option<&'static str>,
    ) -> Self {
        let for_cpu = match (choice, device) {
            (RendererChoice::Vulkan, _) => return Self::VulkanChosen,
            (RendererChoice::Cpu, _) => Self::CpuChosen,
            (RendererChoice::Auto, None) => Self::NoDevice,
            (RendererChoice::Auto, Some(device)) if !device.is_software => return Self::HasGpu,
            (RendererChoice::Auto, Some(_)) if !IS_OPTIMISED => return Self::Unoptimised,
            (RendererChoice::Auto, Some(_)) => Self::SoftwareDevice,
        };
        match shader {
            Some(shader) => Self::Shader(shader),
            None if device.is_some_and(|device| !device.is_painted) => Self::WindowTakesNoPixels,
            None => for_cpu,
        }
    }

    pub(super) fn is_for_cpu(self) -> bool {
        matches!(
            self,
            Self::CpuChosen | Self::SoftwareDevice | Self::NoDevice
        )
    }
}

/// What matters of a Vulkan device to the choice.
#[derive(Clone, Copy)]
pub(super) struct Device {
    pub(super) is_software: bool,
    pub(super) is_painted: bool,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::HasGpu => "there is a GPU",
            Self::GpuNamed => "a GPU was named",
            Self::VulkanChosen | Self::CpuChosen => "it was chosen",
            Self::Shader(shader) => {
                return write!(
                    f,
                    "the CPU renderer cannot run {shader}; `Resources::set_backdrop_twin` or `set_shader_twin` \
                     can give it the same in Rust"
                );
            }
            Self::Unoptimised => {
                "the CPU renderer was built with no optimisation; set `opt-level = 1` under \
                 `[profile.dev.package.\"*\"]`"
            }
            Self::WindowTakesNoPixels => "this window cannot take the CPU renderer's pixels",
            Self::SoftwareDevice => "the Vulkan device is a software one",
            Self::NoDevice => "there is no Vulkan device",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use RendererChoice::{Auto, Cpu, Vulkan};

    #[test]
    fn the_cpu_draws_only_where_it_is_wanted_and_able() {
        let device = |is_software, is_painted| {
            Some(Device {
                is_software,
                is_painted,
            })
        };
        for (choice, device, shader, reason) in [
            (Auto, device(false, false), None, Reason::HasGpu),
            (Auto, device(false, false), Some("a"), Reason::HasGpu),
            (Auto, device(true, true), None, Reason::SoftwareDevice),
            (Auto, device(true, true), Some("a"), Reason::Shader("a")),
            (Auto, device(true, false), None, Reason::WindowTakesNoPixels),
            (Auto, None, None, Reason::NoDevice),
            (
                Auto.given(Some("llvmpipe")),
                device(true, false),
                None,
                Reason::VulkanChosen,
            ),
            (
                Cpu.given(Some("llvmpipe")),
                device(false, true),
                None,
                Reason::CpuChosen,
            ),
            (Cpu, None, Some("a"), Reason::Shader("a")),
            (Vulkan, device(true, false), None, Reason::VulkanChosen),
        ] {
            assert_eq!(Reason::new(choice, device, shader), reason);
        }
    }
}
