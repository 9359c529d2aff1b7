//! The drawing half of beamline. A [`Canvas`] records strokes, fills and text into a [`DrawList`],
//! which is plain data: this crate knows no graphics API.
//!
//! ```
//! use beamline_draw::{Color, DrawList, Stroke};
//! use glam::{uvec2, vec2};
//!
//! let mut list = DrawList::default();
//! let mut canvas = list.begin(uvec2(1280, 720));
//! let stroke = Stroke::new(2.0, Color::hex(0x40e0ff));
//! canvas.line(vec2(10.0, 10.0), vec2(200.0, 80.0), stroke);
//! assert_eq!(list.sheets().map(|sheet| sheet.primitives().len()).sum::<usize>(), 1);
//! ```
#![forbid(unsafe_code)]

// From the top down, each using only those below it:
// - `svg` and `canvas`, which are what a game draws with;
// - `effects`, the numbers that every renderer draws a look by;
// - `list`, the frame, and `resources`, what it refers to;
// - `stroke`, `fill`, `text` and `flatten`, which turn geometry into quads;
// - `sheet`, which holds the quads, and the plain types such as `color`, `rect` and `path`.

mod backdrop;
mod camera;
mod canvas;
mod color;
mod color_names;
mod contours;
mod effects;
mod error;
mod files;
mod fill;
mod flatten;
mod handle;
mod image;
mod list;
mod look;
mod particle_style;
mod path;
mod pixel;
pub mod raw;
mod rect;
mod resources;
mod sampling;
mod shader;
mod shape;
mod sheet;
mod sprite;
mod stroke;
#[cfg(feature = "svg")]
mod svg;
mod texels;
mod text;
mod texture;
mod tile_map;
mod watch;
#[cfg(feature = "wgsl")]
mod wgsl;

pub use backdrop::{Backdrop, BackdropInput, BackdropShader};
pub use camera::{Camera, Camera3};
pub use canvas::{Canvas, Vertex};
pub use color::Color;
pub use color_names::UnknownColor;
pub use effects::Quality;
pub use error::ResourceError;
pub use files::Live;
pub use fill::{Fill, FillRule, Spread};
pub use image::Image;
pub use list::DrawList;
pub use look::Look;
pub use particle_style::ParticleStyle;
pub use path::Path;
pub use rect::Rect;
pub use resources::Resources;
pub use sampling::Sampling;
pub use shader::{Paint, Shader, ShaderInput};
pub use shape::Shape;
pub use sprite::{Sprite, SpriteSheet};
pub use stroke::{Cap, Join, Stroke};
#[cfg(feature = "svg")]
pub use svg::Svg;
#[cfg(feature = "truetype")]
pub use text::Font;
pub use text::{Align, Text};
pub use texture::Texture;
pub use tile_map::TileMap;
