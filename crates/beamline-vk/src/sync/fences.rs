//! A pool of fences that stands in for a timeline semaphore, on a device that has none.
//!
//! A thread that waits holds the `Arc` of its fence, which keeps the submitting thread from
//! resetting it meanwhile.

use super::wait::wait_for_fence;
use crate::device::{Device, Owned};
use crate::error::{Doing, Result};
use crate::lock::lock;
use ash::prelude::VkResult;
use ash::vk;
use std::collections::VecDeque;
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// Enough for two frames in flight, an idle wait and a reader on another thread, so that play
/// creates none.
const SPARE_FENCES: usize = 4;

type Fence = Arc<Owned<vk::Fence>>;

pub(super) struct Fences {
    /// Oldest first.
    pool: Mutex<VecDeque<Pooled>>,
    device: Arc<Device>,
}

#[derive(Clone)]
struct Pooled {
    fence: Fence,
    /// The submission that signals it, or 0 if there is none.
    serial: u64,
}

impl Fences {
    pub(super) fn new(device: &Arc<Device>) -> Result<Self> {
        let mut pool = VecDeque::with_capacity(SPARE_FENCES);
        for _ in 0..SPARE_FENCES {
            let fence = new_fence(device)?;
            pool.push_back(Pooled { fence, serial: 0 });
        }
        Ok(Self {
            pool: Mutex::new(pool),
            device: device.clone(),
        })
    }

    /// Gives `submit` an unsignalled fence for submission `serial`. Those up to `completed` have
    /// finished.
    pub(super) fn lend(
        &self,
        serial: u64,
        completed: u64,
        submit: impl FnOnce(vk::Fence) -> Result<()>,
    ) -> Result<()> {
        let fence = self.take_unsignalled(completed)?;
        let submitted = submit(fence.raw());
        let mut pool = lock(&self.pool);
        match submitted {
            Ok(()) => pool.push_back(Pooled { fence, serial }),
            Err(_) => pool.push_front(Pooled { fence, serial: 0 }),
        }
        submitted
    }

    /// A fence is reset here and nowhere else: after acquire and recording, just before the submit
    /// that signals it.
    fn take_unsignalled(&self, completed: u64) -> Result<Fence> {
        let Some(Pooled { fence, .. }) = self.take_unused(completed) else {
            return new_fence(&self.device);
        };
        // SAFETY: its submission has finished, and no other thread holds it.
        unsafe { self.device.reset_fences(&[fence.raw()]) }.doing("resetting a fence")?;
        Ok(fence)
    }

    fn take_unused(&self, completed: u64) -> Option<Pooled> {
        let is_unused =
            |pooled: &Pooled| pooled.serial <= completed && Arc::strong_count(&pooled.fence) == 1;
        let mut pool = lock(&self.pool);
        let place = pool.iter().position(is_unused)?;
        pool.remove(place)
    }

    /// Waits one slice for submission `serial`, unless the newest already vouches for it.
    pub(super) fn wait(&self, serial: u64, slice: Duration) -> VkResult<()> {
        let pool = lock(&self.pool);
        let own = pool.iter().find(|pooled| pooled.serial >= serial).cloned();
        let newest = pool.back().cloned();
        drop(pool);
        // With no fence left for it, the submission finished a moment ago; the next attempt will
        // see that.
        let (Some(own), Some(newest)) = (own, newest) else {
            return Err(vk::Result::TIMEOUT);
        };
        // SAFETY: neither is reset while it is held.
        unsafe {
            match wait_for_fence(&newest.fence, Duration::ZERO) {
                Err(vk::Result::TIMEOUT) => wait_for_fence(&own.fence, slice),
                vouched => vouched,
            }
        }
    }
}

fn new_fence(device: &Arc<Device>) -> Result<Fence> {
    // SAFETY: the default description is valid.
    let fence = unsafe { Owned::new(device, &vk::FenceCreateInfo::default()) }?;
    Ok(Arc::new(fence))
}
