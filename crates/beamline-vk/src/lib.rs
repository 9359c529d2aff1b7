//! The Vulkan renderer of beamline. It turns a [`DrawList`](beamline_draw::DrawList) into a
//! picture, in a window or in memory, and carries on through the faults of real drivers.
//!
//! Games use it through the `beamline` crate. On its own:
//!
//! ```no_run
//! use beamline_draw::{Color, DrawList};
//! use beamline_vk::{Config, Renderer};
//!
//! let mut renderer = Renderer::headless(Config::default())?;
//! let mut list = DrawList::default();
//! list.begin([64, 64].into()).fill_circle([32.0, 32.0].into(), 20.0, Color::WHITE);
//! let image = renderer.screenshot(&list)?;
//! # Ok::<(), beamline_vk::Error>(())
//! ```
#![allow(unsafe_code, reason = "this is the one crate that calls Vulkan")]

mod adapter;
mod config;
mod device;
mod error;
mod gpu;
mod instance;
mod loader;
mod memory;
mod owned;
mod passes;
mod present;
mod readback;
mod recovery;
mod renderer;
mod residents;
mod slot;
mod stats;
mod surface;
mod swapchain;
mod sync;
mod timestamps;
mod validation;

pub use config::{Cancel, Config, FramesInFlight, PresentMode, Quality, Timeouts};
pub use error::{Error, WaitKind};
pub use loader::replace_loader;
pub use readback::Capture;
pub use renderer::{Begin, Renderer};
pub use stats::{DeviceInfo, Events, FrameStats, GpuTimes, Pass};
pub use surface::WindowTarget;
pub use sync::{SyncPoint, SyncStatus};
pub use validation::Validation;
