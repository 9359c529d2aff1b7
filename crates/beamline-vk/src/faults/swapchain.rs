//! The faulty driver's surfaces and swapchains.

use super::Fault::{
    self, AcquireNotReady, AcquireTimeout, DeviceLost, OutOfDate, OutOfMemory, PresentHang,
    Suboptimal, SurfaceLost,
};
use super::hooks::{self, NO_MEMORY};
use super::queue::{self, Batch};
use super::{due, hang, state};
use ash::vk::{self, Handle};
use std::time::{Duration, Instant};

const LOST: vk::Result = vk::Result::ERROR_SURFACE_LOST_KHR;
const OUT_OF_DATE: vk::Result = vk::Result::ERROR_OUT_OF_DATE_KHR;

#[derive(Default)]
pub(super) struct SwapchainState {
    pub(super) raw: vk::SwapchainKHR,
    surface: vk::SurfaceKHR,
    window: Option<u32>,
    is_retired: bool,
    is_out_of_date: bool,
    /// Whether the renderer has an image that it has not presented.
    is_lent: bool,
    /// Images taken from the real swapchain in advance, to be handed out in any order.
    stock: Vec<u32>,
    shuffle: u32,
    /// When each present is shown.
    showings: Vec<Instant>,
}

fn with<T>(chain: vk::SwapchainKHR, work: impl FnOnce(&mut SwapchainState) -> T) -> T {
    match state()
        .swapchains
        .iter_mut()
        .find(|known| known.raw == chain)
    {
        Some(known) => work(known),
        None => panic!("a swapchain outlived its `Driver`"),
    }
}

fn complain_if(is_wrong: bool, complaint: &str) {
    state()
        .complaints
        .extend(is_wrong.then(|| complaint.to_owned()));
}

fn is_lost(surface: vk::SurfaceKHR, fault: Option<Fault>) -> bool {
    let mut state = state();
    state
        .lost_surfaces
        .extend((fault == Some(SurfaceLost)).then_some(surface));
    state.lost_surfaces.contains(&surface)
}

pub(super) fn check(name: &'static str, surface: vk::SurfaceKHR) -> Result<(), vk::Result> {
    match due(name, &[OutOfMemory, SurfaceLost]) {
        fault if is_lost(surface, fault) => Err(LOST),
        Some(_) => Err(NO_MEMORY),
        None => Ok(()),
    }
}

pub(super) unsafe fn create(
    name: &'static str,
    device: vk::Device,
    mut info: vk::SwapchainCreateInfoKHR,
    create: impl FnOnce(&vk::SwapchainCreateInfoKHR) -> Result<vk::SwapchainKHR, vk::Result>,
) -> Result<(), vk::Result> {
    let quirks = state().quirks.clone();
    if info.old_swapchain != vk::SwapchainKHR::null() {
        complain_if(
            with(info.old_swapchain, |old| {
                std::mem::replace(&mut old.is_retired, true)
            }),
            "retired a swapchain twice",
        );
    }
    let fault = due(name, &[OutOfMemory, DeviceLost, SurfaceLost]);
    // SAFETY: the renderer is inside this call.
    unsafe { queue::check(device, fault) }?;
    if is_lost(info.surface, fault) {
        return Err(LOST);
    }
    // Mesa's software path allows a second swapchain on a window; the specification and other
    // drivers do not.
    let window = state().windows.get(&info.surface.as_raw()).copied();
    let lost = state().lost_surfaces.clone();
    if state()
        .swapchains
        .iter()
        .any(|other| other.window == window && !other.is_retired && !lost.contains(&other.surface))
    {
        return Err(vk::Result::ERROR_NATIVE_WINDOW_IN_USE_KHR);
    }
    let is_shared = info.image_sharing_mode == vk::SharingMode::CONCURRENT
        && info.queue_family_index_count == 2;
    complain_if(
        is_shared != quirks.separate_present,
        "shared the images with the wrong families",
    );
    info.image_sharing_mode = vk::SharingMode::EXCLUSIVE;
    info.min_image_count = info.min_image_count.max(quirks.images.unwrap_or(0));
    let raw = create(&info)?;
    state().swapchains.push(SwapchainState {
        raw,
        surface: info.surface,
        window,
        ..SwapchainState::default()
    });
    Ok(())
}

pub(super) unsafe fn images(
    device: vk::Device,
    chain: vk::SwapchainKHR,
    count: &mut u32,
    list: *mut vk::Image,
) -> vk::Result {
    let mut all = [vk::Image::null(); 16];
    // SAFETY: `all` has room for the real images, and `list` for the count that was given before.
    unsafe {
        let _ = hooks::vkGetSwapchainImagesKHR::real(device, chain, count, std::ptr::null_mut());
        let result = hooks::vkGetSwapchainImagesKHR::real(device, chain, count, all.as_mut_ptr());
        *count = state().quirks.images.unwrap_or(*count);
        if !list.is_null() {
            list.copy_from(all.as_ptr(), *count as usize);
        }
        result
    }
}

/// The error that the swapchain answers with from now on, if any.
fn standing_error(chain: vk::SwapchainKHR, fault: Option<Fault>) -> Result<(), vk::Result> {
    let (surface, is_out_of_date) = with(chain, |state| {
        state.is_out_of_date |= fault == Some(OutOfDate);
        (state.surface, state.is_out_of_date)
    });
    if is_lost(surface, fault) {
        Err(LOST)
    } else if is_out_of_date {
        Err(OUT_OF_DATE)
    } else {
        Ok(())
    }
}

pub(super) unsafe fn acquire(
    name: &'static str,
    device: vk::Device,
    chain: vk::SwapchainKHR,
    nanos: u64,
    semaphore: vk::Semaphore,
    index: &mut u32,
) -> Result<vk::Result, vk::Result> {
    let possible = [
        OutOfMemory,
        DeviceLost,
        SurfaceLost,
        OutOfDate,
        Suboptimal,
        AcquireTimeout,
        AcquireNotReady,
    ];
    // SAFETY: the renderer is inside this call.
    let fault = unsafe { queue::check(device, due(name, &possible)) }?;
    complain_if(
        with(chain, |state| state.is_lent),
        "acquired an image while another was stranded",
    );
    complain_if(
        with(chain, |state| state.is_retired),
        "acquired from a retired swapchain",
    );
    standing_error(chain, fault)?;
    match fault {
        Some(AcquireTimeout) => {
            std::thread::sleep(Duration::from_nanos(nanos));
            return Err(vk::Result::TIMEOUT);
        }
        Some(AcquireNotReady) => return Err(vk::Result::NOT_READY),
        _ => {}
    }
    let images = state().quirks.images;
    // SAFETY: the renderer's own call, or one with the same effect.
    let result = unsafe {
        match images {
            Some(images) => acquire_any(device, chain, images, semaphore, index)?,
            None => hooks::vkAcquireNextImageKHR::real(
                device,
                chain,
                nanos,
                semaphore,
                vk::Fence::null(),
                index,
            ),
        }
    };
    if !matches!(result, vk::Result::SUCCESS | vk::Result::SUBOPTIMAL_KHR) {
        return Err(result);
    }
    with(chain, |state| state.is_lent = true);
    Ok(if fault == Some(Suboptimal) {
        vk::Result::SUBOPTIMAL_KHR
    } else {
        result
    })
}

/// Takes every image that the real swapchain will give, and hands out one of the first `images` at
/// random.
unsafe fn acquire_any(
    device: vk::Device,
    chain: vk::SwapchainKHR,
    images: u32,
    semaphore: vk::Semaphore,
    index: &mut u32,
) -> Result<vk::Result, vk::Result> {
    while with(chain, |state| state.stock.len()) < images as usize {
        let mut taken = 0;
        // SAFETY: the swapchain is alive, the timeout is finite, and the fence is waited for
        // whenever it is used.
        let result = unsafe {
            hooks::with_fence(device, |fence| {
                let result = hooks::vkAcquireNextImageKHR::real(
                    device,
                    chain,
                    1,
                    vk::Semaphore::null(),
                    fence,
                    &mut taken,
                );
                if matches!(result, vk::Result::SUCCESS | vk::Result::SUBOPTIMAL_KHR) {
                    return hooks::vkWaitForFences::real(device, 1, &fence, vk::TRUE, u64::MAX);
                }
                result
            })
        };
        match result {
            vk::Result::SUCCESS => with(chain, |state| {
                state.stock.extend((taken < images).then_some(taken))
            }),
            vk::Result::TIMEOUT | vk::Result::NOT_READY => break,
            error => return Err(error),
        }
    }
    let chosen = with(chain, |state| {
        state.shuffle = state
            .shuffle
            .wrapping_mul(1_664_525)
            .wrapping_add(1_013_904_223);
        let place = ((state.shuffle >> 16) as usize).checked_rem(state.stock.len())?;
        Some(state.stock.swap_remove(place))
    });
    *index = chosen.ok_or(vk::Result::TIMEOUT)?;
    // SAFETY: the semaphore is unsignalled, as acquire requires.
    unsafe { Batch::signalling(semaphore).send(device) }.map(|()| vk::Result::SUCCESS)
}

pub(super) unsafe fn present(
    name: &'static str,
    on: vk::Queue,
    info: &vk::PresentInfoKHR,
) -> Result<vk::Result, vk::Result> {
    let (device, real_queue, is_present_queue) = queue::owner(on);
    let (healings, is_split) = {
        let state = state();
        (state.healings, state.quirks.separate_present)
    };
    complain_if(
        is_present_queue != is_split,
        "presented on a queue that cannot",
    );
    // SAFETY: the renderer's own call, on the real queue, once the work that it waits for has been
    // started.
    unsafe {
        let fault = queue::check(
            device,
            due(
                name,
                &[
                    OutOfMemory,
                    DeviceLost,
                    SurfaceLost,
                    OutOfDate,
                    Suboptimal,
                    PresentHang,
                    Fault::SlowPresent,
                ],
            ),
        )?;
        match fault {
            Some(PresentHang) => hang(healings),
            Some(Fault::SlowPresent) => std::thread::sleep(super::SLOW),
            _ => {}
        }
        if let Some(id) = info.p_next.cast::<vk::PresentIdKHR>().as_ref() {
            schedule(*info.p_swapchains, *id.p_present_ids);
        }
        let info = &vk::PresentInfoKHR {
            p_next: std::ptr::null(),
            ..*info
        };
        queue::release(device, usize::MAX)?;
        // A present that is refused as out of date, or for a lost surface, still waits on its
        // semaphore.
        let result = hooks::vkQueuePresentKHR::real(real_queue, info);
        with(*info.p_swapchains, |state| state.is_lent = false);
        standing_error(*info.p_swapchains, fault)?;
        Ok(
            if fault == Some(Suboptimal) && result == vk::Result::SUCCESS {
                vk::Result::SUBOPTIMAL_KHR
            } else {
                result
            },
        )
    }
}

fn schedule(chain: vk::SwapchainKHR, id: u64) {
    let period = state().quirks.present_wait.unwrap_or_default();
    let count = with(chain, |state| {
        let now = Instant::now();
        let mut refreshes =
            std::iter::successors(state.showings.last().copied(), |at| Some(*at + period)).skip(1);
        state
            .showings
            .push(refreshes.find(|at| *at > now).unwrap_or(now));
        state.showings.len()
    });
    complain_if(count as u64 != id, "gave a present the wrong id");
}

pub(super) unsafe fn wait_for_present(
    name: &'static str,
    device: vk::Device,
    chain: vk::SwapchainKHR,
    id: u64,
    nanos: u64,
) -> Result<(), vk::Result> {
    // SAFETY: the renderer is inside this call.
    let fault = unsafe {
        queue::check(
            device,
            due(
                name,
                &[
                    OutOfMemory,
                    DeviceLost,
                    SurfaceLost,
                    OutOfDate,
                    AcquireTimeout,
                ],
            ),
        )
    }?;
    standing_error(chain, fault)?;
    let showing = with(chain, |state| state.showings.get(id as usize - 1).copied());
    complain_if(
        showing.is_none(),
        "waited for a present that was never made",
    );
    let left = showing
        .filter(|_| fault.is_none())
        .map_or(Duration::MAX, |at| {
            at.saturating_duration_since(Instant::now())
        });
    std::thread::sleep(left.min(Duration::from_nanos(nanos)));
    if left.as_nanos() > nanos.into() {
        Err(vk::Result::TIMEOUT)
    } else {
        Ok(())
    }
}
