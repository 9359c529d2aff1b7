//! What lies behind a frame's shapes.

use crate::Color;
use beamline_shaders::constants::{
    beamline_hash_mix as HASH_MIX, beamline_hash_x as HASH_X, beamline_hash_y as HASH_Y,
};
use glam::{Vec2, Vec3, Vec4};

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

impl BackdropInput {
    /// Two independent smooth noises from 0 to 1: those of `noise` in a backdrop's WGSL.
    #[inline]
    pub fn noise(at: Vec2) -> Vec2 {
        // `floor` is a call into libm on processors that may lack an instruction for it.
        let truncated = [at.x as i32, at.y as i32];
        let [x, y] = [0, 1]
            .map(|axis| truncated[axis].wrapping_sub(i32::from(truncated[axis] as f32 > at[axis])));
        let within = at - Vec2::new(x as f32, y as f32);
        let ease = within * within * (3.0 - 2.0 * within);
        let first = (x as u32)
            .wrapping_mul(HASH_X)
            .wrapping_add((y as u32).wrapping_mul(HASH_Y));
        let corner = |step: u32| {
            let mut hash = first.wrapping_add(step);
            hash = (hash ^ (hash >> 15)).wrapping_mul(HASH_MIX);
            hash ^= hash >> 13;
            Vec2::new((hash >> 16) as f32, (hash & 0xffff) as f32)
        };
        let top = corner(0).lerp(corner(HASH_X), ease.x);
        let bottom = corner(HASH_Y).lerp(corner(HASH_X.wrapping_add(HASH_Y)), ease.x);
        top.lerp(bottom, ease.y) * (1.0 / 65535.0)
    }
}

/// A backdrop shader written again in Rust. It gives linear light for a place in the window.
pub type BackdropTwin = fn(Vec2, &BackdropInput) -> Vec3;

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
#[derive(Clone, Debug)]
pub struct BackdropSource {
    handle: BackdropShader,
    words: Vec<u32>,
    version: u64,
    pub(crate) twin: Option<BackdropTwin>,
}

impl BackdropSource {
    #[cfg(feature = "wgsl")]
    pub(crate) fn new(file: &str, words: Vec<u32>) -> Self {
        let handle = BackdropShader {
            id: crate::handle::next_id(),
            name: crate::handle::lasting(file),
        };
        Self {
            handle,
            words,
            version: 0,
            twin: None,
        }
    }

    /// Its twin no longer draws the same.
    #[cfg(feature = "wgsl")]
    pub(crate) fn replace(&mut self, words: Vec<u32>) {
        self.words = words;
        self.version += 1;
        self.twin = None;
    }

    /// Rises each time that it is reloaded.
    pub fn version(&self) -> u64 {
        self.version
    }

    /// Its handle.
    pub fn handle(&self) -> BackdropShader {
        self.handle
    }

    /// What draws the same on a CPU, if anything does.
    pub fn twin(&self) -> Option<BackdropTwin> {
        self.twin
    }

    /// Valid SPIR-V with the interface of the built-in backdrop.
    pub fn words(&self) -> &[u32] {
        &self.words
    }
}
