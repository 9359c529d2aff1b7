//! From a job to a command buffer that is ready to submit, whichever slot and outputs it has.

use crate::config::Config;
use crate::device::Device;
use crate::error::{Doing, Result};
use crate::frame::{Contents, Offscreen, Placement, Residents, Timestamps, record_copy};
use crate::memory::{Buffer, SetLayouts};
use crate::passes::{Job, Passes};
use crate::stats::{FrameStats, timed};
use crate::sync::Queue;
use ash::vk;
use beamline_draw::DrawList;
use std::sync::Arc;

/// All that lasts from one frame's commands to the next.
pub(crate) struct Encoder {
    residents: Residents,
    pub(crate) passes: Passes,
    pub(crate) set_layouts: SetLayouts,
}

/// A frame's offscreen image, and the buffer of its size that it is to be copied to.
pub(crate) struct Readback<'a> {
    pub(crate) from: &'a Offscreen,
    pub(crate) to: &'a Buffer,
}

impl Encoder {
    pub(crate) fn new(device: &Arc<Device>, config: &Config) -> Result<Self> {
        let set_layouts = SetLayouts::new(device)?;
        Ok(Self {
            residents: Residents::default(),
            passes: Passes::new(&set_layouts, config)?,
            set_layouts,
        })
    }

    /// Fills a claimed slot with a job. What the job replaces is retired to `queue`.
    pub(crate) fn encode(
        &mut self,
        job: &Job,
        readback: Option<Readback>,
        slot: &mut Contents,
        queue: &mut Queue,
        stats: &mut FrameStats,
    ) -> Result<vk::CommandBuffer> {
        job.list.check_shapes()?;
        self.passes.prepare(job, &self.set_layouts, queue)?;
        let placement = Placement::of_list(job.list)?;
        let commands = slot.commands.begin()?;
        timed!(stats.upload, {
            self.make_room(job.list, placement, slot, queue, stats)?;
            slot.upload.write(job.list, placement);
            let device = self.set_layouts.device();
            let buffer = &mut slot.upload.buffer;
            let residents = &self.residents;
            // SAFETY: recording has just begun, and room was made above.
            unsafe { residents.upload(job.list, device, commands, buffer, placement.texels) };
        });
        timed!(stats.record, {
            let device = self.set_layouts.device();
            let geometry = slot.upload.geometry(placement);
            let timestamps = slot.timestamps.as_ref().map(Timestamps::next);
            let passes = &self.passes;
            // SAFETY: the commands are recording, and the job was prepared and uploaded above.
            unsafe {
                stats.draws =
                    passes.record(commands, job, geometry, &self.residents, timestamps)?;
                if let Some(readback) = readback {
                    record_copy(device, commands, readback.from, readback.to);
                }
                let ended = device.end_command_buffer(commands);
                ended.doing("recording a frame")?;
            }
        });
        Ok(commands)
    }

    /// Makes a copy of each of the list's resources, and grows the slot's buffer to hold the list
    /// and the texels that have changed.
    fn make_room(
        &mut self,
        list: &DrawList,
        placement: Placement,
        slot: &mut Contents,
        queue: &mut Queue,
        stats: &mut FrameStats,
    ) -> Result<()> {
        self.residents.follow(list, &self.set_layouts, queue)?;
        self.passes.follow_backdrops(list, queue)?;
        let bytes = placement.texels + self.residents.changed_bytes(list);
        let has_grown = slot.upload.reserve(bytes, &self.set_layouts, queue)?;
        stats.events.buffer_growths += u32::from(has_grown);
        stats.uploaded = bytes as u64;
        Ok(())
    }

    /// Notes that the job's commands have reached the GPU.
    pub(crate) fn submitted(&mut self, job: &Job) {
        self.residents.mark_uploaded(job.list);
        self.passes.submitted(job);
    }
}
