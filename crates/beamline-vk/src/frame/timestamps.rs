//! Timing each pass on the GPU.
//!
//! A frame's stamps are usually there once its slot has been waited for. MoltenVK fills them in a
//! little later, so each slot takes turns with two sets, and a late one is read with the next
//! frame.

use crate::device::{Device, Owned};
use crate::error::{Doing, Result};
use crate::stats::{GpuTimes, PASS_COUNT, Pass};
use ash::vk;
use std::sync::Arc;
use std::time::Duration;

/// One before the first pass and one after each.
const STAMPS: usize = PASS_COUNT + 1;
const BEFORE_LAST_PASS: usize = STAMPS - 2;
/// A longer pass means that the counter was reset or ran backwards, as it may when the GPU changes
/// power state.
const PLAUSIBLE: Duration = Duration::from_secs(60);

/// One slot's two sets of queries.
pub(crate) struct Timestamps {
    /// What the next frame will write, and so the older of the two.
    next: Stamps,
    last: Stamps,
}

/// The queries of one frame.
pub(crate) struct Stamps {
    pool: Owned<vk::QueryPool>,
    /// The frame that wrote them, until they have been read.
    unread: Option<Written>,
}

/// A frame that has been submitted.
#[derive(Clone, Copy)]
pub(crate) struct Written {
    pub(crate) frame: u64,
    /// If it was painted, how long each pass took. It then has stamps only around its copy, which
    /// counts as a part of the last.
    pub(crate) painted: Option<[Duration; PASS_COUNT]>,
}

impl Timestamps {
    /// `None` if the queue cannot write timestamps.
    pub(super) fn new(device: &Arc<Device>) -> Result<Option<Self>> {
        if device.adapter.timestamp_bits == 0 {
            return Ok(None);
        }
        Ok(Some(Self {
            next: Stamps::new(device)?,
            last: Stamps::new(device)?,
        }))
    }

    /// The queries for the frame that is being recorded.
    pub(crate) fn next(&self) -> &Stamps {
        &self.next
    }

    /// Notes that the frame which was recorded has been submitted.
    pub(super) fn submitted(&mut self, frame: Written) {
        self.next.unread = Some(frame);
        std::mem::swap(&mut self.next, &mut self.last);
    }

    /// The times of the oldest frame that has them ready. The slot has to have been waited for.
    pub(super) fn take(&mut self) -> Result<Option<GpuTimes>> {
        match self.next.take()? {
            Some(times) => Ok(Some(times)),
            None => self.last.take(),
        }
    }
}

impl Stamps {
    fn new(device: &Arc<Device>) -> Result<Self> {
        let info = vk::QueryPoolCreateInfo::default()
            .query_type(vk::QueryType::TIMESTAMP)
            .query_count(STAMPS as u32);
        // SAFETY: the description is complete.
        let pool = unsafe { Owned::new(device, &info) }?;
        Ok(Self { pool, unread: None })
    }

    /// Marks the start of the first pass that the frame has.
    ///
    /// # Safety
    /// `commands` is recording, outside a render pass.
    pub(crate) unsafe fn mark_start(&self, commands: vk::CommandBuffer, pass: Pass) {
        let device = self.pool.device();
        // SAFETY: the caller's promise.
        unsafe {
            device.cmd_reset_query_pool(commands, self.pool.raw(), 0, STAMPS as u32);
            self.write(commands, pass.place() as u32);
        }
    }

    /// Marks the end of a pass.
    ///
    /// # Safety
    /// `commands` is recording, and has marked the start but not this pass.
    pub(crate) unsafe fn mark_end(&self, commands: vk::CommandBuffer, pass: Pass) {
        // SAFETY: the caller's promise.
        unsafe { self.write(commands, pass.place() as u32 + 1) }
    }

    /// # Safety
    /// `commands` is recording, and has reset this stamp.
    unsafe fn write(&self, commands: vk::CommandBuffer, stamp: u32) {
        let device = self.pool.device();
        let stage = vk::PipelineStageFlags::BOTTOM_OF_PIPE;
        // SAFETY: the caller's promise.
        unsafe { device.cmd_write_timestamp(commands, stage, self.pool.raw(), stamp) }
    }

    /// Their times, if they are unread, ready and make sense. This never waits.
    fn take(&mut self) -> Result<Option<GpuTimes>> {
        let Some(Written { frame, painted }) = self.unread else {
            return Ok(None);
        };
        let device = self.pool.device();
        let mut stamps = [0_u64; STAMPS];
        let first = if painted.is_some() {
            BEFORE_LAST_PASS
        } else {
            0
        };
        let flags = vk::QueryResultFlags::TYPE_64;
        // SAFETY: the buffer holds one 64-bit value for each query.
        match unsafe {
            device.get_query_pool_results(
                self.pool.raw(),
                first as u32,
                &mut stamps[first..],
                flags,
            )
        } {
            Err(vk::Result::NOT_READY) => return Ok(None),
            other => other.doing("reading GPU times")?,
        }
        self.unread = None;
        let earliest = stamps[first];
        stamps[..first].fill(earliest);
        let period = device.limits().timestamp_period;
        let Some(passes) = durations(stamps, device.adapter.timestamp_bits, period) else {
            return Ok(None);
        };
        let mut times = GpuTimes::new(frame, painted.unwrap_or_default());
        for (time, on_gpu) in times.passes.iter_mut().zip(passes) {
            *time += on_gpu;
        }
        Ok(Some(times))
    }
}

/// The times between stamps from a counter of `bits` bits that steps every `period` nanoseconds.
fn durations(stamps: [u64; STAMPS], bits: u32, period: f32) -> Option<[Duration; PASS_COUNT]> {
    let is_counting = bits > 0 && period > 0.0;
    if !is_counting {
        return None;
    }
    let mask = u64::MAX >> (u64::BITS - bits.min(u64::BITS));
    let mut times = [Duration::ZERO; PASS_COUNT];
    for (place, time) in times.iter_mut().enumerate() {
        let steps = stamps[place + 1].wrapping_sub(stamps[place]) & mask;
        *time = Duration::from_nanos((steps as f64 * f64::from(period)) as u64);
        let ran_backwards = steps > mask / 2;
        if ran_backwards || *time >= PLAUSIBLE {
            return None;
        }
    }
    Some(times)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stamps_are_masked_and_scaled_across_a_wrap() {
        let top = 1 << 36;
        let times = durations([top - 10, 10, 30 + (0xabc << 36), 30, 130], 36, 52.5);
        assert_eq!(times, Some([1050, 1050, 0, 5250].map(Duration::from_nanos)));
    }

    #[test]
    fn no_bits_no_period_or_a_step_back_is_invalid() {
        assert_eq!(durations([1, 2, 3, 4, 5], 0, 1.0), None);
        assert_eq!(durations([1, 2, 3, 4, 5], 64, 0.0), None);
        for bits in [36, 64] {
            assert_eq!(durations([9, 8, 10, 11, 12], bits, 0.5), None);
        }
    }
}
