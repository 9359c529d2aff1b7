//! The faulty driver's devices and queues.

use super::Fault::{self, DeviceLost, DroppedSignal, OutOfMemory, WedgedDevice};
use super::hooks::{self, NO_MEMORY};
use super::{due, hang, state};
use ash::vk::{self, Handle};
use std::collections::BTreeMap;
use std::time::Duration;

const LOST: vk::Result = vk::Result::ERROR_DEVICE_LOST;

#[derive(Default)]
pub(super) struct DeviceState {
    pub(super) raw: vk::Device,
    /// The one real queue. A made-up present queue is this handle plus one.
    queue: vk::Queue,
    is_lost: bool,
    /// The number of healings when it wedged.
    wedged: Option<u64>,
    held_back: Vec<Batch>,
    /// Each submitted signal, and whether the renderer may see it. The validation layer beneath
    /// sees them all.
    signals: BTreeMap<Signal, bool>,
}

/// A timeline semaphore and its value, or a fence and 0.
pub(super) type Signal = (u64, u64);

/// A submission that can be kept for later.
#[derive(Default)]
pub(super) struct Batch {
    waits: Vec<vk::Semaphore>,
    stages: Vec<vk::PipelineStageFlags>,
    commands: Vec<vk::CommandBuffer>,
    /// The timeline semaphore comes first, if there is a value for it.
    signals: Vec<vk::Semaphore>,
    value: Option<u64>,
    fence: vk::Fence,
}

impl Batch {
    fn signal(&self) -> Signal {
        self.value.map_or((self.fence.as_raw(), 0), |value| {
            (self.signals[0].as_raw(), value)
        })
    }

    pub(super) fn signalling(semaphore: vk::Semaphore) -> Self {
        Self {
            signals: vec![semaphore],
            ..Self::default()
        }
    }

    pub(super) unsafe fn send(&self, device: vk::Device) -> Result<(), vk::Result> {
        let mut info = vk::SubmitInfo::default()
            .wait_semaphores(&self.waits)
            .wait_dst_stage_mask(&self.stages)
            .command_buffers(&self.commands)
            .signal_semaphores(&self.signals);
        let values = [self.value.unwrap_or(0), 0];
        let mut values = vk::TimelineSemaphoreSubmitInfo::default()
            .signal_semaphore_values(&values[..self.signals.len()]);
        if self.value.is_some() {
            info = info.push_next(&mut values);
        }
        // SAFETY: the batch is one that the renderer submitted.
        unsafe {
            hooks::vkQueueSubmit::real(with(device, |state| state.queue), 1, &info, self.fence)
                .result()
        }
    }
}

fn with<T>(device: vk::Device, work: impl FnOnce(&mut DeviceState) -> T) -> T {
    match state().devices.iter_mut().find(|known| known.raw == device) {
        Some(known) => work(known),
        None => panic!("a device outlived its `Driver`"),
    }
}

/// The device of a queue, its real queue, and whether this one was the made-up present queue.
pub(super) fn owner(queue: vk::Queue) -> (vk::Device, vk::Queue, bool) {
    let real = vk::Queue::from_raw(queue.as_raw() & !1);
    let device = state()
        .devices
        .iter()
        .find(|known| known.queue == real)
        .map(|known| known.raw);
    (device.unwrap_or_default(), real, real != queue)
}

pub(super) unsafe fn families(
    gpu: vk::PhysicalDevice,
    count: &mut u32,
    list: *mut vk::QueueFamilyProperties,
) {
    let quirks = state().quirks.clone();
    let mut first = vk::QueueFamilyProperties::default();
    // SAFETY: there is room for the one family asked for. On every known device the first can draw.
    unsafe { hooks::vkGetPhysicalDeviceQueueFamilyProperties::real(gpu, &mut 1, &mut first) };
    if quirks.no_timestamps {
        first.timestamp_valid_bits = 0;
    }
    *count = 1 + u32::from(quirks.separate_present);
    if !list.is_null() {
        // SAFETY: the caller made room for the count that it was given before.
        unsafe {
            list.copy_from(
                [first, first.queue_flags(vk::QueueFlags::TRANSFER)].as_ptr(),
                *count as usize,
            )
        };
    }
}

pub(super) fn create_device(
    mut info: vk::DeviceCreateInfo,
    create: impl FnOnce(&vk::DeviceCreateInfo) -> Result<vk::Device, vk::Result>,
) -> vk::Result {
    let asked = std::mem::replace(&mut info.queue_create_info_count, 1);
    // The real driver knows nothing of waiting for presents. The renderer asks for that last, and
    // chains it first.
    if state().quirks.present_wait.is_some() && info.enabled_extension_count > 2 {
        info.enabled_extension_count -= 2;
        // SAFETY: both feature structs are in the chain.
        info.p_next = unsafe {
            (*(*info.p_next.cast::<vk::BaseInStructure>()).p_next)
                .p_next
                .cast()
        };
    }
    let raw = match create(&info) {
        Ok(raw) => raw,
        Err(code) => return code,
    };
    let mut state = state();
    if asked != 1 + u32::from(state.quirks.separate_present) {
        state
            .complaints
            .push(format!("asked for {asked} queue families"));
    }
    state.devices.push(DeviceState {
        raw,
        ..DeviceState::default()
    });
    vk::Result::SUCCESS
}

pub(super) unsafe fn get(device: vk::Device, family: u32, index: u32) -> vk::Queue {
    let mut queue = vk::Queue::null();
    // SAFETY: the device was created with family 0.
    unsafe { hooks::vkGetDeviceQueue::real(device, 0, index, &mut queue) };
    with(device, |state| state.queue = queue);
    vk::Queue::from_raw(queue.as_raw() + u64::from(family))
}

/// Deals with a fault that is due on a device, and passes on any that is the caller's business.
pub(super) unsafe fn check(
    device: vk::Device,
    fault: Option<Fault>,
) -> Result<Option<Fault>, vk::Result> {
    if fault == Some(DeviceLost) {
        // A lost device's work is over, so the real one's has to be.
        // SAFETY: the renderer is inside this call, so it is not using the queue.
        unsafe { finish_all(device) }?;
        with(device, |state| state.is_lost = true);
    }
    match fault {
        _ if with(device, |state| state.is_lost) => Err(LOST),
        Some(OutOfMemory) => Err(NO_MEMORY),
        other => Ok(other),
    }
}

pub(super) unsafe fn submit(
    name: &'static str,
    queue: vk::Queue,
    info: &vk::SubmitInfo,
    fence: vk::Fence,
) -> Result<(), vk::Result> {
    unsafe fn list<T: Copy>(items: *const T, count: u32) -> Vec<T> {
        // SAFETY: Vulkan's own convention for arrays.
        (0..count as usize)
            .map(|index| unsafe { *items.add(index) })
            .collect()
    }
    let (device, _, is_present_queue) = owner(queue);
    // SAFETY: the description is valid, and the renderer chains nothing to it but timeline values.
    let (fault, batch) = unsafe {
        let values = info
            .p_next
            .cast::<vk::TimelineSemaphoreSubmitInfo>()
            .as_ref();
        let batch = Batch {
            waits: list(info.p_wait_semaphores, info.wait_semaphore_count),
            stages: list(info.p_wait_dst_stage_mask, info.wait_semaphore_count),
            commands: list(info.p_command_buffers, info.command_buffer_count),
            signals: list(info.p_signal_semaphores, info.signal_semaphore_count),
            value: values.map(|values| *values.p_signal_semaphore_values),
            fence,
        };
        (
            check(
                device,
                due(
                    name,
                    &[OutOfMemory, DeviceLost, DroppedSignal, WedgedDevice],
                ),
            )?,
            batch,
        )
    };
    if is_present_queue && !batch.commands.is_empty() {
        state()
            .complaints
            .push("drew on the present queue".to_owned());
    }
    let healings = state().healings;
    with(device, |state| {
        state.wedged = state
            .wedged
            .or((fault == Some(WedgedDevice)).then_some(healings));
        let signal = batch.signal();
        state.signals.insert(
            signal,
            state.wedged.is_none() && fault != Some(DroppedSignal),
        );
    });
    if state().quirks.lazy_gpu {
        with(device, |state| state.held_back.push(batch));
        return Ok(());
    }
    // SAFETY: the renderer's own submission.
    unsafe { batch.send(device) }
}

/// Gives the value to really wait for: the first at or after `wanted` that was not dropped. Starts
/// the held-back batches up to that one, unless the wait is of no time and so only looks.
pub(super) unsafe fn before_wait(
    name: &'static str,
    device: vk::Device,
    nanos: u64,
    wanted: Signal,
) -> Result<u64, vk::Result> {
    // SAFETY: the renderer is inside this call.
    if unsafe {
        check(
            device,
            due(name, &[OutOfMemory, DeviceLost, Fault::SlowSignal]),
        )
    }?
    .is_some()
    {
        std::thread::sleep(super::SLOW);
    }
    let visible = with(device, |state| {
        state
            .signals
            .range(wanted..=(wanted.0, u64::MAX))
            .find(|(_, is_visible)| **is_visible)
            .map(|(signal, _)| *signal)
    });
    let Some(signal) = visible else {
        std::thread::sleep(Duration::from_nanos(nanos));
        return Err(vk::Result::TIMEOUT);
    };
    match with(device, |state| {
        state
            .held_back
            .iter()
            .position(|batch| batch.signal() == signal)
    }) {
        Some(_) if nanos == 0 => Err(vk::Result::TIMEOUT),
        // SAFETY: tests that hold the GPU back wait only on the renderer's thread.
        Some(index) => unsafe { release(device, index + 1) }.map(|()| signal.1),
        None => Ok(signal.1),
    }
}

pub(super) unsafe fn release(device: vk::Device, count: usize) -> Result<(), vk::Result> {
    let batches: Vec<_> = with(device, |state| {
        state
            .held_back
            .drain(..count.min(state.held_back.len()))
            .collect()
    });
    // SAFETY: the renderer's own submissions, in their order.
    batches
        .iter()
        .try_for_each(|batch| unsafe { batch.send(device) })
}

unsafe fn finish_all(device: vk::Device) -> Result<(), vk::Result> {
    // SAFETY: the caller is not using the queue.
    unsafe {
        release(device, usize::MAX).and_then(|()| hooks::vkDeviceWaitIdle::real(device).result())
    }
}

pub(super) unsafe fn wait_idle(name: &'static str, device: vk::Device) -> Result<(), vk::Result> {
    if let Some(since) = with(device, |state| state.wedged.filter(|_| !state.is_lost)) {
        hang(since);
    }
    // SAFETY: the renderer's own call.
    unsafe { check(device, due(name, &[OutOfMemory, DeviceLost])).and_then(|_| finish_all(device)) }
}
