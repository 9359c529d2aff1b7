//! What beamline asks of the window system beyond winit: when frames were shown, what sizes a
//! buffer may have, and that the screen stay on. Where a system cannot do a thing, that is no
//! error.

mod awake;
#[cfg(unix)]
mod clock;
mod fate;
mod handles;
#[cfg_attr(not(all(unix, not(target_vendor = "apple"))), path = "no_wayland.rs")]
mod wayland;

pub use awake::IdleInhibitor;
#[cfg(unix)]
pub use clock::monotonic_instant;
pub use fate::Fate;
pub use handles::Handles;
pub use wayland::{Feedback, has_whole_scales};
