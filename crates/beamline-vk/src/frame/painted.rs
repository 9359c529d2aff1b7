//! Frames that the caller paints, which only have to be copied to their image.

use super::slot::Contents;
use super::timestamps::Timestamps;
use crate::device::Device;
use crate::error::{Doing, Result};
use crate::memory::{Between, image_barrier, on_whole, rows};
use crate::stats::{PASS_COUNT, Pass};
use ash::vk::{self, AccessFlags as Access, ImageLayout as Layout, PipelineStageFlags as Stage};
use glam::UVec2;
use std::time::Duration;

/// The mapped memory for a frame's picture. It may be very slow to read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Pixels<'a> {
    /// Opaque sRGB pixels, in rows from the top down.
    pub pixels: &'a mut [[u8; 4]],
    /// Whether blue comes first in each, and not red.
    pub is_bgra: bool,
}

/// A picture that is at the start of a slot's buffer.
#[derive(Clone, Copy)]
pub(crate) struct PaintedFrame {
    pub(crate) size: UVec2,
    /// How long each of its passes took.
    pub(crate) times: [Duration; PASS_COUNT],
}

/// Fills a claimed slot with the commands that copy its picture to `image`, and leave that in
/// `layout`. The copy is timed as a part of the last pass.
///
/// # Safety
/// The slot's buffer holds the frame's pixels, and `image` has its size, four bytes to a pixel and
/// the use of a transfer's destination.
pub(crate) unsafe fn record_painted(
    device: &Device,
    slot: &mut Contents,
    frame: PaintedFrame,
    image: vk::Image,
    layout: Layout,
) -> Result<vk::CommandBuffer> {
    // The first is the stage at which a submission waits for its swapchain image.
    let users = Stage::COLOR_ATTACHMENT_OUTPUT | Stage::TRANSFER;
    let barrier = on_whole(image);
    let make_writable = barrier
        .new_layout(Layout::TRANSFER_DST_OPTIMAL)
        .src_access_mask(Access::COLOR_ATTACHMENT_WRITE | Access::TRANSFER_WRITE)
        .dst_access_mask(Access::TRANSFER_WRITE);
    let hand_on = barrier
        .old_layout(Layout::TRANSFER_DST_OPTIMAL)
        .new_layout(layout)
        .src_access_mask(Access::TRANSFER_WRITE);
    let before = Between {
        earlier: users,
        later: Stage::TRANSFER,
    };
    let after = Between {
        earlier: Stage::TRANSFER,
        later: users,
    };

    let commands = slot.commands.begin()?;
    let buffer = slot.upload.buffer.raw();
    let regions = [rows(0, 0, frame.size)];
    let stamps = slot.timestamps.as_ref().map(Timestamps::next);
    // SAFETY: the caller's promise; recording has just begun, and each stamp is marked once.
    unsafe {
        if let Some(stamps) = stamps {
            stamps.mark_start(commands, Pass::Composite);
        }
        image_barrier(device, commands, before, make_writable);
        device.cmd_copy_buffer_to_image(
            commands,
            buffer,
            image,
            Layout::TRANSFER_DST_OPTIMAL,
            &regions,
        );
        image_barrier(device, commands, after, hand_on);
        if let Some(stamps) = stamps {
            stamps.mark_end(commands, Pass::Composite);
        }
        device
            .end_command_buffer(commands)
            .doing("recording a frame")?;
    }
    Ok(commands)
}
