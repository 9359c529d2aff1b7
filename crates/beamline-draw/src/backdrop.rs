//! What lies behind a frame's shapes.

use crate::Color;
use glam::{Vec2, Vec4};

/// A soft background, drawn at a fraction of the resolution: a vertical gradient with clouds, or a
/// shader's work.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Backdrop {
    /// The colour at the top of the window.
    pub top: Color,
    /// The colour at the bottom.
    pub bottom: Color,
    /// The light of two layers of cloud.
    pub clouds: [Color; 2],
    /// How far the clouds have moved, in window heights.
    pub scroll: Vec2,
    /// A shader that draws instead, given all of the above.
    pub shader: Option<BackdropShader>,
}

impl Backdrop {
    /// One colour.
    pub const fn solid(color: Color) -> Self {
        Self::gradient(color, color)
    }

    /// A gradient down the window.
    pub const fn gradient(top: Color, bottom: Color) -> Self {
        Self {
            top,
            bottom,
            clouds: [Color::CLEAR; 2],
            scroll: Vec2::ZERO,
            shader: None,
        }
    }

    /// Adds two layers of glowing cloud, moved by `scroll` window heights.
    #[must_use]
    pub const fn with_clouds(self, clouds: [Color; 2], scroll: Vec2) -> Self {
        Self {
            clouds,
            scroll,
            ..self
        }
    }

    /// Has a game's own shader draw the backdrop.
    #[must_use]
    pub const fn with_shader(self, shader: BackdropShader) -> Self {
        Self {
            shader: Some(shader),
            ..self
        }
    }
}

impl Default for Backdrop {
    fn default() -> Self {
        Self::solid(Color::BLACK)
    }
}

/// What a backdrop is drawn from: the `Input` of its WGSL. Colours are linear light.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct BackdropInput {
    /// [`Backdrop::top`].
    pub top: Vec4,
    /// [`Backdrop::bottom`].
    pub bottom: Vec4,
    /// The first of [`Backdrop::clouds`].
    pub far_cloud: Vec4,
    /// The second.
    pub near_cloud: Vec4,
    /// [`Backdrop::scroll`].
    pub scroll: Vec2,
    /// The window's width over its height.
    pub aspect: f32,
    /// The frame's moment in seconds. It starts again from 0 every 8,192.
    pub time: f32,
}

/// A handle to a backdrop shader in [`Resources`](crate::Resources).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BackdropShader {
    id: u64,
    name: &'static str,
}

impl BackdropShader {
    /// The file name it was given, which errors use.
    pub fn name(&self) -> &'static str {
        self.name
    }
}

/// A backdrop shader, compiled and checked.
#[derive(Debug)]
pub struct BackdropSource {
    handle: BackdropShader,
    words: Vec<u32>,
}

impl BackdropSource {
    #[cfg(feature = "wgsl")]
    pub(crate) fn new(file: &str, words: Vec<u32>) -> Self {
        let handle = BackdropShader {
            id: crate::handle::next_id(),
            name: crate::handle::lasting(file),
        };
        Self { handle, words }
    }

    /// Its handle.
    pub fn handle(&self) -> BackdropShader {
        self.handle
    }

    /// Valid SPIR-V with the interface of the built-in backdrop.
    pub fn words(&self) -> &[u32] {
        &self.words
    }
}
