//! What its monitors mean for a window's frames: their rate, and their size.

use crate::UVec2;
use beamline_desktop::{Handles, Modes};
use std::time::Duration;
use winit::monitor::MonitorHandle;
use winit::window::Window;

/// No display is this slow, so a lower rate means that it is not known.
const SLOWEST_MILLIHERTZ: u32 = 10_000;
/// A monitor may be given this scale at any moment.
const COMMON_SCALE: u32 = 2;
/// A larger scale is not believed.
const LARGEST_SCALE: u32 = 8;

pub(super) struct Monitors {
    modes: Option<Modes>,
    has_whole_scales: bool,
}

impl Monitors {
    pub(super) fn new(window: &Handles) -> Self {
        Self {
            modes: Modes::new(window),
            has_whole_scales: beamline_desktop::has_whole_scales(window),
        }
    }

    pub(super) fn refresh_period(&self, window: &Window) -> Option<Duration> {
        let rate_of = |monitor: MonitorHandle| match &self.modes {
            Some(modes) => modes.millihertz_at(monitor.position().into()),
            None => monitor.refresh_rate_millihertz(),
        };
        // Wayland names no monitor until the window has been shown. The fastest is the safe guess
        // for a limiter.
        let fastest = || window.available_monitors().filter_map(rate_of).max();
        let millihertz = window
            .current_monitor()
            .and_then(rate_of)
            .or_else(fastest)?;
        (millihertz >= SLOWEST_MILLIHERTZ).then(|| Duration::from_secs(1000) / millihertz)
    }

    /// The pixels that the window's frames should have.
    ///
    /// With no fractional scaling, a Wayland buffer must be a multiple of its scale. Winit changes
    /// that scale while the render thread may be presenting, so the size has to suit every scale
    /// that can come.
    pub(super) fn frame_size(&self, window: &Window) -> UVec2 {
        let size = window.inner_size();
        let size = UVec2::new(size.width, size.height);
        if !self.has_whole_scales {
            return size;
        }
        let scales = window
            .available_monitors()
            .map(|monitor| monitor.scale_factor() as u32);
        suiting(size, scales)
    }
}

/// The size, rounded up so that it still covers the window.
fn suiting(size: UVec2, scales: impl Iterator<Item = u32>) -> UVec2 {
    let mut multiple = COMMON_SCALE;
    for scale in scales.filter(|scale| (1..=LARGEST_SCALE).contains(scale)) {
        let step = multiple;
        while !multiple.is_multiple_of(scale) {
            multiple += step;
        }
    }
    size.map(|side| side.checked_next_multiple_of(multiple).unwrap_or(side))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_suits_every_monitor_and_no_area_stays_none() {
        let sides = |scales: &[u32]| suiting(UVec2::new(481, 0), scales.iter().copied()).to_array();
        assert_eq!(sides(&[1]), [482, 0]);
        assert_eq!(sides(&[2, 4, 0]), [484, 0]);
        assert_eq!(sides(&[1, 3]), [486, 0]);
    }
}
