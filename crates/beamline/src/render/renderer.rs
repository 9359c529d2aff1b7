//! Turning draw lists into frames.

use super::error::RendererError;
use super::settings::Settings;
use super::shown::{Shown, Sightings};
use super::surface::Surface;
use beamline_draw::{DrawList, Image};
use beamline_vk::{Begin, Capture, PresentMode, Quality, Timeouts};
use glam::UVec2;
use std::time::Duration;

/// Beginning a frame may wait for the slot, and on two queues for the old swapchain.
const SYNC_WAITS_IN_A_BEGIN: u32 = 3;
/// The longest pause between rebuilds, as a multiple of [`Timeouts::rebuild_pause`].
const LONGEST_PAUSE: u32 = 16;

/// Draws lists, in a window or in memory. It recovers from what can pass by skipping frames, so an
/// `Err` is final.
pub(crate) struct Renderer {
    vulkan: beamline_vk::Renderer,
    timeouts: Timeouts,
    quality: Quality,
    /// Whether the quality has changed since the last frame that got through.
    is_new_quality: bool,
}

impl Renderer {
    /// A renderer with no window. Each frame is as large as its list.
    pub(crate) fn headless(settings: &Settings) -> Result<Self, RendererError> {
        let vulkan = beamline_vk::Renderer::headless(settings.for_vulkan());
        Ok(Self::new(vulkan.map_err(RendererError)?, settings))
    }

    /// A renderer for a window that is now `size` pixels. Its calls can block without limit, so it
    /// needs a thread of its own.
    pub(crate) fn for_window(
        settings: &Settings,
        surface: &Surface,
        size: UVec2,
    ) -> Result<Self, RendererError> {
        let mut config = settings.for_vulkan();
        config.cancel = surface.cancel.clone();
        config.pulse = surface.pulse.clone();
        config.builds_ahead = true;
        config.cache_folder = Some(settings.cache_folder.clone());
        let vulkan = beamline_vk::Renderer::for_window(config, surface.target.clone(), size);
        Ok(Self::new(vulkan.map_err(RendererError)?, settings))
    }

    fn new(vulkan: beamline_vk::Renderer, settings: &Settings) -> Self {
        Self {
            vulkan,
            timeouts: settings.timeouts,
            quality: settings.quality,
            is_new_quality: false,
        }
    }

    /// The mode in use, which is FIFO where the one asked for is not offered.
    pub(crate) fn present_mode(&self) -> PresentMode {
        self.vulkan.info().present_mode.unwrap_or_default()
    }

    pub(crate) fn quality(&self) -> Quality {
        self.quality
    }

    /// What the player should be told, once.
    pub(crate) fn take_notice(&mut self) -> Option<String> {
        self.vulkan.take_notice()
    }

    /// Sets the quality from the next frame on.
    pub(crate) fn set_quality(&mut self, quality: Quality) {
        if quality != self.quality {
            self.quality = quality;
            self.is_new_quality = true;
            self.vulkan.set_quality(quality);
        }
    }

    /// Does all the waiting for a window's next frame.
    pub(crate) fn begin(&mut self, window_size: UVec2) -> Result<Begin, RendererError> {
        self.vulkan.resize(window_size);
        self.vulkan.begin_frame().map_err(RendererError)
    }

    /// What the display has done with earlier frames.
    pub(crate) fn take_sightings(&mut self) -> Sightings {
        let mut sightings = Sightings {
            clock: self.vulkan.info().display_clock,
            ..Sightings::default()
        };
        for place in &mut sightings.latest {
            *place = self.vulkan.take_sighting();
            if place.is_none() {
                break;
            }
        }
        sightings
    }

    /// How long [`begin`](Self::begin) can take with a driver that keeps to its time limits.
    pub(crate) fn longest_begin(&self) -> Duration {
        let waits = self.timeouts.sync.saturating_mul(SYNC_WAITS_IN_A_BEGIN);
        let pause = self.timeouts.rebuild_pause.saturating_mul(LONGEST_PAUSE);
        self.longest_show()
            .saturating_add(waits)
            .saturating_add(pause)
    }

    /// Draws and presents a frame. `None` means that it was skipped.
    pub(crate) fn show(&mut self, list: &DrawList) -> Result<Option<Shown>, RendererError> {
        if self
            .vulkan
            .end_frame(list)
            .map_err(RendererError)?
            .is_none()
        {
            return Ok(None);
        }
        let mut shown = Shown::new(*self.vulkan.stats());
        shown.is_new_quality = std::mem::take(&mut self.is_new_quality);
        Ok(Some(shown))
    }

    /// How long [`show`](Self::show) may take before the driver counts as hung.
    pub(crate) fn longest_show(&self) -> Duration {
        self.timeouts.wedge
    }

    /// Has the next frame that gets through copied, for [`take_readback`](Self::take_readback).
    pub(crate) fn read_back_next(&mut self) {
        self.vulkan.capture_next();
    }

    /// That copy, which the GPU may still be making.
    pub(crate) fn take_readback(&mut self) -> Option<Capture> {
        self.vulkan.take_capture()
    }

    /// Draws a list into memory, without showing it, and waits for the picture.
    pub(crate) fn screenshot(&mut self, list: &DrawList) -> Result<Image, RendererError> {
        self.vulkan.screenshot(list).map_err(RendererError)
    }
}
