//! One device and everything on it, and a frame's way through them. Recovery replaces all of it at
//! once.
//!
//! [`Gpu::begin`] does the waiting: for a slot, and for a swapchain image.
//! [`Gpu::draw`] then prepares, uploads, records, submits and presents. Nothing counts as done
//! until the submit succeeds, so a frame that fails before it can simply be drawn again.

use crate::config::{Config, DisplayClock};
use crate::device::{Adapter, Choice, Device, Instance, PresentSupport, first_usable};
use crate::encoder::{Encoder, Readback};
use crate::error::{Error, Result};
use crate::frame::{Capture, Offscreen, Readbacks, Slot};
use crate::passes::Job;
use crate::present::{Presenter, Surface, WindowTarget, choose_clock};
use crate::stats::{DeviceInfo, FrameStats, Sighting, timed};
use crate::sync::{Patience, Queue, Submission, SyncPoint};
use beamline_draw::raw::Plan;
use beamline_draw::{DrawList, Quality};
use glam::UVec2;
use std::mem::ManuallyDrop;
use std::sync::{Arc, mpsc};
use std::time::Duration;

/// Once anything has been submitted, this must end through [`Gpu::shut_down`].
pub(crate) struct Gpu {
    slots: Vec<Slot>,
    next_slot: usize,
    queue: Queue,
    encoder: Encoder,
    readbacks: Readbacks,
    offscreen: Option<Offscreen>,
    presenter: Option<Presenter>,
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

/// A frame that has been submitted.
pub(crate) struct Drawn {
    pub(crate) point: SyncPoint,
    pub(crate) capture: Option<Capture>,
}

impl Gpu {
    /// Opens the best GPU that works.
    pub(crate) fn new(
        config: &Config,
        choice: Choice,
        patience: &Patience,
        window: Option<&WindowTarget>,
        window_size: UVec2,
    ) -> Result<Self> {
        puffin::profile_function!();
        let display = window.map(WindowTarget::display);
        let instance = Instance::new(config.validation.as_ref(), display)?;
        let surface = match window {
            Some(window) => Some(Surface::new(&instance, window)?),
            None => None,
        };
        let support = surface
            .as_deref()
            .map(|surface| surface as &dyn PresentSupport);
        first_usable(&instance, support, choice, |mut adapter| {
            let clock = match window {
                Some(window) => choose_clock(config.display_clock, &mut adapter, window.handles()),
                None => DisplayClock::Off,
            };
            let mut gpu = Self::on_adapter(&instance, adapter, config, patience)?;
            if let Some(surface) = &surface {
                // Some GPUs claim that they can present, and fail only here.
                gpu.add_window(surface.clone(), clock, config, window_size)?;
            }
            Ok(gpu)
        })
    }

    fn on_adapter(
        instance: &Arc<Instance>,
        adapter: Adapter,
        config: &Config,
        patience: &Patience,
    ) -> Result<Self> {
        let device = Device::new(instance, adapter)?;
        let encoder = Encoder::new(&device, config)?;
        let mut slots = Vec::new();
        for _ in 0..config.frames_in_flight as usize {
            slots.push(Slot::new(&encoder.set_layouts)?);
        }
        Ok(Self {
            slots,
            next_slot: 0,
            queue: Queue::new(&device, device.adapter.families.graphics)?,
            encoder,
            readbacks: Readbacks::default(),
            offscreen: None,
            presenter: None,
            patience: patience.clone(),
            device,
        })
    }

    fn add_window(
        &mut self,
        surface: Arc<Surface>,
        clock: DisplayClock,
        config: &Config,
        window_size: UVec2,
    ) -> Result<()> {
        let mut presenter = Presenter::new(&self.device, surface, config.present_mode, clock)?;
        presenter.rebuild(window_size, &mut self.queue, &self.patience)?;
        if let Some(render_passes) = presenter.render_passes() {
            let passes = &mut self.encoder.passes;
            if config.builds_ahead {
                passes.build_ahead(render_passes)?;
            } else {
                passes.prepare_output(render_passes)?;
            }
        }
        self.presenter = Some(presenter);
        Ok(())
    }

    pub(crate) fn info(&self) -> DeviceInfo {
        let presenter = self.presenter.as_ref();
        DeviceInfo {
            name: self.device.adapter.name.clone(),
            is_software: self.device.adapter.is_software(),
            uses_timeline: self.device.timelines.is_some(),
            present_mode: presenter.and_then(Presenter::mode),
            images: presenter.and_then(Presenter::image_count).unwrap_or(0),
            display_clock: presenter.and_then(Presenter::display_clock),
        }
    }

    pub(crate) fn take_sighting(&mut self) -> Option<Sighting> {
        self.presenter.as_mut()?.take_sighting()
    }

    /// Does all of a frame's waiting. Returns the size to draw at, or `None` if the window has no
    /// area.
    pub(crate) fn begin(
        &mut self,
        window_size: UVec2,
        stats: &mut FrameStats,
    ) -> Result<Option<UVec2>> {
        let queue = &mut self.queue;
        let patience = &self.patience;
        let slot = self.slots[self.next_slot].claim(queue, patience, stats)?;
        let Some(presenter) = &mut self.presenter else {
            return Ok(Some(window_size));
        };
        if let Some(size) = presenter.held_size() {
            return Ok(Some(size));
        }
        if !presenter.fits(window_size) {
            let has_area = presenter.rebuild(window_size, queue, patience)?;
            if !has_area {
                return Ok(None);
            }
            stats.events.swapchain_rebuilds += 1;
        }
        timed!(stats.acquire, {
            // SAFETY: no image is held, and the slot was claimed above.
            unsafe { presenter.acquire(slot.acquired.raw(), patience) }
        })?;
        Ok(presenter.held_size())
    }

    /// Uploads, records, submits and presents. After a failure before the submit, the same call can
    /// be made again.
    pub(crate) fn draw(
        &mut self,
        list: &DrawList,
        order: Order,
        stats: &mut FrameStats,
    ) -> Result<Drawn> {
        let drawn = self.submit(list, order, stats)?;
        self.slots[self.next_slot].lend(&drawn.point, stats.frame);
        // An image that stays in hand keeps the slot whose semaphore it was acquired with.
        let stays_in_hand = !order.show && self.held_size().is_some();
        if !stays_in_hand {
            self.next_slot = (self.next_slot + 1) % self.slots.len();
        }
        if order.show
            && let Some(presenter) = &mut self.presenter
        {
            timed!(stats.present, {
                // SAFETY: the frame was submitted above, and its number goes up once it is
                // presented.
                unsafe { presenter.present(stats.frame, &mut self.queue) }
            })?;
        }
        Ok(drawn)
    }

    pub(crate) fn swapchain_size(&self) -> Option<UVec2> {
        self.presenter.as_ref()?.size()
    }

    fn held_size(&self) -> Option<UVec2> {
        self.presenter.as_ref()?.held_size()
    }

    fn submit(&mut self, list: &DrawList, order: Order, stats: &mut FrameStats) -> Result<Drawn> {
        let size = list.size();
        let misfits = order.show && self.held_size().is_some_and(|held| held != size);
        if size.min_element() == 0 || misfits {
            return Err(Error::WrongSize);
        }
        let device = &self.device;
        let queue = &mut self.queue;
        let slot = self.slots[self.next_slot].claim(queue, &self.patience, stats)?;
        queue.collect_retired();

        let destination = match &self.presenter {
            Some(presenter) if order.show => presenter.destination(),
            _ => None,
        };
        let mut offscreen = None;
        if order.capture || destination.is_none() {
            Offscreen::fit(&mut self.offscreen, device, size, queue)?;
            offscreen = self.offscreen.as_ref();
        }
        let job = Job {
            list,
            quality: order.quality,
            plan: Plan::new(list, order.quality),
            window: destination.map(|destination| destination.attachment),
            offscreen: offscreen.map(Offscreen::attachment),
        };
        let mut buffer = None;
        if order.capture {
            buffer = Some(self.readbacks.take(device, size, queue)?);
        }
        let readback = offscreen
            .zip(buffer.as_deref())
            .map(|(from, to)| Readback { from, to });

        let submission = Submission {
            commands: Some(self.encoder.encode(&job, readback, slot, queue, stats)?),
            wait: destination.map(|destination| destination.acquired),
            signal: destination.map(|destination| destination.drawn),
        };
        // SAFETY: all that the commands use is kept by the slot or is retired to the queue. The
        // image was acquired with one semaphore, which shows that its last present is done with the
        // other.
        let point = timed!(stats.submit, unsafe { queue.submit(submission) })?;
        self.encoder.submitted(&job);
        let capture = buffer.map(|buffer| Capture {
            buffer,
            size,
            timeline: queue.timeline.clone(),
            serial: point.serial,
        });
        Ok(Drawn { point, capture })
    }

    #[track_caller]
    pub(crate) fn wait(&mut self, point: &SyncPoint) -> Result<()> {
        self.queue.wait(point.serial, &self.patience)
    }

    /// Lets another device use the window while this one is wedged.
    pub(crate) fn release_window(&mut self, window_size: UVec2) {
        if let Some(presenter) = &mut self.presenter {
            presenter.release_window(window_size);
        }
    }

    /// Drains and destroys everything on a thread of its own, and waits up to `limit` for that. If
    /// the driver hangs, the thread is left behind with the device.
    pub(crate) fn shut_down(self, limit: Duration) {
        let device = Arc::downgrade(&self.device);
        let (done, finished) = mpsc::channel();
        // Whatever goes wrong, leaking is safe, and destroying what may be in use is not.
        let mut gpu = ManuallyDrop::new(self);
        let thread = std::thread::Builder::new().name("gpu shutdown".to_owned());
        let started = thread.spawn(move || {
            gpu.drain();
            // A game's own shaders were compiled after the device opened.
            gpu.encoder.passes.save_pipelines();
            drop(ManuallyDrop::into_inner(gpu));
            // Nobody is listening if this took too long.
            let _ = done.send(());
        });
        if started.is_err() || finished.recv_timeout(limit).is_err() {
            log::warn!(
                "the graphics driver did not let go of its device within {limit:?}; leaving it \
                behind"
            );
            if let Some(device) = device.upgrade() {
                device.mark_gone();
            }
        }
    }

    /// Waits with no limit until nothing is in use.
    fn drain(&mut self) {
        let queue = &mut self.queue;
        if let Some(acquired) = self.presenter.as_mut().and_then(Presenter::give_up_image) {
            let submission = Submission {
                wait: Some(acquired),
                ..Submission::default()
            };
            // SAFETY: the semaphore has a signal coming from its acquire. A failure leaves nothing
            // to undo.
            let _ = unsafe { queue.submit(submission) };
        }
        // SAFETY: all the device's queues are in `self`.
        unsafe { queue.drain_for_shutdown() };
        self.device.mark_gone();
    }
}
