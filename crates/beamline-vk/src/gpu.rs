//! One device and everything on it, and a frame's way through them. Recovery replaces all of it at
//! once.

use crate::device::instance::Instance;
use crate::device::logical::Device;
use crate::device::owned::Retired;
use crate::error::{Doing, Result};
use crate::frame::readback::{Readbacks, record_copy};
use crate::frame::residents::Residents;
use crate::frame::slot::{Placement, Slot};
use crate::passes::{Frame, Passes};
use crate::present::surface::Surface;
use crate::present::swapchain::Presenter;
use crate::stats::timed;
use crate::sync::{Patience, Queue, Submission, drain_for_shutdown};
use crate::{
    Capture, Config, DeviceInfo, Error, FrameStats, Quality, SyncPoint, WindowTarget,
    device::adapter,
};
use ash::vk;
use beamline_draw::DrawList;
use glam::UVec2;
use std::mem::ManuallyDrop;
use std::sync::atomic::Ordering;
use std::sync::{Arc, mpsc};
use std::time::Duration;

/// Once anything has been submitted, this must end through [`Gpu::shut_down`].
pub(crate) struct Gpu {
    slots: Vec<Slot>,
    next_slot: usize,
    retired: Retired,
    residents: Residents,
    readbacks: Readbacks,
    presenter: Option<Presenter>,
    passes: Passes,
    queue: Queue,
    patience: Patience,
    device: Arc<Device>,
}

/// What to do with a frame.
#[derive(Clone, Copy)]
pub(crate) struct Order {
    pub(crate) quality: Quality,
    /// Present it, if an image is in hand.
    pub(crate) show: bool,
    pub(crate) capture: bool,
}

impl Gpu {
    pub(crate) fn new(
        config: &Config,
        patience: &Patience,
        window: Option<&WindowTarget>,
        size: UVec2,
    ) -> Result<Self> {
        puffin::profile_function!();
        let instance = Instance::new(config, window)?;
        let surface = window
            .map(|window| Surface::new(&instance, window))
            .transpose()?;
        adapter::first_usable(
            &instance,
            surface.as_deref(),
            config.gpu.as_deref(),
            |mut adapter| {
                adapter.draws_lines &= !config.quads_only;
                let device = Device::new(&instance, adapter)?;
                let passes = Passes::new(&device)?;
                let slots = (0..config.frames_in_flight as usize)
                    .map(|_| Slot::new(&device, &passes.layouts));
                let presenter = surface
                    .clone()
                    .map(|surface| Presenter::new(&device, surface, config.present_mode));
                let mut gpu = Self {
                    slots: slots.collect::<Result<_>>()?,
                    next_slot: 0,
                    retired: Retired::default(),
                    residents: Residents::default(),
                    readbacks: Readbacks::default(),
                    presenter: presenter.transpose()?,
                    passes,
                    queue: Queue::new(&device, device.adapter.graphics_family)?,
                    patience: patience.clone(),
                    device,
                };
                // Some GPUs claim that they can present, and fail only here.
                if let Some(presenter) = &mut gpu.presenter {
                    presenter.rebuild(
                        size,
                        &gpu.passes.layouts,
                        &mut gpu.queue,
                        &mut gpu.retired,
                        patience,
                    )?;
                }
                Ok(gpu)
            },
        )
    }

    pub(crate) fn info(&self) -> DeviceInfo {
        let swapchain = self.presenter.as_ref().and_then(Presenter::describe);
        DeviceInfo {
            name: self.device.adapter.name.clone(),
            is_software: self.device.adapter.properties.device_type == vk::PhysicalDeviceType::CPU,
            uses_timeline: self.device.timelines.is_some(),
            present_mode: swapchain.map(|(mode, _)| mode),
            images: swapchain.map_or(0, |(_, images)| images),
        }
    }

    /// Does all of a frame's waiting. Returns the size to draw at, or `None` if the window has no
    /// area.
    pub(crate) fn begin(
        &mut self,
        window: UVec2,
        low_latency: bool,
        stats: &mut FrameStats,
    ) -> Result<Option<UVec2>> {
        let slot = self.slots[self.next_slot].claim(&mut self.queue, &self.patience, stats)?;
        let Some(presenter) = &mut self.presenter else {
            return Ok(Some(window));
        };
        if presenter.held_size().is_none() {
            if !presenter.fits(window) {
                if !presenter.rebuild(
                    window,
                    &self.passes.layouts,
                    &mut self.queue,
                    &mut self.retired,
                    &self.patience,
                )? {
                    return Ok(None);
                }
                stats.events.swapchain_rebuilds += 1;
            }
            stats.waited_for_present = timed!(
                stats.acquire,
                presenter.wait_for_display(low_latency, &self.patience)
            )?;
            // SAFETY: no image is held, and the slot was claimed above.
            timed!(stats.acquire, unsafe {
                presenter.acquire(slot.acquired.raw(), &self.patience)
            })?;
        }
        Ok(presenter.held_size())
    }

    /// Uploads, records, submits and presents. After a failure before the submit, the same call can
    /// be made again.
    pub(crate) fn draw(
        &mut self,
        list: &DrawList,
        order: Order,
        stats: &mut FrameStats,
    ) -> Result<(SyncPoint, Option<Capture>)> {
        let Self {
            device,
            queue,
            retired,
            passes,
            residents,
            ..
        } = self;
        let size = list.size();
        let held = self.presenter.as_ref().and_then(Presenter::destination);
        let is_holding = held.is_some();
        let destination = held.filter(|_| order.show);
        if size.min_element() == 0
            || destination
                .as_ref()
                .is_some_and(|to| to.framebuffer.size != size)
        {
            return Err(Error::WrongSize);
        }
        let slot = self.slots[self.next_slot].claim(queue, &self.patience, stats)?;
        retired.collect(queue);

        let is_offscreen = order.capture || destination.is_none();
        let frame = Frame {
            list,
            quality: order.quality,
            window: destination.as_ref(),
            is_offscreen,
        };
        passes.prepare(&frame, queue, retired)?;
        let readback = order
            .capture
            .then(|| self.readbacks.take(device, size, queue, retired))
            .transpose()?;
        let placement = Placement::of(list)?;
        let commands = slot.commands.begin()?;
        timed!(stats.upload, {
            let bytes = placement.texels + residents.follow(list, passes, queue, retired)?;
            stats.events.buffer_growths +=
                u32::from(
                    slot.upload
                        .reserve(bytes, &passes.layouts, queue, retired)?,
                );
            stats.uploaded = bytes as u64;
            slot.upload.write(list, placement);
            // SAFETY: recording has just begun, and room was reserved above.
            unsafe {
                residents.upload(
                    list,
                    device,
                    commands,
                    &mut slot.upload.buffer,
                    placement.texels,
                )
            };
        });

        // SAFETY: the commands are recording, and the passes were prepared for this frame.
        timed!(stats.record, unsafe {
            stats.draws = passes.record(commands, &frame, residents, slot, placement)?;
            if let Some((buffer, image)) = readback.as_ref().zip(passes.offscreen_image()) {
                record_copy(device, commands, image, size, buffer);
            }
            device
                .end_command_buffer(commands)
                .doing("recording a frame")?;
        });

        let submission = Submission {
            commands: Some(commands),
            wait: destination.as_ref().map(|to| to.acquired),
            signal: destination.as_ref().map(|to| to.drawn),
        };
        // SAFETY: all that the commands use is kept by the slot or goes through `retired`. The
        // image was acquired with one semaphore, which shows that its last present is done with the
        // other.
        let point = timed!(stats.submit, unsafe { queue.submit(submission) })?;
        self.slots[self.next_slot].lend(&point, stats.frame);
        residents.mark_uploaded(list);
        passes.submitted(&frame);
        // An image that stays in hand keeps the slot whose semaphore it was acquired with.
        if order.show || !is_holding {
            self.next_slot = (self.next_slot + 1) % self.slots.len();
        }
        if let Some(presenter) = self.presenter.as_mut().filter(|_| order.show) {
            // SAFETY: the frame was submitted above.
            timed!(stats.present, unsafe { presenter.present(queue) })?;
        }
        let capture = readback.map(|buffer| Capture {
            buffer,
            size,
            timeline: queue.timeline.clone(),
            serial: point.serial,
        });
        Ok((point, capture))
    }

    #[track_caller]
    pub(crate) fn wait(&mut self, point: &SyncPoint) -> Result<()> {
        self.queue.wait(point.serial, &self.patience)
    }

    /// Lets another device use the window while this one is wedged.
    pub(crate) fn release_window(&mut self, window: UVec2) {
        if let Some(presenter) = &mut self.presenter {
            presenter.release_window(window);
        }
    }

    /// Drains and destroys everything on a thread of its own, and waits up to `limit` for that. If
    /// the driver hangs, the thread is left behind with the device.
    pub(crate) fn shut_down(self, limit: Duration) {
        let (done, finished) = mpsc::channel();
        // Whatever goes wrong, leaking is safe, and destroying what may be in use is not.
        let mut gpu = ManuallyDrop::new(self);
        let device = Arc::downgrade(&gpu.device);
        let work = move || {
            if let Some(acquired) = gpu.presenter.as_mut().and_then(Presenter::give_up_image) {
                // SAFETY: the semaphore has a signal coming from its acquire. A failure leaves
                // nothing to undo.
                let _ = unsafe {
                    gpu.queue.submit(Submission {
                        wait: Some(acquired),
                        ..Submission::default()
                    })
                };
            }
            drain_for_shutdown(&mut gpu.queue);
            gpu.device.is_gone.store(true, Ordering::Release);
            drop(ManuallyDrop::into_inner(gpu));
            let _ = done.send(());
        };
        let started = std::thread::Builder::new()
            .name("gpu shutdown".to_owned())
            .spawn(work);
        if started.is_err() || finished.recv_timeout(limit).is_err() {
            log::warn!(
                "the graphics driver did not let go of its device within {limit:?}; leaving it behind"
            );
            if let Some(device) = device.upgrade() {
                device.is_gone.store(true, Ordering::Release);
            }
        }
    }
}
