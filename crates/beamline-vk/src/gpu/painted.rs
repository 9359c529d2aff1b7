//! Frames that the caller paints.

use super::life::Gpu;
use super::turn::submission;
use crate::error::{Error, Result};
use crate::frame::{Offscreen, PaintedFrame, Pixels, record_painted};
use crate::memory::check_size;
use crate::present::{Presenter, is_bgra};
use crate::stats::{FrameStats, timed};
use crate::sync::SyncPoint;
use ash::vk;
use glam::UVec2;

impl Gpu {
    /// Readies the next slot's buffer for a picture of this size.
    pub(crate) fn make_room_for_pixels(
        &mut self,
        size: UVec2,
        stats: &mut FrameStats,
    ) -> Result<()> {
        self.check_fit(size, true)?;
        check_size(&self.device, size)?;
        let queue = &mut self.queue;
        let slot = self.slots[self.next_slot].claim(queue, &self.patience, stats)?;
        let bytes = size.x as usize * size.y as usize * size_of::<[u8; 4]>();
        slot.upload
            .reserve(bytes, &self.encoder.set_layouts, queue, stats)
    }

    /// That buffer, if room has just been made in it and the window can take it.
    pub(crate) fn pixels(&mut self, size: UVec2, stats: &mut FrameStats) -> Option<Pixels<'_>> {
        if !self.is_painted() {
            return None;
        }
        let window = self.presenter.as_ref().and_then(Presenter::render_passes);
        let slot = self.slots[self.next_slot]
            .claim(&mut self.queue, &self.patience, stats)
            .ok()?;
        let (pixels, _) = slot.upload.buffer.bytes_mut().as_chunks_mut();
        Some(Pixels {
            pixels: pixels.get_mut(..size.x as usize * size.y as usize)?,
            is_bgra: window.is_some_and(|window| is_bgra(window.format)),
        })
    }

    /// Submits the copy of those pixels to the image in hand, and presents it.
    pub(crate) fn show_painted(
        &mut self,
        frame: PaintedFrame,
        stats: &mut FrameStats,
    ) -> Result<SyncPoint> {
        if !self.is_painted() {
            return Err(Error::WrongSize);
        }
        self.make_room_for_pixels(frame.size, stats)?;
        let queue = &mut self.queue;
        let slot = self.slots[self.next_slot].claim(queue, &self.patience, stats)?;
        queue.collect_retired();
        let destination = self.presenter.as_ref().and_then(Presenter::destination);
        let (image, layout) = match destination {
            Some(destination) => (destination.image, vk::ImageLayout::PRESENT_SRC_KHR),
            None => {
                let offscreen =
                    Offscreen::fit(&mut self.offscreen, &self.device, frame.size, queue)?;
                (offscreen.image(), vk::ImageLayout::TRANSFER_SRC_OPTIMAL)
            }
        };
        // SAFETY: the buffer has room, and the image has the frame's size and takes pixels; all
        // three were checked above.
        let commands = timed!(stats.record, unsafe {
            record_painted(&self.device, slot, frame, image, layout)
        })?;
        // SAFETY: as for a list.
        let point = timed!(stats.submit, unsafe {
            queue.submit(submission(commands, destination))
        })?;
        self.finish(&point, Some(frame.times), true, stats)?;
        Ok(point)
    }
}
