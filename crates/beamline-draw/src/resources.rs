//! What a game loads for drawing. Shapes are added in `canvas/recording.rs` and `svg.rs`, since it
//! takes a canvas to make one. Shaders are added in `wgsl.rs`, and files in `files.rs`.

use crate::backdrop::BackdropSource;
use crate::handle::ShapeId;
use crate::shader::ShaderSource;
use crate::shape::ShapeSource;
use crate::texture::TextureSource;
use crate::watch::Watch;
use crate::{Image, ResourceError, Sampling, Shape, Texture};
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
    pub(crate) shaders: Vec<Arc<ShaderSource>>,
    /// The files that they were loaded from.
    pub(crate) watches: Vec<Watch<Resources>>,
}

impl Resources {
    /// Adds a texture. `name` is for error messages.
    pub fn add_texture(&mut self, name: &str, image: &Image) -> Result<Texture, ResourceError> {
        self.add_texture_with(name, image, Sampling::SMOOTH)
    }

    /// The same for one that is to be read in another way, as pixel art is.
    pub fn add_texture_with(
        &mut self,
        name: &str,
        image: &Image,
        sampling: Sampling,
    ) -> Result<Texture, ResourceError> {
        Ok(self.add_source(TextureSource::new(name, image, sampling)?))
    }

    pub(crate) fn add_source(&mut self, source: TextureSource) -> Texture {
        let handle = source.handle();
        self.table_mut().textures.push(Arc::new(source));
        handle
    }

    pub(crate) fn texture_mut(
        &mut self,
        texture: Texture,
    ) -> Result<&mut TextureSource, ResourceError> {
        let index = self.table.find_texture(texture)?;
        Ok(Arc::make_mut(&mut self.table_mut().textures[index]))
    }

    /// What a texture now holds.
    pub fn image(&self, texture: Texture) -> Result<Image, ResourceError> {
        Ok(self.table.textures[self.table.find_texture(texture)?].image())
    }

    /// Replaces the part of a texture whose top left is at `corner`, as when adding to an atlas.
    pub fn update_texture(
        &mut self,
        texture: Texture,
        corner: UVec2,
        image: &Image,
    ) -> Result<(), ResourceError> {
        let source = self.texture_mut(texture)?;
        let far_corner = corner.saturating_add(image.size());
        if far_corner.cmpgt(source.size()).any() {
            return Err(ResourceError::OutOfBounds(texture.name()));
        }
        source.update(corner, image);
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
