//! What became of a frame.

use beamline_vk::{DisplayClock, FrameStats, Pass, Sighting};
use std::time::{Duration, Instant};

/// A frame that got through. The renderer makes it, capture and pacing add their parts, and it ends
/// in the trace.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shown {
    pub(crate) stats: FrameStats,
    pub(crate) ended: Instant,
    pub(crate) is_new_quality: bool,
    /// The CPU renderer's time over it, if that drew it. This is part of its time in recording.
    pub(crate) painting: Option<Duration>,
    /// The render thread's time in capturing it.
    pub(crate) capture: Duration,
    pub(crate) is_capture_dropped: bool,
    /// `None` with no window.
    pub(crate) display: Option<Display>,
}

/// How a frame stood to its display.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Display {
    pub(crate) refresh: Duration,
    /// How long it was held back on purpose.
    pub(crate) slept: Duration,
    /// Of earlier frames.
    pub(crate) sightings: Sightings,
}

/// What has been heard from the display since the last frame.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sightings {
    /// `None` if nothing will be.
    pub(crate) clock: Option<DisplayClock>,
    /// There is usually one. Any beyond these come with the next frame.
    pub(crate) latest: [Option<Sighting>; 8],
}

impl Sightings {
    pub(crate) fn iter(&self) -> impl Iterator<Item = &Sighting> {
        self.latest.iter().flatten()
    }
}

impl Shown {
    /// A frame that has just ended.
    pub(crate) fn new(stats: FrameStats) -> Self {
        Self {
            stats,
            ended: Instant::now(),
            is_new_quality: false,
            painting: None,
            capture: Duration::ZERO,
            is_capture_dropped: false,
            display: None,
        }
    }

    /// The time that the passes of a recent frame took, wherever they ran. With no timestamps, the
    /// wait for the slot is the best measure of a GPU's.
    pub(crate) fn gpu_time(&self) -> Duration {
        if let Some(painting) = self.painting {
            return painting;
        }
        match self.stats.gpu {
            Some(times) => Pass::ALL.iter().map(|&pass| times.pass(pass)).sum(),
            None => self.stats.slot_wait,
        }
    }
}
