//! The swapchain, and the image that a frame holds between acquire and present.

use crate::device::logical::Device;
use crate::device::owned::{Owned, Retired};
use crate::error::{Doing, Result};
use crate::memory::image::{extent, view_of};
use crate::passes::{Framebuffer, Layouts, Output};
use crate::present::plan::{Plan, plan};
use crate::present::surface::Surface;
use crate::sync::{self, Patience, Queue};
use crate::{Error, PresentMode};
use ash::vk;
use glam::UVec2;
use std::sync::Arc;

/// After this many timeouts in a row, a swapchain's presents are no longer waited for: they only
/// slow it down.
const MAX_UNANSWERED: u32 = 3;

struct Swapchain {
    images: Vec<SwapImage>,
    raw: Owned<vk::SwapchainKHR>,
    output: Arc<Output>,
    plan: Plan,
    /// The window size that it was planned for.
    window: UVec2,
    /// The id of its last present, and how many waits for one have timed out in a row.
    presents: u64,
    unanswered: u32,
    _surface: Arc<Surface>,
}

struct SwapImage {
    framebuffer: Framebuffer,
    _view: Owned<vk::ImageView>,
    /// One for each image: only acquiring an image again shows that its last present has finished
    /// waiting.
    drawn: Owned<vk::Semaphore>,
}

/// An image that is acquired and not yet submitted. It is kept across a failed frame, so nothing is
/// stranded.
#[derive(Clone, Copy)]
struct Held {
    index: u32,
    acquired: vk::Semaphore,
    is_suboptimal: bool,
}

/// Where a frame's last pass draws, and the semaphores around it.
pub(crate) struct Destination<'a> {
    pub(crate) output: &'a Output,
    pub(crate) framebuffer: &'a Framebuffer,
    pub(crate) acquired: vk::Semaphore,
    pub(crate) drawn: vk::Semaphore,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    Good,
    /// To be replaced after the frame in hand.
    Suboptimal,
    /// Just replaced for being suboptimal. If it still is, replacing it every frame would only
    /// stutter.
    Tolerated,
    Unusable,
}

/// Everything on the window's side of a device.
pub(crate) struct Presenter {
    chain: Option<Swapchain>,
    held: Option<Held>,
    fit: Fit,
    wanted_mode: PresentMode,
    /// Only where the graphics queue cannot present.
    own_queue: Option<Queue>,
    surface: Arc<Surface>,
    device: Arc<Device>,
}

impl Presenter {
    pub(crate) fn new(
        device: &Arc<Device>,
        surface: Arc<Surface>,
        wanted_mode: PresentMode,
    ) -> Result<Self> {
        let family = device.adapter.present_family;
        let own_queue = (family != device.adapter.graphics_family)
            .then(|| Queue::new(device, family))
            .transpose()?;
        Ok(Self {
            chain: None,
            held: None,
            fit: Fit::Good,
            wanted_mode,
            own_queue,
            surface,
            device: device.clone(),
        })
    }

    /// The present mode and the number of images that the driver gave.
    pub(crate) fn describe(&self) -> Option<(PresentMode, u32)> {
        self.chain
            .as_ref()
            .map(|chain| (chain.plan.mode, chain.images.len() as u32))
    }

    /// The size of the image in hand.
    pub(crate) fn held_size(&self) -> Option<UVec2> {
        self.held
            .and(self.chain.as_ref())
            .map(|chain| chain.plan.size)
    }

    pub(crate) fn fits(&self, window: UVec2) -> bool {
        matches!(self.fit, Fit::Good | Fit::Tolerated)
            && self
                .chain
                .as_ref()
                .is_some_and(|chain| chain.window == window)
    }

    /// Makes a swapchain for a window of this size. Returns false, and changes nothing, while it
    /// has no area.
    pub(crate) fn rebuild(
        &mut self,
        window: UVec2,
        layouts: &Layouts,
        queue: &mut Queue,
        retired: &mut Retired,
        patience: &Patience,
    ) -> Result<bool> {
        puffin::profile_function!();
        let Some(plan) = plan(
            &self.surface.offer(&self.device.adapter)?,
            self.wanted_mode,
            window,
        )?
        else {
            return Ok(false);
        };
        if self.chain.is_some() {
            // A bounded device-idle. Core Vulkan has no other way to know that the old presents are
            // over.
            queue.wait_idle(patience)?;
            self.own_queue
                .as_mut()
                .map_or(Ok(()), |own| own.wait_idle(patience))?;
            retired.collect(queue);
        }
        let output = match &self.chain {
            Some(old) if old.plan.format == plan.format => old.output.clone(),
            _ => Arc::new(Output::new(
                layouts,
                plan.format,
                vk::ImageLayout::PRESENT_SRC_KHR,
            )?),
        };
        // Naming the old swapchain retires it even if creation fails. MoltenVK has been known to
        // shrink the new one to a pixel if the old has presents outstanding, so it is given none.
        let old = self
            .chain
            .take()
            .filter(|_| !self.device.adapter.is_layered());
        let raw = self.create(&plan, old.as_ref().map(|old| old.raw.raw()));
        if let Some(old) = old {
            retired.push(queue, old);
        }
        let raw = raw?;
        let images = self.images(raw.raw(), &plan, &output)?;
        self.chain = Some(Swapchain {
            images,
            raw,
            output,
            plan,
            window,
            presents: 0,
            unanswered: 0,
            _surface: self.surface.clone(),
        });
        self.fit = if self.fit == Fit::Suboptimal {
            Fit::Tolerated
        } else {
            Fit::Good
        };
        Ok(true)
    }

    fn create(
        &self,
        plan: &Plan,
        old: Option<vk::SwapchainKHR>,
    ) -> Result<Owned<vk::SwapchainKHR>> {
        let mut info = vk::SwapchainCreateInfoKHR::default()
            .surface(self.surface.raw)
            .min_image_count(plan.images)
            .image_format(plan.format)
            .image_color_space(vk::ColorSpaceKHR::SRGB_NONLINEAR)
            .image_extent(extent(plan.size))
            .image_array_layers(1)
            .image_usage(vk::ImageUsageFlags::COLOR_ATTACHMENT)
            .pre_transform(plan.transform)
            .composite_alpha(plan.alpha)
            .present_mode(plan.mode.raw())
            .clipped(true)
            .old_swapchain(old.unwrap_or_default());
        let families = [
            self.device.adapter.graphics_family,
            self.device.adapter.present_family,
        ];
        if self.own_queue.is_some() {
            // Sharing spares each frame two ownership transfers and a submission.
            info = info
                .image_sharing_mode(vk::SharingMode::CONCURRENT)
                .queue_family_indices(&families);
        }
        // SAFETY: the plan lies within what the surface offered, and `old` is its only swapchain
        // that is not retired.
        unsafe { Owned::new(&self.device, &info) }
    }

    /// The driver may have made more images than the plan asked for.
    fn images(
        &self,
        swapchain: vk::SwapchainKHR,
        plan: &Plan,
        output: &Output,
    ) -> Result<Vec<SwapImage>> {
        // SAFETY: the swapchain is this device's.
        let images = unsafe { self.device.swapchains.get_swapchain_images(swapchain) }
            .doing("listing swapchain images")?;
        let equip = |image| {
            // SAFETY: the image has the plan's format, and `Swapchain` drops its views first.
            let view = unsafe { view_of(&self.device, image, plan.format) }?;
            let framebuffer = Framebuffer::new(&output.passes, view.raw(), plan.size)?;
            Ok(SwapImage {
                framebuffer,
                _view: view,
                drawn: Owned::binary(&self.device)?,
            })
        };
        images.into_iter().map(equip).collect()
    }

    /// Keeps the FIFO queue short, and wakes on a refresh, by waiting until an earlier frame is on
    /// show. Gives how many frames earlier, or `None` where that cannot be known.
    pub(crate) fn wait_for_display(
        &mut self,
        low_latency: bool,
        patience: &Patience,
    ) -> Result<Option<u32>> {
        let can_wait = |chain: &&mut Swapchain| {
            chain.plan.mode == PresentMode::Fifo && chain.unanswered < MAX_UNANSWERED
        };
        let Some(chain) = self
            .chain
            .as_mut()
            .filter(can_wait)
            .filter(|_| self.device.present_waits.is_some())
        else {
            return Ok(None);
        };
        let back = if low_latency || chain.images.len() < 3 {
            1
        } else {
            2
        };
        let Some(id) = (chain.presents + 1)
            .checked_sub(back.into())
            .filter(|id| *id > 0)
        else {
            return Ok(None);
        };
        // SAFETY: retired swapchains are not kept here, and every present up to `presents` had its
        // id.
        let is_shown =
            unsafe { sync::wait_for_present(&self.device, chain.raw.raw(), id, patience) }?;
        chain.unanswered = if is_shown { 0 } else { chain.unanswered + 1 };
        Ok(is_shown.then_some(back))
    }

    /// Takes an image in hand.
    ///
    /// # Safety
    /// None is held, and `acquired` belongs to a slot that has just been claimed.
    pub(crate) unsafe fn acquire(
        &mut self,
        acquired: vk::Semaphore,
        patience: &Patience,
    ) -> Result<()> {
        let chain = self
            .chain
            .as_ref()
            .ok_or(Error::OutOfDate("acquiring an image"))?;
        // SAFETY: the claim shows that the semaphore's last wait is over, and retired swapchains
        // are not kept here.
        match unsafe { sync::acquire(&self.device, chain.raw.raw(), acquired, patience) } {
            Ok((index, _)) if index as usize >= chain.images.len() => Err(Error::Driver {
                doing: "acquiring an image",
                answer: format!("the index {index}"),
            }),
            Ok((index, is_suboptimal)) => {
                self.held = Some(Held {
                    index,
                    acquired,
                    is_suboptimal,
                });
                if is_suboptimal && self.fit == Fit::Good {
                    self.fit = Fit::Suboptimal;
                }
                Ok(())
            }
            Err(error) => {
                if matches!(error, Error::OutOfDate(_)) {
                    self.fit = Fit::Unusable;
                }
                Err(error)
            }
        }
    }

    pub(crate) fn destination(&self) -> Option<Destination<'_>> {
        let (held, chain) = self.held.zip(self.chain.as_ref())?;
        let SwapImage {
            framebuffer, drawn, ..
        } = &chain.images[held.index as usize];
        Some(Destination {
            output: &chain.output,
            framebuffer,
            acquired: held.acquired,
            drawn: drawn.raw(),
        })
    }

    /// Presents the image in hand.
    ///
    /// # Safety
    /// Work that draws to its [`Destination`] has been submitted to `graphics`.
    pub(crate) unsafe fn present(&mut self, graphics: &mut Queue) -> Result<()> {
        let Some((held, chain)) = self.held.take().zip(self.chain.as_mut()) else {
            return Ok(());
        };
        let (drawn, swapchains, indices) = (
            [chain.images[held.index as usize].drawn.raw()],
            [chain.raw.raw()],
            [held.index],
        );
        let mut info = vk::PresentInfoKHR::default()
            .wait_semaphores(&drawn)
            .swapchains(&swapchains)
            .image_indices(&indices);
        chain.presents += 1;
        let ids = [chain.presents];
        let mut ids = vk::PresentIdKHR::default().present_ids(&ids);
        if self.device.present_waits.is_some() {
            info = info.push_next(&mut ids);
        }
        let queue = self.own_queue.as_mut().unwrap_or(graphics);
        // SAFETY: the caller's promise; the image was acquired, and the queue is ours alone.
        let result = unsafe { self.device.swapchains.queue_present(queue.raw, &info) };
        self.fit = match (result, self.fit) {
            // The image may still be ours and its semaphore signalled. A new swapchain clears up
            // both.
            (Err(_), _) => Fit::Unusable,
            (Ok(true), Fit::Good) => Fit::Suboptimal,
            (Ok(false), Fit::Tolerated) if !held.is_suboptimal => Fit::Good,
            (Ok(_), fit) => fit,
        };
        result.map(drop).doing("presenting a frame")
    }

    /// The semaphore of an image that will now never be drawn. It must be waited on before it is
    /// destroyed.
    pub(crate) fn give_up_image(&mut self) -> Option<vk::Semaphore> {
        self.held.take().map(|held| held.acquired)
    }

    /// Frees the window for another device, even though this one may never finish with its
    /// swapchain.
    ///
    /// A window allows one swapchain that is not retired. Replacing ours retires it, and the unused
    /// replacement can be destroyed at once.
    pub(crate) fn release_window(&mut self, window: UVec2) {
        let Some(chain) = &self.chain else { return };
        // There is no second chance, so a passing lack of memory is waited out. A lost surface
        // holds no window.
        let mut offers = (0..32).map(|_| self.surface.offer(&self.device.adapter));
        if let Some(Ok(offer)) = offers.find(|offer| !matches!(offer, Err(Error::OutOfMemory(_)))) {
            let plan = plan(&offer, self.wanted_mode, window).ok().flatten();
            drop(plan.map(|plan| self.create(&plan, Some(chain.raw.raw()))));
        }
    }
}
