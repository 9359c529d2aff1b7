//! One swapchain, and the presents that have been made to it.

use super::plan::{Plan, raw_mode};
use super::surface::Surface;
use crate::config::PresentMode;
use crate::device::{Device, Owned};
use crate::error::{Doing, Result};
use crate::memory::{Framebuffer, RenderPasses, extent, view_of};
use crate::sync::{self, Patience, Queue};
use ash::prelude::VkResult;
use ash::vk;
use std::sync::Arc;

/// After this many timeouts in a row, a swapchain's presents are no longer waited for: they only
/// slow it down.
const MAX_UNANSWERED: u32 = 3;
/// One on show, one queued and one to draw on.
const IMAGES_FOR_A_QUEUED_FRAME: usize = 3;

pub(super) struct Swapchain {
    // Declared before `raw`, so that their views are destroyed first.
    pub(super) images: Vec<SwapImage>,
    pub(super) raw: Owned<vk::SwapchainKHR>,
    /// Handed on to a successor of the same format.
    pub(super) render_passes: Arc<RenderPasses>,
    pub(super) plan: Plan,
    /// The id of its last present. They count from 1.
    last_present: u64,
    /// How many waits for a present have timed out in a row.
    unanswered: u32,
    _surface: Arc<Surface>,
}

pub(super) struct SwapImage {
    pub(super) framebuffer: Framebuffer,
    _view: Owned<vk::ImageView>,
    /// One for each image: only acquiring an image again shows that its last present has finished
    /// waiting.
    pub(super) drawn: Owned<vk::Semaphore>,
}

/// Makes a bare swapchain. Naming the `old` one retires it, even if this fails.
///
/// # Safety
/// The plan lies within what the surface offered, and `old` is its only swapchain that is not
/// retired.
pub(super) unsafe fn create_raw(
    device: &Arc<Device>,
    surface: &Surface,
    plan: &Plan,
    old: Option<&Swapchain>,
) -> Result<Owned<vk::SwapchainKHR>> {
    let mut info = vk::SwapchainCreateInfoKHR::default()
        .surface(surface.raw)
        .min_image_count(plan.images)
        .image_format(plan.format)
        .image_color_space(vk::ColorSpaceKHR::SRGB_NONLINEAR)
        .image_extent(extent(plan.size))
        .image_array_layers(1)
        .image_usage(vk::ImageUsageFlags::COLOR_ATTACHMENT)
        .pre_transform(plan.transform)
        .composite_alpha(plan.alpha)
        .present_mode(raw_mode(plan.mode))
        .clipped(true);
    if let Some(old) = old {
        info = info.old_swapchain(old.raw.raw());
    }
    let families = device.adapter.families;
    let both = [families.graphics, families.present];
    if families.graphics != families.present {
        // Sharing spares each frame two ownership transfers and a submission.
        info = info
            .image_sharing_mode(vk::SharingMode::CONCURRENT)
            .queue_family_indices(&both);
    }
    // SAFETY: the caller's promise.
    unsafe { Owned::new(device, &info) }
}

impl Swapchain {
    /// Readies each image of a bare swapchain for drawing. The driver may have made more than the
    /// plan asked for.
    pub(super) fn new(
        raw: Owned<vk::SwapchainKHR>,
        plan: Plan,
        render_passes: Arc<RenderPasses>,
        surface: Arc<Surface>,
    ) -> Result<Self> {
        let device = raw.device();
        // SAFETY: the swapchain is this device's.
        let listed = unsafe { device.swapchains.get_swapchain_images(raw.raw()) };
        let mut images = Vec::new();
        for image in listed.doing("listing swapchain images")? {
            // SAFETY: the image has the plan's format, and its view is dropped before it.
            let view = unsafe { view_of(device, image, plan.format) }?;
            images.push(SwapImage {
                framebuffer: Framebuffer::new(&render_passes, view.raw(), plan.size)?,
                drawn: Owned::binary(device)?,
                _view: view,
            });
        }
        Ok(Self {
            images,
            raw,
            render_passes,
            plan,
            last_present: 0,
            unanswered: 0,
            _surface: surface,
        })
    }

    fn has_present_ids(&self) -> bool {
        self.raw.device().present_waits.is_some()
    }

    /// Keeps the FIFO queue short, and wakes on a refresh, by waiting until an earlier frame is on
    /// show. Gives how many frames earlier, or `None` where that cannot be known.
    ///
    /// # Safety
    /// The swapchain is not retired.
    pub(super) unsafe fn wait_for_display(
        &mut self,
        low_latency: bool,
        patience: &Patience,
    ) -> Result<Option<u32>> {
        let can_wait = self.has_present_ids()
            && self.plan.mode == PresentMode::Fifo
            && self.unanswered < MAX_UNANSWERED;
        let may_queue = !low_latency && self.images.len() >= IMAGES_FOR_A_QUEUED_FRAME;
        let frames_back: u32 = if may_queue { 2 } else { 1 };
        let id = (self.last_present + 1).saturating_sub(frames_back.into());
        if !can_wait || id == 0 {
            return Ok(None);
        }
        // SAFETY: the caller's promise; every present up to the last had its id.
        if unsafe { sync::wait_for_present(&self.raw, id, patience) }? {
            self.unanswered = 0;
            Ok(Some(frames_back))
        } else {
            self.unanswered += 1;
            Ok(None)
        }
    }

    /// Presents an image, and tells whether the swapchain is suboptimal.
    ///
    /// # Safety
    /// The image was acquired, its `drawn` semaphore has a signal coming, and `queue` can present.
    pub(super) unsafe fn present(&mut self, index: u32, queue: &mut Queue) -> VkResult<bool> {
        self.last_present += 1;
        let drawn = [self.images[index as usize].drawn.raw()];
        let swapchains = [self.raw.raw()];
        let indices = [index];
        let mut info = vk::PresentInfoKHR::default()
            .wait_semaphores(&drawn)
            .swapchains(&swapchains)
            .image_indices(&indices);
        let ids = [self.last_present];
        let mut ids = vk::PresentIdKHR::default().present_ids(&ids);
        if self.has_present_ids() {
            info = info.push_next(&mut ids);
        }
        // SAFETY: the caller's promise; the queue is ours alone.
        unsafe { self.raw.device().swapchains.queue_present(queue.raw, &info) }
    }
}
