//! Adding a game's own WGSL to its resources.

use crate::backdrop::BackdropSource;
use crate::shader::ShaderSource;
use crate::texture::TextureSource;
use crate::{
    BackdropInput, BackdropShader, ResourceError, Resources, Shader, ShaderInput, Texture,
};
use glam::{Vec2, Vec3, Vec4};
use std::sync::Arc;

impl Resources {
    /// Compiles a backdrop. A mistake is reported by `file` and line. The source defines one
    /// function, which gives linear light for a place in the window from (0, 0) to (1, 1):
    ///
    /// ```
    /// # let mut resources = beamline_draw::Resources::default();
    /// let source = "fn backdrop(uv: vec2f, input: Input) -> vec3f {
    ///     let at = uv * vec2f(input.aspect, 1.0) + input.scroll;
    ///     return mix(input.top, input.bottom, noise(at * 4.0 + input.time).x).rgb;
    /// }";
    /// resources.add_backdrop("mist.wgsl", source)?;
    /// # Ok::<(), beamline_draw::ResourceError>(())
    /// ```
    ///
    /// `Input` also has `far_cloud` and `near_cloud`. `noise` gives two smooth values from 0 to 1.
    pub fn add_backdrop(
        &mut self,
        file: &str,
        source: &str,
    ) -> Result<BackdropShader, ResourceError> {
        let words =
            beamline_shaders::compile_backdrop(file, source).map_err(ResourceError::Invalid)?;
        Ok(self.add_compiled_backdrop(file, words))
    }

    pub(crate) fn add_compiled_backdrop(&mut self, file: &str, words: Vec<u32>) -> BackdropShader {
        let compiled = BackdropSource::new(file, words);
        let handle = compiled.handle();
        self.table_mut().backdrops.push(Arc::new(compiled));
        handle
    }

    /// Gives a backdrop shader a twin: the same function in Rust. The CPU renderer cannot run WGSL,
    /// so a game can use it only if each of its shaders has one.
    ///
    /// ```
    /// # use beamline_draw::{BackdropInput, Resources};
    /// # use glam::{Vec2, Vec3};
    /// # let mut resources = Resources::default();
    /// let source = "fn backdrop(uv: vec2f, input: Input) -> vec3f {
    ///     return input.top.rgb * noise(uv * 4.0 + input.time).x;
    /// }";
    /// fn mist(uv: Vec2, input: &BackdropInput) -> Vec3 {
    ///     input.top.truncate() * BackdropInput::noise(uv * 4.0 + input.time).x
    /// }
    /// let shader = resources.add_backdrop("mist.wgsl", source)?;
    /// resources.set_backdrop_twin(shader, mist)?;
    /// # Ok::<(), beamline_draw::ResourceError>(())
    /// ```
    ///
    /// It is called on several threads, for about 25,000 places in each frame.
    pub fn set_backdrop_twin(
        &mut self,
        shader: BackdropShader,
        twin: fn(Vec2, &BackdropInput) -> Vec3,
    ) -> Result<(), ResourceError> {
        self.backdrop_mut(shader)?.twin = Some(twin);
        Ok(())
    }

    /// Compiles a shader for a [`Paint`](crate::Paint). A mistake is reported by `file` and line.
    /// The source defines one function, which gives a pixel's linear, premultiplied light:
    ///
    /// ```
    /// # let mut resources = beamline_draw::Resources::default();
    /// let source = "fn shade(input: Input) -> vec4f {
    ///     let ripple = sin(input.uv.y * 40.0 + input.time * 5.0) * input.values[0];
    ///     return sample(input.uv + vec2f(ripple, 0.0));
    /// }";
    /// resources.add_shader("water.wgsl", source)?;
    /// # Ok::<(), beamline_draw::ResourceError>(())
    /// ```
    ///
    /// `Input` has the fields of [`ShaderInput`]. `sample`, `sample_second` and `noise` are
    /// functions of their own.
    pub fn add_shader(&mut self, file: &str, source: &str) -> Result<Shader, ResourceError> {
        let words =
            beamline_shaders::compile_paint(file, source).map_err(ResourceError::Invalid)?;
        self.add_compiled_shader(file, words)
    }

    pub(crate) fn add_compiled_shader(
        &mut self,
        file: &str,
        words: Vec<u32>,
    ) -> Result<Shader, ResourceError> {
        let compiled = ShaderSource::new(file, words);
        let handle = compiled.handle();
        let table = self.table_mut();
        if table.find_texture(Texture::WHITE).is_err() {
            table.textures.insert(0, Arc::new(TextureSource::white()?));
        }
        table.shaders.push(Arc::new(compiled));
        Ok(handle)
    }

    /// Gives that a twin in Rust, so that the CPU renderer can draw the game. It is called on
    /// several threads, once for each pixel.
    ///
    /// ```
    /// # let mut resources = beamline_draw::Resources::default();
    /// let source = "fn shade(input: Input) -> vec4f { return sample(input.uv).bgra; }";
    /// let shader = resources.add_shader("swap.wgsl", source)?;
    /// resources.set_shader_twin(shader, |input| {
    ///     let [red, green, blue, alpha] = input.sample(input.uv).into();
    ///     [blue, green, red, alpha].into()
    /// })?;
    /// # Ok::<(), beamline_draw::ResourceError>(())
    /// ```
    pub fn set_shader_twin(
        &mut self,
        shader: Shader,
        twin: fn(&ShaderInput) -> Vec4,
    ) -> Result<(), ResourceError> {
        self.shader_mut(shader)?.twin = Some(twin);
        Ok(())
    }

    pub(crate) fn backdrop_mut(
        &mut self,
        shader: BackdropShader,
    ) -> Result<&mut BackdropSource, ResourceError> {
        let mut sources = self.table_mut().backdrops.iter_mut();
        let source = sources.find(|source| source.handle() == shader);
        source
            .map(Arc::make_mut)
            .ok_or(ResourceError::Missing(shader.name()))
    }

    pub(crate) fn shader_mut(
        &mut self,
        shader: Shader,
    ) -> Result<&mut ShaderSource, ResourceError> {
        let mut sources = self.table_mut().shaders.iter_mut();
        let source = sources.find(|source| source.handle() == shader);
        source
            .map(Arc::make_mut)
            .ok_or(ResourceError::Missing(shader.name()))
    }
}
