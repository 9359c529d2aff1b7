//! The drawing half of beamline. A [`Canvas`] records strokes, fills and text into a [`DrawList`], which is plain
//! data: this crate knows no graphics API.
//!
//! ```
//! use beamline_draw::{Color, DrawList, Stroke};
//! use glam::{uvec2, vec2};
//!
//! let mut list = DrawList::default();
//! let mut canvas = list.begin(uvec2(1280, 720));
//! canvas.line(vec2(10.0, 10.0), vec2(200.0, 80.0), Stroke::new(2.0, Color::hex(0x40e0ff)));
//! assert_eq!(list.primitives().len(), 1);
//! ```
#![forbid(unsafe_code)]

mod canvas;
mod color;
mod fill;
mod font;
mod image;
mod list;
mod look;
mod rect;
mod resources;
mod sprite;
mod stroke;
mod text;

pub use canvas::Canvas;
pub use color::Color;
pub use fill::Fill;
pub use image::Image;
pub use list::{DrawList, Primitive};
pub use look::{Backdrop, Look};
pub use rect::Rect;
pub use resources::{ResourceError, Resources, Texture, TextureSource};
pub use stroke::Stroke;
pub use text::{Align, Text};
