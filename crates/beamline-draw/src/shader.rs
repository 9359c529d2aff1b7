//! A game's own shaders, and painting with them.

use crate::handle::{lasting, next_id};
use crate::texels::Reader;
use crate::{Color, Sprite, Texture};
use glam::{Vec2, Vec4};

/// How many numbers a paint passes to its shader.
pub(crate) const VALUES: usize = 8;

/// A handle to a shader in [`Resources`](crate::Resources). A [`Paint`] draws with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shader {
    id: u64,
    name: &'static str,
}

impl Shader {
    /// The file name it was given, which errors use.
    pub fn name(&self) -> &'static str {
        self.name
    }
}

/// A shader, with its textures and numbers, for [`Canvas::paint`](crate::Canvas::paint) or
/// [`Canvas::set_post`](crate::Canvas::set_post).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint {
    pub(crate) shader: Shader,
    /// It also has the tint.
    pub(crate) first: Sprite,
    pub(crate) is_matte: bool,
    pub(crate) second: Texture,
    pub(crate) values: [f32; VALUES],
}

impl Paint {
    /// A paint whose textures are white, and whose values are 0.
    pub const fn new(shader: Shader) -> Self {
        Self {
            shader,
            first: Sprite::new(Texture::WHITE),
            is_matte: false,
            second: Texture::WHITE,
            values: [0.0; VALUES],
        }
    }

    /// Sets the first of `input.values`. More than eight do not compile.
    #[must_use]
    pub fn values<const N: usize>(mut self, values: [f32; N]) -> Self {
        const { assert!(N <= VALUES, "a paint has eight values") };
        self.values[..N].copy_from_slice(&values);
        self
    }

    /// Sets what `sample` reads.
    #[must_use]
    pub fn texture(self, texture: Texture) -> Self {
        Self {
            first: Sprite::new(texture).tinted(self.first.tint),
            ..self
        }
    }

    /// Has `sample` read a sprite's part of its texture, over which `input.uv` then runs. Like a
    /// sprite, the paint then gives off no light.
    #[must_use]
    pub fn sprite(self, sprite: Sprite) -> Self {
        Self {
            first: sprite.tinted(self.first.tint),
            is_matte: true,
            ..self
        }
    }

    /// Sets what `sample_second` reads.
    #[must_use]
    pub const fn second(self, second: Texture) -> Self {
        Self { second, ..self }
    }

    /// Multiplies what the shader gives.
    #[must_use]
    pub fn tinted(self, tint: Color) -> Self {
        Self {
            first: self.first.tinted(tint),
            ..self
        }
    }
}

/// What a shader's twin is given for a pixel: the `Input` of its WGSL.
#[derive(Clone, Copy)]
pub struct ShaderInput<'a> {
    /// From (0, 0) to (1, 1) across the area, or the place in the texture of a paint's sprite.
    pub uv: Vec2,
    /// The middle of the pixel, in the frame or the render target.
    pub pixel: Vec2,
    /// The texels of what [`sample`](Self::sample) reads.
    pub size: Vec2,
    /// The frame's moment in seconds. It starts again from 0 every 8,192.
    pub time: f32,
    /// The paint's [values](Paint::values).
    pub values: [f32; VALUES],
    pub(crate) readers: [Reader<'a>; 2],
}

impl ShaderInput<'_> {
    /// The paint's texture at a place, as linear, premultiplied light.
    #[inline]
    pub fn sample(&self, uv: Vec2) -> Vec4 {
        self.readers[0].light_at(uv)
    }

    /// The same for its second.
    #[inline]
    pub fn sample_second(&self, uv: Vec2) -> Vec4 {
        self.readers[1].light_at(uv)
    }

    /// Two independent smooth noises from 0 to 1: those of `noise` in the WGSL.
    #[inline]
    pub fn noise(at: Vec2) -> Vec2 {
        crate::BackdropInput::noise(at)
    }
}

impl std::fmt::Debug for ShaderInput<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("ShaderInput")
            .field("uv", &self.uv)
            .field("pixel", &self.pixel)
            .finish_non_exhaustive()
    }
}

/// The input for a quad's pixels, short of where each is.
pub fn shader_input(readers: [Reader; 2], time: f32, values: [f32; VALUES]) -> ShaderInput {
    ShaderInput {
        uv: Vec2::ZERO,
        pixel: Vec2::ZERO,
        size: readers[0].size,
        time,
        values,
        readers,
    }
}

/// A shader written again in Rust.
pub type ShaderTwin = fn(&ShaderInput) -> Vec4;

/// A shader, compiled and checked.
#[derive(Clone, Debug)]
pub struct ShaderSource {
    handle: Shader,
    words: Vec<u32>,
    version: u64,
    pub(crate) twin: Option<ShaderTwin>,
}

#[cfg_attr(not(feature = "wgsl"), expect(dead_code))]
impl ShaderSource {
    pub(crate) fn new(file: &str, words: Vec<u32>) -> Self {
        Self {
            handle: Shader {
                id: next_id(),
                name: lasting(file),
            },
            words,
            version: 0,
            twin: None,
        }
    }

    /// Its twin no longer draws the same.
    pub(crate) fn replace(&mut self, words: Vec<u32>) {
        self.words = words;
        self.version += 1;
        self.twin = None;
    }
}

impl ShaderSource {
    /// Its handle.
    pub fn handle(&self) -> Shader {
        self.handle
    }

    /// Rises each time that it is reloaded.
    pub fn version(&self) -> u64 {
        self.version
    }

    /// What draws the same on a CPU, if anything does.
    pub fn twin(&self) -> Option<ShaderTwin> {
        self.twin
    }

    /// Valid SPIR-V with the interface of `paint.wgsl`.
    pub fn words(&self) -> &[u32] {
        &self.words
    }
}
