//! The window's side of a device.
//!
//! `plan` decides what swapchain to ask a surface for. The [`Presenter`] keeps one that fits the
//! window, and holds an image of it from acquire to present. Its `clock` says when frames were
//! shown.

mod clock;
mod plan;
mod presenter;
mod surface;
mod swapchain;
mod window;

pub(crate) use clock::choose_clock;
pub(crate) use plan::{Wishes, encodes_srgb, is_bgra};
pub(crate) use presenter::{Destination, Presenter};
pub(crate) use surface::Surface;
pub use window::WindowTarget;
