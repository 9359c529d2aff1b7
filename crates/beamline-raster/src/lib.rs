//! The CPU renderer of beamline. It turns a [`DrawList`](beamline_draw::DrawList) into pixels, with
//! SIMD on a pool of threads, and knows no graphics API or window.
//!
//! Games use it through the `beamline` crate. On its own:
//!
//! ```
//! use beamline_draw::{Color, DrawList, Quality};
//! use beamline_raster::{Config, Rasterizer};
//!
//! let mut rasterizer = Rasterizer::new(Config::default());
//! let mut list = DrawList::default();
//! list.begin([64, 64].into()).fill_circle([32.0, 32.0].into(), 20.0, Color::WHITE);
//! let image = rasterizer.screenshot(&list, Quality::High)?;
//! assert_eq!(image.pixel(32, 32), [255; 4]);
//! # Ok::<(), beamline_raster::Error>(())
//! ```
//!
//! It follows the shaders, function by function, and takes its constants from them. A frame is cut
//! into bands of rows whose bounds are fixed, so the picture is the same on any number of threads.

// Each of these uses only those on the lines below it:
//
//     rasterizer             a frame from start to end
//     composite              the scene and its glow become pixels
//     bloom
//     scene, backdrop        the list's quads, a band at a time; what lies behind them
//     stored, output         a band between the passes; the finished pixels
//     small                  the small images, and their resampling
//     light                  the maths of colour
//     lanes, pool            SIMD; threads
//     cores, error
mod backdrop;
mod bloom;
mod composite;
mod cores;
mod error;
mod lanes;
mod light;
mod output;
mod pool;
mod rasterizer;
mod scene;
mod small;
mod stored;

pub use error::Error;
pub use output::{Order, Output};
pub use rasterizer::{Config, Rasterizer, Times};

/// Whether this crate was built with any optimisation. Without, it is some hundred times slower.
pub const IS_OPTIMISED: bool = !matches!(env!("BEAMLINE_OPT_LEVEL").as_bytes(), b"0");
