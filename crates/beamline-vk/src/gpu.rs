//! One device and everything on it, and a frame's way through them. Recovery replaces all of it at
//! once.
//!
//! [`Gpu::begin`] does the waiting: for a slot, and for a swapchain image.
//! [`Gpu::draw`] then prepares, uploads, records, submits and presents. Nothing counts as done
//! until the submit succeeds, so a frame that fails before it can simply be drawn again.

use crate::config::{Config, DisplayClock, Painting};
use crate::device::{Adapter, Choice, Device, Instance, PresentSupport, first_usable};
use crate::encoder::{Encoder, Readback};
use crate::error::{Error, Result};
use crate::frame::{Capture, Offscreen, PaintedFrame, Pixels, Readbacks, Slot, record_painted};
use crate::memory::check_size;
use crate::passes::Job;
use crate::present::{
    Destination, Presenter, Surface, WindowTarget, Wishes, choose_clock, is_bgra,
};
use crate::stats::{DeviceInfo, FrameStats, GpuTimes, Sighting, timed};
use crate::sync::{Patience, Queue, Submission, SyncPoint};
use ash::vk;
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
    /// Whether the caller would rather paint frames itself.
    wants_painting: bool,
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
            if !gpu.is_painted() {
                let window = gpu.presenter.as_ref().and_then(Presenter::render_passes);
                gpu.encoder.make_passes(window)?;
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
            wants_painting: match config.painting {
                Painting::Never => false,
                Painting::OnSoftware => device.adapter.is_software(),
                Painting::Always => true,
            },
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
        let wishes = Wishes {
            mode: config.present_mode,
            takes_pixels: self.wants_painting,
        };
        let mut presenter = Presenter::new(&self.device, surface, wishes, clock)?;
        presenter.rebuild(window_size, &mut self.queue, &self.patience)?;
        self.presenter = Some(presenter);
        Ok(())
    }

    pub(crate) fn is_painted(&self) -> bool {
        self.presenter
            .as_ref()
            .map_or(self.wants_painting, Presenter::takes_pixels)
    }

    pub(crate) fn info(&self) -> DeviceInfo {
        let presenter = self.presenter.as_ref();
        DeviceInfo {
            name: self.device.adapter.name.clone(),
            is_software: self.device.adapter.is_software(),
            is_painted: self.is_painted(),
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
        let so_far = GpuTimes::new(stats.frame, Default::default());
        self.finish(&drawn.point, so_far, order.show, stats)?;
        Ok(drawn)
    }

    /// Readies the next slot's buffer for a picture of this size.
    pub(crate) fn make_room_for_pixels(
        &mut self,
        size: UVec2,
        stats: &mut FrameStats,
    ) -> Result<()> {
        self.check_fit(size, true)?;
        check_size(&self.device, size)?;
        let queue = &mut self.queue;
        let slot = self.slots[self.next_slot].claim(queue, &self.patience, stats)?;
        let bytes = size.x as usize * size.y as usize * size_of::<[u8; 4]>();
        slot.upload
            .reserve(bytes, &self.encoder.set_layouts, queue, stats)
    }

    /// That buffer, if room has just been made in it and the window can take it.
    pub(crate) fn pixels(&mut self, size: UVec2, stats: &mut FrameStats) -> Option<Pixels<'_>> {
        if !self.is_painted() {
            return None;
        }
        let window = self.presenter.as_ref().and_then(Presenter::render_passes);
        let slot = self.slots[self.next_slot]
            .claim(&mut self.queue, &self.patience, stats)
            .ok()?;
        let (pixels, _) = slot.upload.buffer.bytes_mut().as_chunks_mut();
        Some(Pixels {
            pixels: pixels.get_mut(..size.x as usize * size.y as usize)?,
            is_bgra: window.is_some_and(|window| is_bgra(window.format)),
        })
    }

    /// Submits the copy of those pixels to the image in hand, and presents it.
    pub(crate) fn show_painted(
        &mut self,
        frame: PaintedFrame,
        stats: &mut FrameStats,
    ) -> Result<SyncPoint> {
        if !self.is_painted() {
            return Err(Error::WrongSize);
        }
        self.make_room_for_pixels(frame.size, stats)?;
        let queue = &mut self.queue;
        let slot = self.slots[self.next_slot].claim(queue, &self.patience, stats)?;
        queue.collect_retired();
        let destination = self.presenter.as_ref().and_then(Presenter::destination);
        let (image, layout) = match destination {
            Some(destination) => (destination.image, vk::ImageLayout::PRESENT_SRC_KHR),
            None => {
                let offscreen =
                    Offscreen::fit(&mut self.offscreen, &self.device, frame.size, queue)?;
                (offscreen.image(), vk::ImageLayout::TRANSFER_SRC_OPTIMAL)
            }
        };
        // SAFETY: the buffer has room, and the image has the frame's size and takes pixels; all
        // three were checked above.
        let commands = timed!(stats.record, unsafe {
            record_painted(&self.device, slot, frame, image, layout)
        })?;
        // SAFETY: as for a list.
        let point = timed!(stats.submit, unsafe {
            queue.submit(submission(commands, destination))
        })?;
        self.finish(&point, GpuTimes::new(stats.frame, frame.times), true, stats)?;
        Ok(point)
    }

    /// Hands the slot of a frame that has been submitted to the GPU, and presents if that is
    /// wanted.
    fn finish(
        &mut self,
        point: &SyncPoint,
        so_far: GpuTimes,
        show: bool,
        stats: &mut FrameStats,
    ) -> Result<()> {
        self.slots[self.next_slot].lend(point, so_far);
        // An image that stays in hand keeps the slot whose semaphore it was acquired with.
        let stays_in_hand = !show && self.held_size().is_some();
        if !stays_in_hand {
            self.next_slot = (self.next_slot + 1) % self.slots.len();
        }
        if show && let Some(presenter) = &mut self.presenter {
            timed!(stats.present, {
                // SAFETY: the frame has been submitted, and its number goes up once it is
                // presented.
                unsafe { presenter.present(stats.frame, &mut self.queue) }
            })?;
        }
        Ok(())
    }

    fn check_fit(&self, size: UVec2, show: bool) -> Result<()> {
        let misfits = show && self.held_size().is_some_and(|held| held != size);
        if size.min_element() == 0 || misfits {
            return Err(Error::WrongSize);
        }
        Ok(())
    }

    pub(crate) fn swapchain_size(&self) -> Option<UVec2> {
        self.presenter.as_ref()?.size()
    }

    fn held_size(&self) -> Option<UVec2> {
        self.presenter.as_ref()?.held_size()
    }

    fn submit(&mut self, list: &DrawList, order: Order, stats: &mut FrameStats) -> Result<Drawn> {
        let size = list.size();
        self.check_fit(size, order.show)?;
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
            offscreen = Some(Offscreen::fit(&mut self.offscreen, device, size, queue)?);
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

        let commands = self.encoder.encode(&job, readback, slot, queue, stats)?;
        let submission = submission(commands, destination);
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
            gpu.encoder.save_pipelines();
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

fn submission(commands: vk::CommandBuffer, destination: Option<Destination>) -> Submission {
    Submission {
        commands: Some(commands),
        wait: destination.map(|destination| destination.acquired),
        signal: destination.map(|destination| destination.drawn),
    }
}
