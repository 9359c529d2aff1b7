//! The public renderer: a device, and the will to replace it.

use crate::error::Result;
use crate::gpu::{Gpu, Order};
use crate::recovery::{Recovery, Response};
use crate::sync::Patience;
use crate::{Capture, Config, DeviceInfo, Error, FrameStats, Quality, SyncPoint, WindowTarget};
use beamline_draw::{DrawList, Image};
use glam::UVec2;
use std::time::{Duration, Instant};

/// Draws lists, in a window or in memory.
///
/// Timeouts, lost devices and stale swapchains are dealt with inside: a frame is skipped, and a
/// later one works. An `Err` means that trying again will not help. Presenting can block without
/// limit, so give a window's renderer a thread of its own.
pub struct Renderer {
    /// `None` between giving up one device and making the next.
    gpu: Option<Gpu>,
    config: Config,
    patience: Patience,
    recovery: Recovery,
    window: Option<WindowTarget>,
    window_size: UVec2,
    info: DeviceInfo,
    /// To be waited before the next attempt.
    pause: Duration,
    wants_capture: bool,
    capture: Option<Capture>,
    /// Of the frame in the making.
    pending: FrameStats,
    stats: FrameStats,
}

/// Whether a frame can be drawn now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Begin {
    /// All waiting is done. Read input now, draw a list of this size and pass it to
    /// [`Renderer::end_frame`].
    Ready(UVec2),
    /// The window has no area. Ask again when it changes.
    Hidden,
    /// The driver is in trouble. Ask again; the renderer paces the attempts.
    Skipped,
}

impl Renderer {
    /// A renderer with no window. Each frame is as large as its list.
    pub fn headless(config: Config) -> Result<Self> {
        Self::new(config, None, UVec2::ONE)
    }

    /// A renderer for a window that is now `size` pixels.
    pub fn for_window(config: Config, window: WindowTarget, size: UVec2) -> Result<Self> {
        Self::new(config, Some(window), size)
    }

    fn new(config: Config, window: Option<WindowTarget>, window_size: UVec2) -> Result<Self> {
        let mut renderer = Self {
            gpu: None,
            patience: Patience {
                timeouts: config.timeouts,
                cancel: config.cancel.clone(),
            },
            recovery: Recovery::new(
                config.timeouts,
                window
                    .as_ref()
                    .is_some_and(WindowTarget::stalls_when_hidden),
            ),
            config,
            window,
            window_size,
            info: DeviceInfo::default(),
            pause: Duration::ZERO,
            wants_capture: false,
            capture: None,
            pending: FrameStats::default(),
            stats: FrameStats::default(),
        };
        renderer.gpu = Some(renderer.open()?);
        Ok(renderer)
    }

    fn open(&mut self) -> Result<Gpu> {
        let gpu = Gpu::new(
            &self.config,
            &self.patience,
            self.window.as_ref(),
            self.window_size,
        )?;
        self.info = gpu.info();
        let DeviceInfo { name, images, .. } = &self.info;
        let in_flight = self.config.frames_in_flight as u32;
        match self.info.present_mode {
            Some(mode) => {
                log::info!("{name}: present mode {mode:?}, {images} images, {in_flight} in flight")
            }
            None => log::info!("{name}: no swapchain, {in_flight} in flight"),
        }
        if self
            .info
            .present_mode
            .is_some_and(|mode| mode != self.config.present_mode)
        {
            log::warn!(
                "this window does not offer the present mode {:?}",
                self.config.present_mode
            );
        }
        Ok(gpu)
    }

    /// The device and swapchain, as they were when the device was last opened.
    pub fn info(&self) -> &DeviceInfo {
        &self.info
    }

    /// What the last completed frame cost.
    pub fn stats(&self) -> &FrameStats {
        &self.stats
    }

    /// Tells the renderer the window's size in pixels. The swapchain follows at the next frame.
    pub fn resize(&mut self, size: UVec2) {
        self.window_size = size;
    }

    /// Changes the quality from the next frame on.
    pub fn set_quality(&mut self, quality: Quality) {
        self.config.quality = quality;
    }

    /// Waits for a frame slot and a swapchain image.
    pub fn begin_frame(&mut self) -> Result<Begin> {
        let (size, low_latency) = (self.window_size, self.config.low_latency);
        if size.min_element() == 0 {
            return Ok(Begin::Hidden);
        }
        Ok(
            match self.attempt(|gpu, stats| gpu.begin(size, low_latency, stats))? {
                Some(Some(size)) => Begin::Ready(size),
                Some(None) => Begin::Hidden,
                None => Begin::Skipped,
            },
        )
    }

    /// Draws and presents the frame that [`begin_frame`](Self::begin_frame) began. `None` means
    /// that it was skipped.
    pub fn end_frame(&mut self, list: &DrawList) -> Result<Option<SyncPoint>> {
        let order = Order {
            quality: self.config.quality,
            show: true,
            capture: self.wants_capture,
        };
        let Some((point, capture)) = self.attempt(|gpu, stats| gpu.draw(list, order, stats))?
        else {
            return Ok(None);
        };
        if capture.is_some() {
            (self.capture, self.wants_capture) = (capture, false);
        }
        self.recovery.frame_done();
        let next = FrameStats {
            frame: self.pending.frame + 1,
            ..FrameStats::default()
        };
        self.stats = std::mem::replace(&mut self.pending, next);
        Ok(Some(point))
    }

    /// Draws a frame with no window, trying until it has been submitted.
    pub fn render(&mut self, list: &DrawList) -> Result<SyncPoint> {
        loop {
            if let Some(point) = self.end_frame(list)? {
                return Ok(point);
            }
        }
    }

    /// Has the next completed frame copied for [`take_capture`](Self::take_capture). That frame
    /// waits for nothing more.
    pub fn capture_next(&mut self) {
        self.wants_capture = true;
    }

    /// The frame that [`capture_next`](Self::capture_next) asked for, once it has been submitted.
    pub fn take_capture(&mut self) -> Option<Capture> {
        self.capture.take()
    }

    /// Draws a list into memory, without showing it, and waits for the picture.
    pub fn screenshot(&mut self, list: &DrawList) -> Result<Image> {
        let order = Order {
            quality: self.config.quality,
            show: false,
            capture: true,
        };
        loop {
            let image = self.attempt(|gpu, stats| {
                let (point, capture) = gpu.draw(list, order, stats)?;
                gpu.wait(&point)?;
                Ok(capture
                    .and_then(|capture| Image::from_bytes(capture.size, capture.buffer.bytes())))
            })?;
            if let Some(image) = image.flatten() {
                return Ok(image);
            }
        }
    }

    /// Runs `work` on a device, making one first if need be. `None` means that it failed in a way
    /// that may pass.
    fn attempt<T>(
        &mut self,
        work: impl FnOnce(&mut Gpu, &mut FrameStats) -> Result<T>,
    ) -> Result<Option<T>> {
        if !self.pause.is_zero() {
            self.patience.sleep(std::mem::take(&mut self.pause))?;
        }
        let result = match &mut self.gpu {
            Some(gpu) => work(gpu, &mut self.pending),
            None => {
                self.pending.events.device_rebuilds += 1;
                self.open()
                    .and_then(|gpu| work(self.gpu.insert(gpu), &mut self.pending))
            }
        };
        result
            .map(Some)
            .or_else(|error| self.recover(&error).map(|()| None))
    }

    fn recover(&mut self, error: &Error) -> Result<()> {
        let is_timeout = matches!(error, Error::Timeout { .. });
        self.pending.events.timeouts += u32::from(is_timeout);
        match self.recovery.respond(error, self.gpu.is_some()) {
            Response::Retry(pause) => {
                self.pause = pause;
                match self.recovery.report(error, Instant::now()) {
                    Some(1) => log::warn!("skipped 1 frame: {error}"),
                    Some(count) => log::warn!("skipped {count} frames, the last because {error}"),
                    None => {}
                }
            }
            Response::Rebuild(pause) => {
                self.pause = pause;
                log::warn!("restarting the renderer: {error}");
                if let Some(mut gpu) = self.gpu.take() {
                    // Only a lost device is sure to drain.
                    if !matches!(error, Error::DeviceLost(_)) {
                        gpu.release_window(self.window_size);
                    }
                    gpu.shut_down(self.config.timeouts.shutdown);
                }
            }
            Response::Fail(error) => return Err(error),
        }
        Ok(())
    }
}

impl Drop for Renderer {
    fn drop(&mut self) {
        self.capture = None;
        if let Some(gpu) = self.gpu.take() {
            gpu.shut_down(self.config.timeouts.shutdown);
        }
    }
}

impl std::fmt::Debug for Renderer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Renderer")
            .field("info", &self.info)
            .finish_non_exhaustive()
    }
}
