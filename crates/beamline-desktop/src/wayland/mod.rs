//! Wayland protocols that winit does not offer, spoken on winit's own connection.

mod feedback;
mod guest;
mod inhibitor;
mod keymap;

pub use feedback::Feedback;
pub use guest::has_whole_scales;
pub(crate) use inhibitor::Inhibitor;
pub(crate) use keymap::keymap;
