//! Submitting work, waiting for it, and keeping what it uses until it has finished.

use super::patience::Patience;
use super::point::SyncPoint;
use super::timeline::{Signal, Timeline};
use super::wait::wait_until_idle;
use crate::device::Device;
use crate::error::{Doing, Error, Result};
use ash::vk;
use std::panic::Location;
use std::sync::Arc;

/// One batch for a queue. The default is empty, and serves to get a fresh signal.
#[derive(Default)]
pub(crate) struct Submission {
    pub(crate) commands: Option<vk::CommandBuffer>,
    /// A binary semaphore that writing to attachments waits for.
    pub(crate) wait: Option<vk::Semaphore>,
    /// A binary semaphore to signal.
    pub(crate) signal: Option<vk::Semaphore>,
}

pub(crate) struct Queue {
    retired: Vec<Retired>,
    pub(crate) raw: vk::Queue,
    pub(crate) timeline: Arc<Timeline>,
    /// The serial of the last submission.
    submitted: u64,
}

/// Something that is no longer wanted, but that the GPU may still be using.
struct Retired {
    /// It can go once this submission has finished.
    serial: u64,
    _thing: Box<dyn Send>,
}

impl Queue {
    /// Takes the one queue of `family`. Call it once for each, since `&mut self` is what
    /// synchronises the queue.
    pub(crate) fn new(device: &Arc<Device>, family: u32) -> Result<Self> {
        Ok(Self {
            retired: Vec::new(),
            timeline: Arc::new(Timeline::new(device)?),
            // SAFETY: the device was created with one queue of this family.
            raw: unsafe { device.get_device_queue(family, 0) },
            submitted: 0,
        })
    }

    /// If this fails, no serial is used up, so nothing is left that could be waited for in vain.
    ///
    /// # Safety
    /// The commands are ready and all they use outlives them; `wait` has a signal coming; `signal`
    /// is unsignalled.
    pub(crate) unsafe fn submit(&mut self, submission: Submission) -> Result<SyncPoint> {
        let serial = self.submitted + 1;
        let timeline = &self.timeline;
        let stage = vk::PipelineStageFlags::COLOR_ATTACHMENT_OUTPUT;
        let stages = submission.wait.map(|_| stage);
        let info = vk::SubmitInfo::default()
            .wait_semaphores(submission.wait.as_slice())
            .wait_dst_stage_mask(stages.as_slice())
            .command_buffers(submission.commands.as_slice());
        let send = |info: vk::SubmitInfo, fence| {
            // SAFETY: the caller's promise; the fence is unsignalled and ours alone, and the
            // timeline's value only rises.
            unsafe { timeline.device.queue_submit(self.raw, &[info], fence) }
                .doing("submitting a frame")
        };
        let sent = match &timeline.signal {
            Signal::Semaphore(semaphore) => {
                // A binary semaphore needs a value too, which is ignored.
                let signals = [semaphore.raw(), submission.signal.unwrap_or_default()];
                let values = [serial, 0];
                let count = if submission.signal.is_some() { 2 } else { 1 };
                let mut values = vk::TimelineSemaphoreSubmitInfo::default()
                    .signal_semaphore_values(&values[..count]);
                let info = info.signal_semaphores(&signals[..count]);
                send(info.push_next(&mut values), vk::Fence::null())
            }
            Signal::Fences(fences) => {
                let info = info.signal_semaphores(submission.signal.as_slice());
                fences.lend(serial, timeline.completed(), |fence| send(info, fence))
            }
        };
        timeline.note_loss(sent)?;
        self.submitted = serial;
        Ok(SyncPoint {
            timeline: Arc::downgrade(timeline),
            serial,
        })
    }

    fn submit_nothing(&mut self) -> Result<SyncPoint> {
        // SAFETY: an empty submission uses nothing.
        unsafe { self.submit(Submission::default()) }
    }

    /// Waits for a submission. On a timeout it asks for a fresh signal, so that if the driver only
    /// dropped the first, the next wait succeeds.
    #[track_caller]
    pub(crate) fn wait(&mut self, serial: u64, patience: &Patience) -> Result<()> {
        let limit = patience.timeouts.sync;
        if self.timeline.wait(serial, limit, Some(&patience.cancel))? {
            return Ok(());
        }
        self.submit_nothing()?;
        Err(Error::Timeout {
            kind: self.timeline.wait_kind(),
            site: Location::caller(),
            waited: limit,
        })
    }

    /// A bounded `vkQueueWaitIdle`. The empty submission also comes after any present on this
    /// queue.
    #[track_caller]
    pub(crate) fn wait_idle(&mut self, patience: &Patience) -> Result<()> {
        let last = self.submit_nothing()?;
        self.wait(last.serial, patience)
    }

    /// Waits with no limit until the device is idle or lost. Call it only on a thread that can be
    /// left behind.
    ///
    /// # Safety
    /// The caller owns all the device's queues.
    pub(crate) unsafe fn drain_for_shutdown(&mut self) {
        // SAFETY: the caller's promise.
        if unsafe { wait_until_idle(&self.timeline.device) }.is_ok() {
            self.timeline.note_completed(self.submitted);
        }
    }

    /// Keeps `thing` until the next submission has finished. That is one more than could have used
    /// it, which also lets a present that used it finish.
    pub(crate) fn retire(&mut self, thing: impl Send + 'static) {
        self.retired.push(Retired {
            serial: self.submitted + 1,
            _thing: Box::new(thing),
        });
    }

    /// Destroys what was retired and has now been kept long enough.
    pub(crate) fn collect_retired(&mut self) {
        let completed = self.timeline.completed();
        self.retired.retain(|retired| retired.serial > completed);
    }
}
