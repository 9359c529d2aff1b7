//! The stand-in beneath the renderers of the test's own process.

use crate::entry::get_instance_proc_addr;
use crate::fault::{Fault, Fired, Rule};
use crate::quirks::Quirks;
use crate::state::{self, State, state};
use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Control of the stand-in. Renderers made while it exists run on it, and only one exists at a
/// time. They share one table of real functions, so either all of them use validation or none does.
///
/// Dropping it fails the test if no renderer ran on it.
#[derive(Debug)]
pub struct Driver {
    _turn: MutexGuard<'static, ()>,
}

impl Driver {
    /// Puts the stand-in in place, with no faults yet.
    pub fn new(quirks: Quirks) -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let mut state = state();
        *state = State {
            quirks,
            healings: state.healings,
            ..State::default()
        };
        // SAFETY: it behaves as `vkGetInstanceProcAddr`, and the loader behind it is never
        // unloaded.
        unsafe { beamline_vk::replace_loader(Some(get_instance_proc_addr)) };
        Self { _turn: turn }
    }

    /// Of the calls that can have this fault, lets `skip` pass, and gives it to the next `times`.
    pub fn inject(&self, fault: Fault, skip: u64, times: u64) {
        if times > 0 {
            state().rules.push(Rule { fault, skip, times });
        }
    }

    /// Withdraws the faults still to come, and ends every hang.
    pub fn heal(&self) {
        state::heal();
    }

    /// The faults given since this was last asked.
    pub fn take_fired(&self) -> Vec<Fired> {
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
        // SAFETY: this goes back to the system's loader.
        unsafe { beamline_vk::replace_loader(None) };
        let was_reached = state().was_reached;
        assert!(
            was_reached || std::thread::panicking(),
            "no renderer ran on the stand-in driver"
        );
    }
}
