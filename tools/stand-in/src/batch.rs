//! A submission that can be kept for later.

use crate::raw::{copy_array, find_in_chain};
use crate::real::real;
use ash::prelude::VkResult;
use ash::vk::{self, Handle};

/// What the renderer can wait for: a timeline semaphore at a value, or a fence.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Signal {
    pub(crate) handle: u64,
    /// 0 for a fence.
    pub(crate) value: u64,
}

impl Signal {
    pub(crate) fn fence(fence: vk::Fence) -> Self {
        Self {
            handle: fence.as_raw(),
            value: 0,
        }
    }

    pub(crate) fn timeline(semaphore: vk::Semaphore, value: u64) -> Self {
        Self {
            handle: semaphore.as_raw(),
            value,
        }
    }
}

#[derive(Default)]
pub(crate) struct Batch {
    waits: Vec<vk::Semaphore>,
    stages: Vec<vk::PipelineStageFlags>,
    commands: Vec<vk::CommandBuffer>,
    signals: Vec<vk::Semaphore>,
    /// One for each signal, or none. The renderer puts its timeline semaphore first.
    values: Vec<u64>,
    fence: vk::Fence,
}

impl Batch {
    /// # Safety
    /// `info` is valid.
    pub(crate) unsafe fn copy_of(info: &vk::SubmitInfo, fence: vk::Fence) -> Self {
        // SAFETY: the caller's promise.
        unsafe {
            let values = match find_in_chain::<vk::TimelineSemaphoreSubmitInfo>(info.p_next) {
                Some(timeline) => copy_array(
                    timeline.p_signal_semaphore_values,
                    timeline.signal_semaphore_value_count,
                ),
                None => Vec::new(),
            };
            Self {
                waits: copy_array(info.p_wait_semaphores, info.wait_semaphore_count),
                stages: copy_array(info.p_wait_dst_stage_mask, info.wait_semaphore_count),
                commands: copy_array(info.p_command_buffers, info.command_buffer_count),
                signals: copy_array(info.p_signal_semaphores, info.signal_semaphore_count),
                values,
                fence,
            }
        }
    }

    /// One that only signals a binary semaphore.
    pub(crate) fn signalling(semaphore: vk::Semaphore) -> Self {
        Self {
            signals: vec![semaphore],
            ..Self::default()
        }
    }

    pub(crate) fn has_commands(&self) -> bool {
        !self.commands.is_empty()
    }

    /// What shows that it has finished.
    pub(crate) fn signal(&self) -> Signal {
        match self.values.first() {
            Some(&value) => Signal::timeline(self.signals[0], value),
            None => Signal::fence(self.fence),
        }
    }

    /// # Safety
    /// `queue` is a real queue that nothing else is using, and the batch is valid for it.
    pub(crate) unsafe fn send(&self, queue: vk::Queue) -> VkResult<()> {
        let mut info = vk::SubmitInfo::default()
            .wait_semaphores(&self.waits)
            .wait_dst_stage_mask(&self.stages)
            .command_buffers(&self.commands)
            .signal_semaphores(&self.signals);
        let mut values =
            vk::TimelineSemaphoreSubmitInfo::default().signal_semaphore_values(&self.values);
        if !self.values.is_empty() {
            info = info.push_next(&mut values);
        }
        // SAFETY: the caller's promise.
        unsafe { real!(PFN_vkQueueSubmit)(queue, 1, &info, self.fence) }.result()
    }
}
