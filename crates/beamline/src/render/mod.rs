//! Getting a drawn frame out, the same with and without a window: to the renderer, and to any
//! capture.

use crate::Quality;
use crate::capture::CaptureQueue;
use beamline_draw::DrawList;
use beamline_vk::{Error, FrameStats, Renderer};
use std::time::{Duration, Instant};

/// What the render side knows about a frame that got through.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shown {
    pub(crate) stats: FrameStats,
    pub(crate) ended: Instant,
    pub(crate) capture: Duration,
    pub(crate) is_capture_dropped: bool,
    pub(crate) is_new_quality: bool,
    /// `None` with no window.
    pub(crate) display: Option<Display>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Display {
    pub(crate) refresh: Duration,
    /// From the end of the last frame's waits to the end of this one's.
    pub(crate) step: Duration,
    pub(crate) slept: Duration,
}

pub(crate) struct Output {
    pub(crate) renderer: Renderer,
    capture: Option<CaptureQueue>,
    owes_screenshot: bool,
    is_new_quality: bool,
}

impl Output {
    pub(crate) fn new(renderer: Renderer, capture: Option<CaptureQueue>) -> Self {
        Self {
            renderer,
            capture,
            owes_screenshot: false,
            is_new_quality: false,
        }
    }

    pub(crate) fn set_quality(&mut self, quality: Quality) {
        self.renderer.set_quality(quality);
        self.is_new_quality = true;
    }

    /// `None` means that the frame was skipped.
    pub(crate) fn show(
        &mut self,
        list: &DrawList,
        wants_screenshot: bool,
    ) -> Result<Option<Shown>, Error> {
        self.owes_screenshot |= wants_screenshot;
        let began = Instant::now();
        let is_recording = self
            .capture
            .as_ref()
            .is_some_and(CaptureQueue::is_recording);
        let has_room = (is_recording || self.owes_screenshot)
            && self.capture.as_ref().is_some_and(CaptureQueue::make_room);
        if has_room {
            self.renderer.capture_next();
        }
        let waited = began.elapsed();
        if self.renderer.end_frame(list)?.is_none() {
            return Ok(None);
        }

        let presented = Instant::now();
        match (&self.capture, self.renderer.take_capture()) {
            (Some(queue), Some(frame)) => {
                queue.push(frame, std::mem::take(&mut self.owes_screenshot))
            }
            (Some(queue), None) if is_recording => queue.count_dropped(),
            _ => {}
        }
        let (stats, ended, is_new_quality) = (
            *self.renderer.stats(),
            Instant::now(),
            std::mem::take(&mut self.is_new_quality),
        );
        let (capture, is_capture_dropped) =
            (waited + (ended - presented), is_recording && !has_room);
        Ok(Some(Shown {
            stats,
            ended,
            capture,
            is_capture_dropped,
            is_new_quality,
            display: None,
        }))
    }
}
