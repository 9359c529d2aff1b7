//! What a game loads for drawing. Shapes are added in `canvas/recording.rs` and `svg.rs`, since it
//! takes a canvas to make one.

use crate::backdrop::BackdropSource;
use crate::handle::ShapeId;
use crate::shape::ShapeSource;
use crate::texture::TextureSource;
use crate::{Image, ResourceError, Shape, Texture};
use glam::UVec2;
use std::sync::Arc;

/// Textures, shapes and shaders. The GPU's copies are made at the next frame, not at first use.
#[derive(Clone, Debug, Default)]
pub struct Resources {
    /// Shared with the lists being drawn, and copied only if changed meanwhile; so no thread waits
    /// for another.
    pub(crate) table: Arc<Table>,
}

/// Each list is in the order of its ids.
#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    pub(crate) textures: Vec<Arc<TextureSource>>,
    pub(crate) shapes: Vec<Arc<ShapeSource>>,
    pub(crate) backdrops: Vec<Arc<BackdropSource>>,
}

impl Resources {
    /// Adds a texture. `name` is for error messages.
    pub fn add_texture(&mut self, name: &str, image: &Image) -> Result<Texture, ResourceError> {
        let source = TextureSource::new(name, image)?;
        let handle = source.handle();
        self.table_mut().textures.push(Arc::new(source));
        Ok(handle)
    }

    /// Replaces the part of a texture whose top left is at `corner`, as when adding to an atlas.
    pub fn update_texture(
        &mut self,
        texture: Texture,
        corner: UVec2,
        image: &Image,
    ) -> Result<(), ResourceError> {
        let index = self.table.find_texture(texture)?;
        let far_corner = corner.saturating_add(image.size());
        if far_corner.cmpgt(texture.size()).any() {
            return Err(ResourceError::OutOfBounds(texture.name()));
        }
        Arc::make_mut(&mut self.table_mut().textures[index]).update(corner, image);
        Ok(())
    }

    /// Removes a texture. Drawing with its handle afterwards is an error.
    pub fn remove_texture(&mut self, texture: Texture) -> Result<(), ResourceError> {
        let index = self.table.find_texture(texture)?;
        self.table_mut().textures.remove(index);
        Ok(())
    }

    /// Removes a shape. Drawing it, or a shape that contains it, is then an error.
    pub fn remove_shape(&mut self, shape: &Shape) -> Result<(), ResourceError> {
        let index = self.table.find_shape(shape.0.id)?;
        self.table_mut().shapes.remove(index);
        Ok(())
    }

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
    #[cfg(feature = "wgsl")]
    pub fn add_backdrop(
        &mut self,
        file: &str,
        source: &str,
    ) -> Result<crate::BackdropShader, ResourceError> {
        let words =
            beamline_shaders::compile_backdrop(file, source).map_err(ResourceError::Invalid)?;
        let compiled = BackdropSource::new(file, words);
        let handle = compiled.handle();
        self.table_mut().backdrops.push(Arc::new(compiled));
        Ok(handle)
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
    #[cfg(feature = "wgsl")]
    pub fn set_backdrop_twin(
        &mut self,
        shader: crate::BackdropShader,
        twin: fn(glam::Vec2, &crate::BackdropInput) -> glam::Vec3,
    ) -> Result<(), ResourceError> {
        let mut backdrops = self.table_mut().backdrops.iter_mut();
        let source = backdrops.find(|source| source.handle() == shader);
        Arc::make_mut(source.ok_or(ResourceError::Missing(shader.name()))?).twin = Some(twin);
        Ok(())
    }

    pub(crate) fn table_mut(&mut self) -> &mut Table {
        Arc::make_mut(&mut self.table)
    }
}

impl Table {
    pub(crate) fn find_texture(&self, texture: Texture) -> Result<usize, ResourceError> {
        self.textures
            .binary_search_by_key(&texture.id, |source| source.handle().id)
            .map_err(|_| ResourceError::Missing(texture.name()))
    }

    pub(crate) fn find_shape(&self, shape: ShapeId) -> Result<usize, ResourceError> {
        self.shapes
            .binary_search_by_key(&shape.id, |source| source.id.id)
            .map_err(|_| ResourceError::Missing(shape.name()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::uvec2;

    fn plain(width: u32, height: u32, pixel: [u8; 4]) -> Image {
        Image::from_fn(uvec2(width, height), |_| pixel)
    }

    #[test]
    fn only_changed_rows_are_offered_and_a_frame_in_flight_keeps_its_own() {
        let mut resources = Resources::default();
        let atlas = resources
            .add_texture("atlas", &plain(2, 8, [0; 4]))
            .unwrap();
        let in_flight = resources.table.clone();
        resources
            .update_texture(atlas, uvec2(1, 3), &plain(1, 1, [255, 0, 0, 128]))
            .unwrap();
        let source = &resources.table.textures[0];
        assert_eq!(
            source.changes_since(1),
            Some((3, &[[0; 4], [128, 0, 0, 128]][..]))
        );
        assert_eq!(
            source
                .changes_since(0)
                .map(|(row, texels)| (row, texels.len())),
            Some((0, 16))
        );
        assert_eq!(source.changes_since(source.version()), None);
        assert_eq!(in_flight.textures[0].changes_since(1), None);
    }

    #[test]
    fn each_misuse_names_the_texture() {
        let mut resources = Resources::default();
        let dot = plain(1, 1, [9; 4]);
        let error = resources
            .add_texture("wide", &plain(5000, 1, [0; 4]))
            .unwrap_err();
        assert_eq!(
            error.to_string(),
            "the texture \"wide\" is 5000x1, but each side must be from 1 to 4096"
        );
        let ship = resources.add_texture("ship", &dot).unwrap();
        assert_eq!(
            resources.update_texture(ship, UVec2::MAX, &dot),
            Err(ResourceError::OutOfBounds("ship"))
        );
        resources.remove_texture(ship).unwrap();
        resources.add_texture("ship", &dot).unwrap();
        assert_eq!(
            resources.update_texture(ship, UVec2::ZERO, &dot),
            Err(ResourceError::Missing("ship"))
        );
    }
}
