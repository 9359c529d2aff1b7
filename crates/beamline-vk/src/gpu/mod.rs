//! One device and everything on it, and a frame's way through them. Recovery replaces all of it at
//! once.
//!
//! [`Gpu::begin`] does the waiting: for a slot, and for a swapchain image.
//! [`Gpu::draw`] then prepares, uploads, records, submits and presents. Nothing counts as done
//! until the submit succeeds, so a frame that fails before it can simply be drawn again.
//! A frame that the caller paints takes [`Gpu::show_painted`] in its place.

mod life;
mod lists;
mod painted;
mod turn;

pub(crate) use life::Gpu;
pub(crate) use lists::Order;
