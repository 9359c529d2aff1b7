//! What can go wrong, in words a player can act on.

use ash::vk;
use beamline_draw::ResourceError;
use gpu_allocator::AllocationError;
use std::fmt;
use std::panic::Location;
use std::time::Duration;

#[cfg(target_os = "macos")]
const INSTALL_LOADER: &str = "install the Vulkan SDK, or `brew install molten-vk vulkan-loader`";
#[cfg(target_os = "macos")]
const INSTALL_DRIVER: &str = INSTALL_LOADER;
#[cfg(windows)]
const INSTALL_LOADER: &str =
    "install the current driver for your graphics card, which includes Vulkan";
#[cfg(windows)]
const INSTALL_DRIVER: &str = INSTALL_LOADER;
#[cfg(not(any(windows, target_os = "macos")))]
const INSTALL_LOADER: &str =
    "install libvulkan1 (apt), vulkan-loader (dnf) or vulkan-icd-loader (pacman)";
#[cfg(not(any(windows, target_os = "macos")))]
const INSTALL_DRIVER: &str = "install your graphics card's Vulkan driver, or mesa-vulkan-drivers \
    (apt, dnf) or vulkan-swrast (pacman), which also work without a graphics card";

/// Why the renderer cannot start or go on.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The Vulkan library is not installed.
    #[error("the Vulkan loader was not found ({0}); {INSTALL_LOADER}")]
    NoLoader(String),
    /// The loader found no driver.
    #[error("no Vulkan 1.1 driver was found; {INSTALL_DRIVER}")]
    NoDriver,
    /// Validation was asked for but is not installed.
    #[error(
        "the Vulkan validation layer was not found; install vulkan-validationlayers (apt) or \
        vulkan-validation-layers (dnf, pacman)"
    )]
    NoValidationLayer,
    /// No GPU can do the job. The text lists each one, with the reason.
    #[error("no usable GPU was found:{0}")]
    NoUsableGpu(String),
    /// The window is of a kind that this system's Vulkan cannot draw to.
    #[error("Vulkan cannot draw to this window ({0}); {INSTALL_DRIVER}")]
    UnsupportedWindow(String),
    /// The GPU or the system ran out of memory.
    #[error("out of memory while {0}; close other programs, or use a smaller window")]
    OutOfMemory(&'static str),
    /// The device was reset, removed or suspended.
    #[error("the GPU was lost while {0}")]
    DeviceLost(&'static str),
    /// The window's surface went away.
    #[error("the window's surface was lost while {0}")]
    SurfaceLost(&'static str),
    /// The swapchain no longer fits the window.
    #[error("the swapchain was out of date while {0}")]
    OutOfDate(&'static str),
    /// A wait reached its limit.
    #[error("the {kind} wait at {site} gave up after {waited:?}")]
    #[non_exhaustive]
    Timeout {
        /// What was waited for.
        kind: WaitKind,
        /// The code that waited.
        site: &'static Location<'static>,
        /// The limit.
        waited: Duration,
    },
    /// Any other error from the driver.
    #[error("the Vulkan driver answered {answer} while {doing}")]
    #[non_exhaustive]
    Driver {
        /// What the renderer was doing.
        doing: &'static str,
        /// The driver's error.
        answer: String,
    },
    /// A frame asks for more than the device or the renderer can hold.
    #[error("{what} is {amount}, and the limit is {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// What was measured.
        what: &'static str,
        /// How much was asked for.
        amount: u64,
        /// How much is possible.
        limit: u64,
    },
    /// The list's size is zero, or not the size that [`begin_frame`](crate::Renderer::begin_frame)
    /// gave.
    #[error(
        "the draw list's size is zero or is not the window's; pass the size from `begin_frame` to \
        `begin`"
    )]
    WrongSize,
    /// The list draws with a resource that it was not given.
    #[error(transparent)]
    Resource(#[from] ResourceError),
    /// A wait was ended by [`Cancel`](crate::Cancel).
    #[error("a wait for the GPU was cancelled")]
    Cancelled,
    /// Rebuilding did not help.
    #[error(
        "the graphics driver did not recover after {rebuilds} restarts. The last fault: {last}"
    )]
    #[non_exhaustive]
    GaveUp {
        /// How many times everything was rebuilt.
        rebuilds: u32,
        /// What went wrong last.
        last: Box<Error>,
    },
}

impl Error {
    /// Whether the same call may well work in a moment, on a new swapchain or device if need be.
    pub(crate) fn may_pass(&self) -> bool {
        matches!(
            self,
            Self::OutOfMemory(_)
                | Self::DeviceLost(_)
                | Self::SurfaceLost(_)
                | Self::OutOfDate(_)
                | Self::Timeout { .. }
        )
    }
}

/// What a wait was for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WaitKind {
    /// The GPU, through a fence.
    Fence,
    /// The GPU, through a timeline semaphore.
    Timeline,
    /// A swapchain image.
    Acquire,
}

impl fmt::Display for WaitKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Fence => "fence",
            Self::Timeline => "timeline",
            Self::Acquire => "acquire",
        })
    }
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Says what a failed Vulkan call was for.
pub(crate) trait Doing<T> {
    fn doing(self, doing: &'static str) -> Result<T>;
}

impl<T> Doing<T> for Result<T, vk::Result> {
    fn doing(self, doing: &'static str) -> Result<T> {
        self.map_err(|code| match code {
            vk::Result::ERROR_OUT_OF_HOST_MEMORY | vk::Result::ERROR_OUT_OF_DEVICE_MEMORY => {
                Error::OutOfMemory(doing)
            }
            vk::Result::ERROR_DEVICE_LOST => Error::DeviceLost(doing),
            vk::Result::ERROR_SURFACE_LOST_KHR => Error::SurfaceLost(doing),
            vk::Result::ERROR_OUT_OF_DATE_KHR => Error::OutOfDate(doing),
            _ => Error::Driver {
                doing,
                answer: format!("{code:?}"),
            },
        })
    }
}

impl<T> Doing<T> for Result<T, AllocationError> {
    fn doing(self, doing: &'static str) -> Result<T> {
        self.map_err(|error| match error {
            AllocationError::OutOfMemory | AllocationError::FailedToMap(_) => {
                Error::OutOfMemory(doing)
            }
            // The allocator reports a lack of host memory only as text.
            AllocationError::Internal(text) if text.contains("OUT_OF_HOST_MEMORY") => {
                Error::OutOfMemory(doing)
            }
            other => Error::Driver {
                doing,
                answer: other.to_string(),
            },
        })
    }
}

pub(crate) fn check_limit(what: &'static str, amount: u64, limit: u64) -> Result<()> {
    if amount > limit {
        return Err(Error::TooLarge {
            what,
            amount,
            limit,
        });
    }
    Ok(())
}
