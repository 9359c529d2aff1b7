//! What the renderer reports about itself.

use crate::config::{DisplayClock, PresentMode};
use beamline_desktop::Fate;
use std::time::Duration;

/// One stage of a frame on the GPU.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pass {
    /// The backdrop, at reduced size.
    Background,
    /// Everything drawn on the canvas.
    Scene,
    /// The glow, at reduced size.
    Bloom,
    /// The three combined, at full size.
    Composite,
}

pub(crate) const PASS_COUNT: usize = Pass::ALL.len();

impl Pass {
    /// The passes, in the order they run.
    pub const ALL: &[Self] = &[Self::Background, Self::Scene, Self::Bloom, Self::Composite];

    /// Its name in reports and in graphics debuggers.
    pub fn name(self) -> &'static str {
        self.label().to_str().unwrap_or_default()
    }

    /// Where it comes in [`Self::ALL`].
    pub(crate) fn place(self) -> usize {
        let earlier = Self::ALL.iter().take_while(|&&other| other != self);
        earlier.count()
    }

    pub(crate) fn label(self) -> &'static std::ffi::CStr {
        match self {
            Self::Background => c"background",
            Self::Scene => c"scene",
            Self::Bloom => c"bloom",
            Self::Composite => c"composite",
        }
    }
}

/// How long the GPU took over one frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GpuTimes {
    pub(crate) frame: u64,
    pub(crate) passes: [Duration; PASS_COUNT],
}

impl GpuTimes {
    /// The times of a frame that something else has drawn, in the order of [`Pass::ALL`].
    pub fn new(frame: u64, passes: [Duration; PASS_COUNT]) -> Self {
        Self { frame, passes }
    }

    /// The frame that was measured; see [`FrameStats::frame`].
    pub fn frame(&self) -> u64 {
        self.frame
    }

    /// The time of one pass.
    pub fn pass(&self, pass: Pass) -> Duration {
        self.passes[pass.place()]
    }
}

/// Counts of things that do not happen in a steady frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Events {
    /// Waits that reached their limit.
    pub timeouts: u32,
    /// Swapchains made to replace another.
    pub swapchain_rebuilds: u32,
    /// Attempts to replace the device and everything on it.
    pub device_rebuilds: u32,
    /// Upload buffers replaced by larger ones.
    pub buffer_growths: u32,
}

/// The cost of one frame, including any attempts that were skipped before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FrameStats {
    /// How many frames this renderer completed before this one.
    pub frame: u64,
    /// Time spent waiting for the GPU to finish with the frame's slot.
    pub slot_wait: Duration,
    /// Time spent getting a swapchain image.
    pub acquire: Duration,
    /// Time spent copying the list into GPU memory.
    pub upload: Duration,
    /// Time spent recording commands.
    pub record: Duration,
    /// Time spent submitting them.
    pub submit: Duration,
    /// Time spent presenting.
    pub present: Duration,
    /// Draw calls in the scene pass.
    pub draws: u32,
    /// Bytes copied for the GPU.
    pub uploaded: u64,
    /// The GPU's times for an earlier frame, if valid ones have just become known. They are never
    /// waited for.
    pub gpu: Option<GpuTimes>,
    /// Anything unusual.
    pub events: Events,
}

/// What the display did with one frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sighting {
    /// The frame; see [`FrameStats::frame`].
    pub frame: u64,
    /// When it was shown, or that it was not.
    pub fate: Fate,
}

/// The device and swapchain in use.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DeviceInfo {
    /// The device's name.
    pub name: String,
    /// Whether it is a CPU standing in for a GPU.
    pub is_software: bool,
    /// Whether frames are to be [painted](crate::Painting), and its window can take them.
    pub is_painted: bool,
    /// Whether sync points are timeline semaphore values, as opposed to fences.
    pub uses_timeline: bool,
    /// The present mode, if there is a swapchain.
    pub present_mode: Option<PresentMode>,
    /// The number of swapchain images.
    pub images: u32,
    /// Where [`Sighting`]s come from, if anywhere.
    pub display_clock: Option<DisplayClock>,
}

/// Runs `$work` in a profiler scope, and adds its duration to the stats field of the same name.
macro_rules! timed {
    ($stats:ident . $field:ident, $work:expr) => {{
        puffin::profile_scope!(stringify!($field));
        let start = std::time::Instant::now();
        let result = $work;
        $stats.$field += start.elapsed();
        result
    }};
}
pub(crate) use timed;
