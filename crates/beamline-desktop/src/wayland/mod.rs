//! Wayland protocols that winit does not offer, spoken on winit's own connection.

mod feedback;
mod guest;

pub use feedback::Feedback;
pub use guest::has_whole_scales;
