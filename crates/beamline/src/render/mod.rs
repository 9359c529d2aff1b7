//! The one seam between the app and whatever draws its frames.
//!
//! A [`Renderer`] takes a `DrawList` and reports a [`Shown`]. Nothing outside this folder names the
//! crate behind it, so another way of drawing changes this folder alone.

mod error;
mod renderer;
mod settings;
mod shown;
mod surface;

pub use beamline_vk::{DisplayClock, FramesInFlight, PresentMode, Quality, Timeouts};
pub use error::RendererError;

#[cfg(test)]
pub(crate) use beamline_vk::Sighting;
pub(crate) use beamline_vk::{Begin, Capture as Readback, Fate, Pass, Validation};
pub(crate) use renderer::Renderer;
pub(crate) use settings::Settings;
pub(crate) use shown::{Display, Shown, Sightings};
pub(crate) use surface::Surface;
