//! What is read from a file, whichever tool wrote it.

use crate::Record;

/// The tool that wrote a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// This engine.
    Beamline,
    /// PresentMon. Its CPU time is read as [`Draw`](crate::Phase::Draw), its waits as
    /// [`Present`](crate::Phase::Present), and its GPU time as the first pass.
    PresentMon,
    /// MangoHud, which gives only intervals.
    MangoHud,
}

/// How much a tool records of each frame, which decides what a report can say.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    /// Every phase, and every GPU pass.
    Phases,
    /// The CPU's work as one phase, its wait as another, and the GPU's work as one pass.
    Totals,
    /// Only how long it took.
    Intervals,
}

impl Source {
    pub(crate) fn detail(self) -> Detail {
        match self {
            Self::Beamline => Detail::Phases,
            Self::PresentMon => Detail::Totals,
            Self::MangoHud => Detail::Intervals,
        }
    }
}

/// The frames of one swapchain of one process.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Series {
    /// What to call it.
    pub name: String,
    /// What recorded it.
    pub source: Source,
    /// At least one frame.
    pub frames: Vec<Record>,
}

/// The contents of a file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Trace {
    /// At least one series, in the order that they first appear.
    pub series: Vec<Series>,
    /// What was passed over or assumed.
    pub notes: Vec<String>,
}
