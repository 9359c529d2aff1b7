//! A faulty driver, for tests. It replaces ash's function table, so all of the renderer runs
//! unchanged above it and the validation layer still runs beneath it. It exists only with the
//! feature `fault-injection`.
//!
//! A test in the same process holds a [`Driver`]. Another process is given rules in
//! `BEAMLINE_FAULTS`, as `FAULT@SKIP` for once or `FAULT@SKIP+` for good, separated by commas:
//! `DeviceLost@300,PresentHang@50+`.

mod hooks;
mod queue;
mod swapchain;

use crate::sync::lock;
use ash::vk;
use std::collections::BTreeMap;
use std::sync::{Condvar, LazyLock, Mutex, MutexGuard};

/// Something that real drivers do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Fault {
    /// A submission runs, but its fence or timeline value is never signalled.
    DroppedSignal,
    /// The device never signals or goes idle again. Its successor is healthy.
    WedgedDevice,
    /// Acquire blocks for its timeout, then says so.
    AcquireTimeout,
    /// Acquire answers NOT_READY at once, whatever the timeout.
    AcquireNotReady,
    /// Present blocks until [`Driver::heal`].
    PresentHang,
    /// Present blocks for 150 ms.
    SlowPresent,
    /// A wait for the GPU takes 150 ms longer than the GPU did.
    SlowSignal,
    /// Acquire or present answers OUT_OF_DATE.
    OutOfDate,
    /// Acquire or present works, but answers SUBOPTIMAL.
    Suboptimal,
    /// The surface is lost for good.
    SurfaceLost,
    /// The device is lost for good.
    DeviceLost,
    /// Any call that can fail runs out of host memory.
    OutOfMemory,
}

impl Fault {
    /// Every fault.
    pub const ALL: &[Self] = &[
        Self::DroppedSignal,
        Self::WedgedDevice,
        Self::AcquireTimeout,
        Self::AcquireNotReady,
        Self::PresentHang,
        Self::SlowPresent,
        Self::SlowSignal,
        Self::OutOfDate,
        Self::Suboptimal,
        Self::SurfaceLost,
        Self::DeviceLost,
        Self::OutOfMemory,
    ];
}

/// Ways in which drivers lawfully differ. Set them before making a renderer.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Quirks {
    /// There are no timeline semaphores.
    pub no_timeline: bool,
    /// One queue family draws, and another presents.
    pub separate_present: bool,
    /// Swapchains have this many images, whatever is asked, and hand them out in random order.
    pub images: Option<u32>,
    /// Surfaces offer only formats that encode sRGB themselves.
    pub srgb_only: bool,
    /// The queue has no timestamps.
    pub no_timestamps: bool,
    /// Presents can be waited for, and are shown one to a refresh of this period.
    pub present_wait: Option<std::time::Duration>,
    /// The GPU is held back: it starts on a submission only when something waits for that one.
    pub lazy_gpu: bool,
}

#[derive(Debug)]
struct Rule {
    fault: Fault,
    skip: u64,
    times: u64,
}

#[derive(Default)]
struct State {
    is_on: bool,
    quirks: Quirks,
    rules: Vec<Rule>,
    fired: Vec<(Fault, &'static str)>,
    calls: BTreeMap<&'static str, u64>,
    complaints: Vec<String>,
    /// Counts calls to `heal`, which end the hangs that began before them.
    healings: u64,
    instances: u32,
    /// The window of each surface.
    windows: BTreeMap<u64, u32>,
    lost_surfaces: Vec<vk::SurfaceKHR>,
    devices: Vec<queue::DeviceState>,
    swapchains: Vec<swapchain::SwapchainState>,
}

static STATE: LazyLock<Mutex<State>> = LazyLock::new(|| {
    let rules = std::env::var("BEAMLINE_FAULTS")
        .ok()
        .map(|text| text.split(',').map(parse_rule).collect());
    Mutex::new(State {
        is_on: rules.is_some(),
        rules: rules.unwrap_or_default(),
        ..State::default()
    })
});
static HEALED: Condvar = Condvar::new();
const SLOW: std::time::Duration = std::time::Duration::from_millis(150);

fn parse_rule(text: &str) -> Rule {
    let rule = text.split_once('@').and_then(|(name, when)| {
        let fault = *Fault::ALL
            .iter()
            .find(|fault| format!("{fault:?}") == name)?;
        let times = if when.ends_with('+') { u64::MAX } else { 1 };
        Some(Rule {
            fault,
            skip: when.trim_end_matches('+').parse().ok()?,
            times,
        })
    });
    rule.unwrap_or_else(|| panic!("BEAMLINE_FAULTS has the bad rule {text:?}"))
}

fn state() -> MutexGuard<'static, State> {
    lock(&STATE)
}

/// Counts a call that is open to the `possible` faults, and gives the one that is due.
fn due(call: &'static str, possible: &[Fault]) -> Option<Fault> {
    let mut state = state();
    *state.calls.entry(call).or_default() += 1;
    let mut due = None;
    for rule in state
        .rules
        .iter_mut()
        .filter(|rule| possible.contains(&rule.fault))
    {
        if rule.skip > 0 {
            rule.skip -= 1;
        } else if due.is_none() {
            rule.times -= 1;
            due = Some(rule.fault);
        }
    }
    state.rules.retain(|rule| rule.times > 0);
    state.fired.extend(due.map(|fault| (fault, call)));
    due
}

/// Blocks until the first healing after the one numbered `since`.
fn hang(since: u64) {
    drop(HEALED.wait_while(state(), |state| state.healings <= since));
}

/// Puts the faulty driver beneath `entry`, if it is switched on.
pub(crate) fn intercept(entry: ash::Entry) -> ash::Entry {
    if state().is_on {
        hooks::install(&entry)
    } else {
        entry
    }
}

/// Control of the faulty driver. Renderers made while it exists run on it, and only one exists at a
/// time. They share one table of real functions, so either all of them use validation or none does.
#[derive(Debug)]
pub struct Driver {
    _turn: MutexGuard<'static, ()>,
}

impl Driver {
    /// Switches the faulty driver on, with no faults yet.
    pub fn new(quirks: Quirks) -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        let turn = lock(&TURN);
        let mut state = state();
        *state = State {
            is_on: true,
            quirks,
            healings: state.healings,
            ..State::default()
        };
        Self { _turn: turn }
    }

    /// Of the calls that can have this fault, lets `skip` pass, and gives it to the next `times`.
    pub fn inject(&self, fault: Fault, skip: u64, times: u64) {
        state()
            .rules
            .extend((times > 0).then_some(Rule { fault, skip, times }));
    }

    /// Withdraws the faults still to come, and ends every hang.
    pub fn heal(&self) {
        let mut state = state();
        state.rules.clear();
        state.healings += 1;
        HEALED.notify_all();
    }

    /// The faults given since this was last asked, each with the call that got it.
    pub fn take_fired(&self) -> Vec<(Fault, &'static str)> {
        std::mem::take(&mut state().fired)
    }

    /// How often each intercepted function was called since this was last asked.
    pub fn take_calls(&self) -> BTreeMap<&'static str, u64> {
        std::mem::take(&mut state().calls)
    }

    /// Misuses that the validation layer cannot see through the quirks.
    pub fn complaints(&self) -> Vec<String> {
        state().complaints.clone()
    }

    /// How many instances exist. The validation layer reports anything that outlives its instance
    /// or device.
    pub fn instances(&self) -> u32 {
        state().instances
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        self.heal();
        state().is_on = false;
    }
}
