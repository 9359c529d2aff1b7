//! One swapchain and its images.

use super::plan::{Plan, raw_mode};
use super::surface::Surface;
use crate::device::{Device, Owned};
use crate::error::{Doing, Result};
use crate::memory::{Framebuffer, RenderPasses, extent, view_of};
use crate::sync::Queue;
use ash::prelude::VkResult;
use ash::vk;
use std::sync::Arc;

pub(super) struct Swapchain {
    // Declared before `raw`, so that their views are destroyed first.
    pub(super) images: Vec<SwapImage>,
    /// Shared with the thread that waits for its presents.
    pub(super) raw: Arc<Owned<vk::SwapchainKHR>>,
    /// Handed on to a successor of the same format.
    pub(super) render_passes: Arc<RenderPasses>,
    pub(super) plan: Plan,
    _surface: Arc<Surface>,
}

pub(super) struct SwapImage {
    pub(super) raw: vk::Image,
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
    let mut usage = vk::ImageUsageFlags::COLOR_ATTACHMENT;
    if plan.takes_pixels {
        usage |= vk::ImageUsageFlags::TRANSFER_DST;
    }
    let mut info = vk::SwapchainCreateInfoKHR::default()
        .surface(surface.raw)
        .min_image_count(plan.images)
        .image_format(plan.format)
        .image_color_space(vk::ColorSpaceKHR::SRGB_NONLINEAR)
        .image_extent(extent(plan.size))
        .image_array_layers(1)
        .image_usage(usage)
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
                raw: image,
                framebuffer: Framebuffer::new(&render_passes, view.raw(), plan.size)?,
                drawn: Owned::binary(device)?,
                _view: view,
            });
        }
        Ok(Self {
            images,
            raw: Arc::new(raw),
            render_passes,
            plan,
            _surface: surface,
        })
    }

    /// Presents an image, and tells whether the swapchain is suboptimal.
    ///
    /// # Safety
    /// The image was acquired, its `drawn` semaphore has a signal coming, `queue` can present, and
    /// `frame` is higher than at its last present.
    pub(super) unsafe fn present(
        &self,
        index: u32,
        frame: u64,
        queue: &mut Queue,
    ) -> VkResult<bool> {
        let device = self.raw.device();
        let drawn = [self.images[index as usize].drawn.raw()];
        let swapchains = [self.raw.raw()];
        let indices = [index];
        let mut info = vk::PresentInfoKHR::default()
            .wait_semaphores(&drawn)
            .swapchains(&swapchains)
            .image_indices(&indices);
        let ids = [frame + 1];
        let mut ids = vk::PresentIdKHR::default().present_ids(&ids);
        if device.present_waits.is_some() {
            info = info.push_next(&mut ids);
        }
        let times = [vk::PresentTimeGOOGLE::default().present_id((frame + 1) as u32)];
        let mut times = vk::PresentTimesInfoGOOGLE::default().times(&times);
        if device.display_timing.is_some() {
            info = info.push_next(&mut times);
        }
        // SAFETY: the caller's promise; the queue is ours alone.
        unsafe { device.swapchains.queue_present(queue.raw, &info) }
    }
}
