//! How far one queue has come.

use super::fences::Fences;
use super::patience::in_slices;
use super::wait::wait_for_value;
use crate::config::Cancel;
use crate::device::{Device, Owned};
use crate::error::{Doing, Error, Result, WaitKind};
use ash::vk;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

/// The part of a queue that is shared with the threads that wait on it.
pub(crate) struct Timeline {
    pub(super) signal: Signal,
    completed: AtomicU64,
    pub(super) device: Arc<Device>,
}

/// How the GPU says that it has finished a submission.
pub(super) enum Signal {
    /// A timeline semaphore, whose value is the serial.
    Semaphore(Owned<vk::Semaphore>),
    Fences(Fences),
}

impl Timeline {
    pub(super) fn new(device: &Arc<Device>) -> Result<Self> {
        let signal = if device.timelines.is_some() {
            let mut kind =
                vk::SemaphoreTypeCreateInfo::default().semaphore_type(vk::SemaphoreType::TIMELINE);
            let info = vk::SemaphoreCreateInfo::default().push_next(&mut kind);
            // SAFETY: the device has timeline semaphores enabled.
            Signal::Semaphore(unsafe { Owned::new(device, &info) }?)
        } else {
            Signal::Fences(Fences::new(device)?)
        };
        Ok(Self {
            signal,
            completed: AtomicU64::new(0),
            device: device.clone(),
        })
    }

    pub(super) fn wait_kind(&self) -> WaitKind {
        match self.signal {
            Signal::Semaphore(_) => WaitKind::Timeline,
            Signal::Fences(_) => WaitKind::Fence,
        }
    }

    /// The serial of the last submission known to have finished.
    pub(super) fn completed(&self) -> u64 {
        self.completed.load(Ordering::Acquire)
    }

    pub(super) fn note_completed(&self, serial: u64) {
        self.completed.fetch_max(serial, Ordering::AcqRel);
    }

    /// Passes a result through, remembering a lost device for the sync points that refer to it.
    pub(super) fn note_loss(&self, result: Result<()>) -> Result<()> {
        if matches!(result, Err(Error::DeviceLost(_))) {
            self.device.mark_gone();
        }
        result
    }

    /// Whether submission `serial` finished within `limit`.
    pub(super) fn wait(
        &self,
        serial: u64,
        limit: Duration,
        cancel: Option<&Cancel>,
    ) -> Result<bool> {
        let finished = in_slices(limit, cancel, |slice| self.wait_one_slice(serial, slice))?;
        Ok(finished.is_some())
    }

    fn wait_one_slice(&self, serial: u64, slice: Duration) -> Result<Option<()>> {
        const DOING: &str = "waiting for it to finish a frame";
        if self.completed() >= serial {
            return Ok(Some(()));
        }
        if self.device.is_gone() {
            return Err(Error::DeviceLost(DOING));
        }
        let answer = match &self.signal {
            // SAFETY: it is a timeline semaphore.
            Signal::Semaphore(semaphore) => unsafe { wait_for_value(semaphore, serial, slice) },
            Signal::Fences(fences) => fences.wait(serial, slice),
        };
        if answer == Err(vk::Result::TIMEOUT) {
            return Ok(None);
        }
        self.note_loss(answer.doing(DOING))?;
        self.note_completed(serial);
        Ok(Some(()))
    }
}
