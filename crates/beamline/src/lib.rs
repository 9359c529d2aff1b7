//! A 2D vector game engine with a fixed-step simulation, interpolated drawing, and a window that
//! stays alive whatever the graphics driver does.
//!
//! Implement [`Game`] and [launch](App::launch) it:
//!
//! ```no_run
#![doc = include_str!("../examples/hello.rs")]
//! ```
//!
//! | For | See |
//! |---|---|
//! | The window, the keys and the flags | [`App`], [`Flags`] |
//! | Input | [`Action`], [`Actions`], [`Button`], [`Input::pointer`] |
//! | Smooth motion | [`Snapshots`], [`Between`], [`Pose`], [`Pool`] |
//! | Drawing | [`Canvas`], [`Stroke`], [`Fill`], [`Text`], [`Look`], [`Camera`], [`Resources`] |
//! | Rules | [`Timer`], [`Tween`], [`Collider`], [`Grid`], [`Rng`] |
//! | Effects | [`Particles`], [`Shake`], [`Audio`] |
//! | Replays and tests | [`App::replayable`], [`Headless`] |
#![forbid(unsafe_code)]

// Each module uses only those above it in this list.
mod input;

mod render;

mod app;

mod capture;
mod pacing;
mod tracing;

mod stage;

mod headless;
mod window;

mod launch;

pub mod prelude;

pub use app::{App, Error, Flags};
pub use capture::save_png;
pub use headless::Headless;
pub use input::{
    Bindings, BindingsError, Button, Edit, Label, Mouse, Pad, Rumble, TextLine, UnknownButton,
};
pub use launch::init_logging;
pub use render::{
    DisplayClock, FramesInFlight, PresentMode, Quality, RendererChoice, RendererError, Timeouts,
};
pub use stage::{Context, Frame, Game, Interruption};

#[cfg(feature = "sound-files")]
pub use beamline_audio::SoundError;
pub use beamline_audio::{
    Audio, Effect, Mixer, Music, Pass, Room, Section, Song, Sound, Tone, Voice, Wave,
};
#[cfg(feature = "truetype")]
pub use beamline_draw::Font;
#[cfg(feature = "svg")]
pub use beamline_draw::Svg;
pub use beamline_draw::{
    Align, Backdrop, BackdropInput, BackdropShader, Camera, Camera3, Canvas, Cap, Color, Fill,
    FillRule, Image, Join, Live, Look, Paint, ParticleStyle, Path, Rect, ResourceError, Resources,
    Sampling, Shader, ShaderInput, Shape, Spread, Sprite, SpriteSheet, Stroke, Text, Texture,
    TileMap, UnknownColor, Vertex,
};
pub use beamline_sim::{
    Action, Actions, Between, Body, Collider, Contact, Curve, DEFAULT_TICK_RATE, Ease, Emitter,
    Grid, Hit, Id, Input, Interpolate, MAX_PLAYERS, Particle, Particles, Piece, Playback, Pool,
    Pose, Replay, ReplayError, Rng, Shake, Snapshots, Spline, Sweep, Terrain, Timer, Tween,
    angle_between, approach, check_writable, distance_to_segment, state_hash, write_atomically,
};
#[cfg(feature = "egui")]
pub use egui;
pub use glam::{Affine2, IVec2, Quat, UVec2, Vec2, Vec3, Vec4, ivec2, uvec2, vec2, vec3, vec4};
pub use winit::keyboard::KeyCode;
pub use {clap, glam};
