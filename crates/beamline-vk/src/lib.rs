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

mod config;
mod device;
mod error;
mod frame;
mod gpu;
mod memory;
mod passes;
mod present;
mod recovery;
mod renderer;
mod stats;
mod sync;

pub use config::{Cancel, Config, FramesInFlight, PresentMode, Quality, Timeouts};
pub use device::loader::replace_loader;
pub use device::validation::Validation;
pub use error::{Error, WaitKind};
pub use frame::readback::Capture;
pub use present::surface::WindowTarget;
pub use renderer::{Begin, Renderer};
pub use stats::{DeviceInfo, Events, FrameStats, GpuTimes, Pass};
pub use sync::{SyncPoint, SyncStatus};
