//! Submitting work, with a signal that can be waited for.

use super::{Patience, SyncPoint, lock};
use crate::device::logical::Device;
use crate::device::owned::Owned;
use crate::error::{Doing, Result};
use crate::{Error, WaitKind};
use ash::vk;
use std::collections::VecDeque;
use std::panic::Location;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

/// Enough for two frames in flight, an idle wait and a reader on another thread, so that play
/// creates none.
const SPARE_FENCES: usize = 4;

/// How far one queue has come. Shared with the threads that wait on it.
pub(crate) struct Timeline {
    pub(super) signal: Signal,
    pub(super) completed: AtomicU64,
    pub(super) device: Arc<Device>,
}

pub(super) enum Signal {
    Semaphore(Owned<vk::Semaphore>),
    Fences(Mutex<Fences>),
}

/// Each fence with the serial it was last submitted with, oldest first; 0 if it never was.
type Fences = VecDeque<(u64, Arc<Owned<vk::Fence>>)>;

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
    pub(crate) raw: vk::Queue,
    pub(crate) timeline: Arc<Timeline>,
    submitted: u64,
}

impl Queue {
    /// Takes the one queue of `family`. Call it once for each, since `&mut self` is what
    /// synchronises the queue.
    pub(crate) fn new(device: &Arc<Device>, family: u32) -> Result<Self> {
        let signal = if device.timelines.is_some() {
            let mut kind =
                vk::SemaphoreTypeCreateInfo::default().semaphore_type(vk::SemaphoreType::TIMELINE);
            // SAFETY: the device has timeline semaphores enabled.
            Signal::Semaphore(unsafe {
                Owned::new(
                    device,
                    &vk::SemaphoreCreateInfo::default().push_next(&mut kind),
                )
            }?)
        } else {
            let fences = (0..SPARE_FENCES).map(|_| Ok((0, new_fence(device)?)));
            Signal::Fences(Mutex::new(fences.collect::<Result<_>>()?))
        };
        let timeline = Arc::new(Timeline {
            signal,
            completed: AtomicU64::new(0),
            device: device.clone(),
        });
        // SAFETY: the device was created with one queue of this family.
        Ok(Self {
            raw: unsafe { device.get_device_queue(family, 0) },
            timeline,
            submitted: 0,
        })
    }

    /// The serial of the last submission.
    pub(crate) fn submitted(&self) -> u64 {
        self.submitted
    }

    /// The serial of the last submission known to have finished.
    pub(crate) fn completed(&self) -> u64 {
        self.timeline.completed.load(Ordering::Acquire)
    }

    /// If this fails, no serial is used up, so nothing is left that could be waited for in vain.
    ///
    /// # Safety
    /// The commands are ready and all they use outlives them; `wait` has a signal coming; `signal`
    /// is unsignalled.
    pub(crate) unsafe fn submit(&mut self, submission: Submission) -> Result<SyncPoint> {
        let serial = self.submitted + 1;
        let device = &self.timeline.device;
        let stages = submission
            .wait
            .map(|_| vk::PipelineStageFlags::COLOR_ATTACHMENT_OUTPUT);
        let info = vk::SubmitInfo::default()
            .wait_semaphores(submission.wait.as_slice())
            .wait_dst_stage_mask(stages.as_slice())
            .command_buffers(submission.commands.as_slice());
        // SAFETY: the caller's promise; the fence is unsignalled and ours alone, and the timeline's
        // value only rises.
        let send = |info, fence| {
            unsafe { device.queue_submit(self.raw, &[info], fence) }.doing("submitting a frame")
        };
        let sent = match &self.timeline.signal {
            Signal::Semaphore(timeline) => {
                let signals = [timeline.raw(), submission.signal.unwrap_or_default()];
                let count = 1 + usize::from(submission.signal.is_some());
                let values = [serial, 0];
                let mut values = vk::TimelineSemaphoreSubmitInfo::default()
                    .signal_semaphore_values(&values[..count]);
                send(
                    info.signal_semaphores(&signals[..count])
                        .push_next(&mut values),
                    vk::Fence::null(),
                )
            }
            Signal::Fences(fences) => self.fresh_fence(fences).and_then(|fence| {
                let sent = send(
                    info.signal_semaphores(submission.signal.as_slice()),
                    fence.raw(),
                );
                if sent.is_ok() {
                    lock(fences).push_back((serial, fence))
                } else {
                    lock(fences).push_front((0, fence))
                }
                sent
            }),
        };
        self.timeline.note_loss(sent)?;
        self.submitted = serial;
        Ok(SyncPoint {
            timeline: Arc::downgrade(&self.timeline),
            serial,
        })
    }

    /// A fence is reset here and nowhere else: after acquire and recording, just before the submit
    /// that signals it.
    fn fresh_fence(&self, fences: &Mutex<Fences>) -> Result<Arc<Owned<vk::Fence>>> {
        let device = &self.timeline.device;
        let unused = {
            let mut fences = lock(fences);
            let index = fences.iter().position(|(serial, fence)| {
                *serial <= self.completed() && Arc::strong_count(fence) == 1
            });
            index.and_then(|index| fences.remove(index))
        };
        let Some((_, fence)) = unused else {
            return new_fence(device);
        };
        // SAFETY: its submission has finished, and no other thread holds it.
        unsafe { device.reset_fences(&[fence.raw()]) }.doing("resetting a fence")?;
        Ok(fence)
    }

    /// Waits for a submission. On a timeout it asks for a fresh signal, so that if the driver only
    /// dropped the first, the next wait succeeds.
    #[track_caller]
    pub(crate) fn wait(&mut self, serial: u64, patience: &Patience) -> Result<()> {
        let waited = patience.timeouts.sync;
        if self.timeline.wait(serial, waited, Some(&patience.cancel))? {
            return Ok(());
        }
        // SAFETY: an empty submission uses nothing.
        unsafe { self.submit(Submission::default()) }?;
        let kind = if self.timeline.device.timelines.is_some() {
            WaitKind::Timeline
        } else {
            WaitKind::Fence
        };
        Err(Error::Timeout {
            kind,
            site: Location::caller(),
            waited,
        })
    }

    /// A bounded `vkQueueWaitIdle`. The empty submission also comes after any present on this
    /// queue.
    #[track_caller]
    pub(crate) fn wait_idle(&mut self, patience: &Patience) -> Result<()> {
        // SAFETY: an empty submission uses nothing.
        let last = unsafe { self.submit(Submission::default()) }?;
        self.wait(last.serial, patience)
    }
}

fn new_fence(device: &Arc<Device>) -> Result<Arc<Owned<vk::Fence>>> {
    // SAFETY: the default description is valid.
    unsafe { Owned::new(device, &vk::FenceCreateInfo::default()) }.map(Arc::new)
}
