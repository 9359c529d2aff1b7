//! The start and the end of every frame, however it is drawn.

use super::life::Gpu;
use crate::error::{Error, Result};
use crate::frame::Written;
use crate::present::Destination;
use crate::stats::{FrameStats, PASS_COUNT, timed};
use crate::sync::{Submission, SyncPoint};
use ash::vk;
use glam::UVec2;
use std::time::Duration;

impl Gpu {
    /// Does all of a frame's waiting. Returns the size to draw at, or `None` if the window has no
    /// area.
    pub(crate) fn begin(
        &mut self,
        window_size: UVec2,
        stats: &mut FrameStats,
    ) -> Result<Option<UVec2>> {
        let queue = &mut self.queue;
        let patience = &self.patience;
        let slot = self.slots[self.next_slot].claim(queue, patience, stats)?;
        let Some(presenter) = &mut self.presenter else {
            return Ok(Some(window_size));
        };
        if let Some(size) = presenter.held_size() {
            return Ok(Some(size));
        }
        if !presenter.fits(window_size) {
            let has_area = presenter.rebuild(window_size, queue, patience)?;
            if !has_area {
                return Ok(None);
            }
            stats.events.swapchain_rebuilds += 1;
        }
        timed!(stats.acquire, {
            // SAFETY: no image is held, and the slot was claimed above.
            unsafe { presenter.acquire(slot.acquired.raw(), patience) }
        })?;
        Ok(presenter.held_size())
    }

    /// Hands the slot of a frame that has been submitted to the GPU, and presents if that is
    /// wanted.
    pub(super) fn finish(
        &mut self,
        point: &SyncPoint,
        painted: Option<[Duration; PASS_COUNT]>,
        show: bool,
        stats: &mut FrameStats,
    ) -> Result<()> {
        self.slots[self.next_slot].lend(
            point,
            Written {
                frame: stats.frame,
                painted,
            },
        );
        // An image that stays in hand keeps the slot whose semaphore it was acquired with.
        let stays_in_hand = !show && self.held_size().is_some();
        if !stays_in_hand {
            self.next_slot = (self.next_slot + 1) % self.slots.len();
        }
        if show && let Some(presenter) = &mut self.presenter {
            timed!(stats.present, {
                // SAFETY: the frame has been submitted, and its number goes up once it is
                // presented.
                unsafe { presenter.present(stats.frame, &mut self.queue) }
            })?;
        }
        Ok(())
    }

    pub(super) fn check_fit(&self, size: UVec2, show: bool) -> Result<()> {
        let misfits = show && self.held_size().is_some_and(|held| held != size);
        if size.min_element() == 0 || misfits {
            return Err(Error::WrongSize);
        }
        Ok(())
    }

    fn held_size(&self) -> Option<UVec2> {
        self.presenter.as_ref()?.held_size()
    }
}

pub(super) fn submission(
    commands: vk::CommandBuffer,
    destination: Option<Destination>,
) -> Submission {
    Submission {
        commands: Some(commands),
        wait: destination.map(|destination| destination.acquired),
        signal: destination.map(|destination| destination.drawn),
    }
}
