//! The faults, and the rules that say when they happen.

use std::time::Duration;

/// How much longer a slow call takes.
pub(crate) const SLOW: Duration = Duration::from_millis(150);

/// Something that real drivers do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    /// A submission runs, but its fence or timeline value is never signalled.
    DroppedSignal,
    /// The device never signals or goes idle again. Its successor is healthy.
    WedgedDevice,
    /// Acquire blocks for its timeout and then says so.
    AcquireTimeout,
    /// Acquire answers NOT_READY at once, whatever the timeout.
    AcquireNotReady,
    /// Present blocks until [`Driver::heal`](crate::Driver::heal).
    PresentHang,
    /// Present blocks for 150 ms.
    SlowPresent,
    /// A wait for the GPU takes 150 ms longer than the GPU did.
    SlowSignal,
    /// Acquire or present answers OUT_OF_DATE.
    OutOfDate,
    /// Acquire or present works, but answers SUBOPTIMAL.
    Suboptimal,
    /// The surface is lost for good.
    SurfaceLost,
    /// The device is lost for good.
    DeviceLost,
    /// Any call that can fail runs out of host memory.
    OutOfMemory,
    /// Making a swapchain answers OUT_OF_DATE, as it may while the window is being sized.
    StaleSurface,
    /// The [named GPU](crate::Quirks::gpu_name) is not listed, and the real one stands in its
    /// place.
    GpuAway,
    /// Timestamps are not ready, though the work that wrote them has finished.
    LateTimestamps,
    /// A pipeline takes 350 ms to compile, as on a driver whose own cache is cold.
    SlowCompile,
    /// A wait for a present blocks for its timeout and then says so, as while the window is
    /// covered.
    Covered,
}

impl Fault {
    /// Those that a rule can name.
    const ALL: &[Self] = &[
        Self::DroppedSignal,
        Self::WedgedDevice,
        Self::AcquireTimeout,
        Self::AcquireNotReady,
        Self::PresentHang,
        Self::SlowPresent,
        Self::SlowSignal,
        Self::OutOfDate,
        Self::Suboptimal,
        Self::SurfaceLost,
        Self::DeviceLost,
        Self::OutOfMemory,
        Self::StaleSurface,
        Self::GpuAway,
        Self::LateTimestamps,
        Self::SlowCompile,
        Self::Covered,
    ];

    pub(crate) fn name(self) -> String {
        format!("{self:?}")
    }
}

/// A fault that was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fired {
    /// The fault.
    pub fault: Fault,
    /// The Vulkan function that got it.
    pub call: &'static str,
}

/// Of the calls that can have `fault`, `skip` are still to pass, and the next `times` get it.
#[derive(Debug)]
pub(crate) struct Rule {
    pub(crate) fault: Fault,
    pub(crate) skip: u64,
    pub(crate) times: u64,
}

impl Rule {
    /// Reads rules in the form that [`ChildFaults::new`](crate::ChildFaults::new) takes.
    pub(crate) fn parse_all(text: &str) -> Vec<Self> {
        text.split_terminator(',')
            .map(|rule| Self::parse(rule).unwrap_or_else(|| panic!("{rule:?} is not a rule")))
            .collect()
    }

    fn parse(text: &str) -> Option<Self> {
        let (name, when) = text.split_once('@')?;
        Some(Self {
            fault: *Fault::ALL.iter().find(|fault| fault.name() == name)?,
            skip: when.trim_end_matches('+').parse().ok()?,
            times: if when.ends_with('+') { u64::MAX } else { 1 },
        })
    }
}
