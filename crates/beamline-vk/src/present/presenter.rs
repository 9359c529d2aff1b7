//! Keeping a swapchain that fits the window, and the image that a frame holds between acquire and
//! present.

use super::clock::Clock;
use super::plan::{Offer, Plan, Wishes, plan};
use super::surface::Surface;
use super::swapchain::{Swapchain, create_raw};
use crate::config::{DisplayClock, PresentMode};
use crate::device::Device;
use crate::error::{Doing, Error, Result};
use crate::memory::{Attachment, RenderPasses};
use crate::stats::Sighting;
use crate::sync::{self, Patience, Queue};
use ash::vk;
use glam::UVec2;
use std::sync::Arc;

/// How often a surface is asked for its offer through a lack of memory, when there will be no later
/// chance.
const LAST_OFFER_ATTEMPTS: u32 = 32;

/// Everything on the window's side of a device.
pub(crate) struct Presenter {
    // Declared first, so that it has let go of the swapchain when that is dropped.
    clock: Clock,
    /// Never one that is retired.
    swapchain: Option<Swapchain>,
    /// The window size that it was planned for.
    window_size: UVec2,
    held: Option<Held>,
    fit: Fit,
    wishes: Wishes,
    /// Only where the graphics queue cannot present.
    own_queue: Option<Queue>,
    surface: Arc<Surface>,
    device: Arc<Device>,
}

/// An image that is acquired and not yet submitted. It is kept across a failed frame, so nothing is
/// stranded.
#[derive(Clone, Copy)]
struct Held {
    index: u32,
    acquired: vk::Semaphore,
    is_suboptimal: bool,
}

/// The image in hand, and the semaphores around drawing to it.
#[derive(Clone, Copy)]
pub(crate) struct Destination<'a> {
    pub(crate) attachment: Attachment<'a>,
    pub(crate) image: vk::Image,
    pub(crate) acquired: vk::Semaphore,
    pub(crate) drawn: vk::Semaphore,
}

/// What the driver has said of the swapchain.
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

impl Presenter {
    pub(crate) fn new(
        device: &Arc<Device>,
        surface: Arc<Surface>,
        wishes: Wishes,
        clock: DisplayClock,
    ) -> Result<Self> {
        let families = device.adapter.families;
        let own_queue = if families.present == families.graphics {
            None
        } else {
            Some(Queue::new(device, families.present)?)
        };
        Ok(Self {
            clock: Clock::new(clock, surface.window.handles()),
            swapchain: None,
            window_size: UVec2::ZERO,
            held: None,
            fit: Fit::Good,
            wishes,
            own_queue,
            surface,
            device: device.clone(),
        })
    }

    /// The present mode in use.
    pub(crate) fn mode(&self) -> Option<PresentMode> {
        Some(self.swapchain.as_ref()?.plan.mode)
    }

    /// The number of images that the driver gave.
    pub(crate) fn image_count(&self) -> Option<u32> {
        Some(self.swapchain.as_ref()?.images.len() as u32)
    }

    pub(crate) fn takes_pixels(&self) -> bool {
        let swapchain = self.swapchain.as_ref();
        swapchain.map_or(self.wishes.takes_pixels, |swapchain| {
            swapchain.plan.takes_pixels
        })
    }

    /// The size of the swapchain.
    pub(crate) fn size(&self) -> Option<UVec2> {
        Some(self.swapchain.as_ref()?.plan.size)
    }

    pub(crate) fn render_passes(&self) -> Option<&RenderPasses> {
        Some(&self.swapchain.as_ref()?.render_passes)
    }

    /// The size of the image in hand.
    pub(crate) fn held_size(&self) -> Option<UVec2> {
        Some(self.destination()?.attachment.framebuffer.size)
    }

    pub(crate) fn destination(&self) -> Option<Destination<'_>> {
        let held = self.held?;
        let swapchain = self.swapchain.as_ref()?;
        let image = &swapchain.images[held.index as usize];
        Some(Destination {
            attachment: Attachment {
                render_passes: &swapchain.render_passes,
                framebuffer: &image.framebuffer,
            },
            image: image.raw,
            acquired: held.acquired,
            drawn: image.drawn.raw(),
        })
    }

    pub(crate) fn fits(&self, window_size: UVec2) -> bool {
        self.swapchain.is_some()
            && self.window_size == window_size
            && matches!(self.fit, Fit::Good | Fit::Tolerated)
    }

    /// Makes a swapchain for a window of this size. Returns false, and changes nothing, while it
    /// has no area.
    pub(crate) fn rebuild(
        &mut self,
        window_size: UVec2,
        graphics: &mut Queue,
        patience: &Patience,
    ) -> Result<bool> {
        puffin::profile_function!();
        let offer = self.surface.offer(&self.device.adapter)?;
        let Some(plan) = plan(&offer, self.wishes, window_size)? else {
            return Ok(false);
        };
        if self.swapchain.is_some() {
            // A bounded device-idle. Core Vulkan has no other way to know that the old presents are
            // over.
            graphics.wait_idle(patience)?;
            if let Some(own) = &mut self.own_queue {
                own.wait_idle(patience)?;
            }
            graphics.collect_retired();
        }
        self.replace_swapchain(plan, graphics)?;
        self.window_size = window_size;
        self.fit = match self.fit {
            Fit::Suboptimal => Fit::Tolerated,
            _ => Fit::Good,
        };
        Ok(true)
    }

    fn replace_swapchain(&mut self, plan: Plan, graphics: &mut Queue) -> Result<()> {
        let render_passes = match &self.swapchain {
            Some(old) if old.plan.format == plan.format => old.render_passes.clone(),
            _ => {
                let final_layout = vk::ImageLayout::PRESENT_SRC_KHR;
                Arc::new(RenderPasses::new(&self.device, plan.format, final_layout)?)
            }
        };
        self.clock.leave_swapchain();
        if self.device.adapter.is_layered() {
            // MoltenVK has been known to shrink the new one to a pixel if the old has presents
            // outstanding, so it is given none.
            self.swapchain = None;
        }
        let old = self.swapchain.take();
        // SAFETY: the plan is for this surface, and any other swapchain of it is retired.
        let raw = unsafe { create_raw(&self.device, &self.surface, &plan, old.as_ref()) };
        if let Some(old) = old {
            graphics.retire(old);
        }
        let surface = self.surface.clone();
        let new = self
            .swapchain
            .insert(Swapchain::new(raw?, plan, render_passes, surface)?);
        // SAFETY: the two places that retire a swapchain, here and in `release_window`, leave it
        // first.
        unsafe {
            self.clock
                .follow_swapchain(&new.raw, self.surface.clone(), plan.mode)
        };
        Ok(())
    }

    pub(crate) fn display_clock(&self) -> Option<DisplayClock> {
        self.clock.kind()
    }

    pub(crate) fn take_sighting(&mut self) -> Option<Sighting> {
        self.clock.take(&self.swapchain.as_ref()?.raw)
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
        const DOING: &str = "acquiring an image";
        let swapchain = self.swapchain.as_ref().ok_or(Error::OutOfDate(DOING))?;
        // SAFETY: the claim shows that the semaphore's last wait is over, and the swapchain is not
        // retired.
        let answer = unsafe { sync::acquire(&swapchain.raw, acquired, patience) };
        if matches!(answer, Err(Error::OutOfDate(_))) {
            self.fit = Fit::Unusable;
        }
        let image = answer?;
        if image.index as usize >= swapchain.images.len() {
            return Err(Error::Driver {
                doing: DOING,
                answer: format!("the index {}", image.index),
            });
        }
        if image.is_suboptimal && self.fit == Fit::Good {
            self.fit = Fit::Suboptimal;
        }
        self.held = Some(Held {
            index: image.index,
            acquired,
            is_suboptimal: image.is_suboptimal,
        });
        Ok(())
    }

    /// Presents the image in hand.
    ///
    /// # Safety
    /// Work that draws to its [`Destination`] has been submitted to `graphics`, and `frame` is
    /// higher than at any present that succeeded.
    pub(crate) unsafe fn present(&mut self, frame: u64, graphics: &mut Queue) -> Result<()> {
        let (Some(held), Some(swapchain)) = (self.held.take(), &self.swapchain) else {
            return Ok(());
        };
        let queue = self.own_queue.as_mut().unwrap_or(graphics);
        self.clock.before_present(frame);
        // SAFETY: the caller's promise; the image was acquired, and a failed present is a
        // swapchain's last.
        let answer = unsafe { swapchain.present(held.index, frame, queue) };
        if answer.is_err() {
            // The image may still be ours and its semaphore signalled. A new swapchain clears up
            // both.
            self.fit = Fit::Unusable;
        }
        let is_suboptimal = answer.doing("presenting a frame")?;
        self.clock.after_present(frame);
        self.fit = match self.fit {
            Fit::Good if is_suboptimal => Fit::Suboptimal,
            Fit::Tolerated if !is_suboptimal && !held.is_suboptimal => Fit::Good,
            unchanged => unchanged,
        };
        Ok(())
    }

    /// The semaphore of an image that will now never be drawn. It must be waited on before it is
    /// destroyed.
    pub(crate) fn give_up_image(&mut self) -> Option<vk::Semaphore> {
        self.held.take().map(|held| held.acquired)
    }

    /// Frees the window for another device, even though this one may never finish with its
    /// swapchain. Nothing can be presented after this.
    ///
    /// A window allows one swapchain that is not retired. Replacing ours retires it, and the unused
    /// replacement can be destroyed at once.
    pub(crate) fn release_window(&mut self, window_size: UVec2) {
        self.clock.leave_swapchain();
        if let Some(old) = &self.swapchain
            && let Some(offer) = self.last_offer()
            && let Ok(Some(plan)) = plan(&offer, self.wishes, window_size)
        {
            // SAFETY: the plan is for this surface, and any other swapchain of it is retired.
            let _unused = unsafe { create_raw(&self.device, &self.surface, &plan, Some(old)) };
        }
    }

    /// A passing lack of memory is waited out. A lost surface has no offer, but holds no window.
    fn last_offer(&self) -> Option<Offer> {
        for _ in 0..LAST_OFFER_ATTEMPTS {
            match self.surface.offer(&self.device.adapter) {
                Err(Error::OutOfMemory(_)) => {}
                answer => return answer.ok(),
            }
        }
        None
    }
}
