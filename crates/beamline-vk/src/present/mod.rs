//! The window's side.

pub(crate) mod plan;
pub(crate) mod surface;
pub(crate) mod swapchain;
