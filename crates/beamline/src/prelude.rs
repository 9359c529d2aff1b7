//! What most games use: `use beamline::prelude::*;`

#[cfg(feature = "truetype")]
pub use crate::Font;
#[cfg(feature = "egui")]
pub use crate::egui;
pub use crate::{
    Action, Actions, Affine2, Align, App, Backdrop, Between, Button, Camera, Canvas, Cap, Collider,
    Color, Context, Ease, Fill, FillRule, Frame, Game, Headless, Id, Image, Interpolate,
    Interruption, Join, KeyCode, Look, Mouse, Pad, Particle, Particles, Path, Pool, Pose, Rect,
    Resources, Rng, Shake, Shape, Snapshots, Song, Sound, Stroke, Text, Texture, Timer, Tone,
    Tween, Vec2, Wave, approach, state_hash, uvec2, vec2,
};
pub use std::process::ExitCode;
