//! What beamline asks of the window system beyond winit: when frames were shown and at what rate,
//! what sizes a buffer may have, what is on the keys, and that the screen stay on. Where a system
//! cannot do a thing, that is no error.

#[cfg(not(all(unix, not(target_vendor = "apple"))))]
mod absent;
mod awake;
#[cfg(unix)]
mod clock;
mod fate;
mod handles;
mod keyboard;
#[cfg(all(unix, not(target_vendor = "apple")))]
mod modes;
#[cfg(all(unix, not(target_vendor = "apple")))]
mod wayland;

#[cfg(not(all(unix, not(target_vendor = "apple"))))]
pub use absent::{Feedback, Modes, has_whole_scales};
pub use awake::IdleInhibitor;
#[cfg(unix)]
pub use clock::monotonic_instant;
pub use fate::Fate;
pub use handles::Handles;
pub use keyboard::Keyboard;
#[cfg(all(unix, not(target_vendor = "apple")))]
pub use modes::Modes;
#[cfg(all(unix, not(target_vendor = "apple")))]
pub use wayland::{Feedback, has_whole_scales};
