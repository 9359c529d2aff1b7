//! A 2D vector game engine with a fixed-step simulation, interpolated drawing, and a window that stays alive whatever
//! the graphics driver does.
//!
//! Implement [`Game`] and hand it to an [`App`]:
//!
//! ```no_run
//! use beamline::*;
//!
//! struct Orbit(Snapshots<f32>);
//!
//! impl Game for Orbit {
//!     fn tick(&mut self, context: &mut Context) {
//!         self.0.advance(|angle| *angle += context.dt());
//!     }
//!
//!     fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
//!         let angle = self.0.previous().interpolate(self.0.current(), frame.alpha);
//!         let center = canvas.visible().center() + Vec2::from_angle(angle) * 200.0;
//!         canvas.circle(center, 30.0, Stroke::new(3.0, Color::hex(0x40e0ff)));
//!     }
//! }
//!
//! App::new("Orbit").run(&mut Orbit(Snapshots::new(0.0)))?;
//! # Ok::<(), Error>(())
//! ```
#![forbid(unsafe_code)]

mod app;
mod button;
mod capture;
mod controls;
mod error;
mod flags;
mod game;
#[cfg(feature = "egui")]
mod gui;
mod headless;
mod output;
mod screenshot;
mod stage;
mod tracing;
mod window;

pub use app::{App, init_logging};
pub use beamline_audio::{Audio, Mixer, Song, Tone, Wave};
pub use button::{Button, Pad};
pub use error::Error;
pub use flags::Flags;
pub use game::{Context, Frame, Game, Interruption};
pub use headless::Headless;
pub use screenshot::save_png;

#[cfg(feature = "truetype")]
pub use beamline_draw::Font;
#[cfg(feature = "svg")]
pub use beamline_draw::Svg;
pub use beamline_draw::{
    Align, Backdrop, BackdropShader, Camera, Camera3, Canvas, Cap, Color, Fill, FillRule, Image, Join, Look, Path,
    Rect, ResourceError, Resources, Shape, Spread, Stroke, Text, Texture, Vertex,
};
pub use beamline_sim::*;
pub use beamline_vk::{FramesInFlight, PresentMode, Quality, Timeouts};
#[cfg(feature = "egui")]
pub use egui;
pub use glam::{Affine2, Quat, UVec2, Vec2, Vec3, uvec2, vec2, vec3};
pub use winit::keyboard::KeyCode;
