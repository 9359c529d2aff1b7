//! Textures, kept on the CPU so that a renderer can always make its own copies again.

use crate::resources::{lasting, next_id};
use crate::{Image, ResourceError, Resources};
use glam::UVec2;
use std::sync::Arc;

/// The longest side that every Vulkan device must support.
pub(crate) const MAX_TEXTURE_SIDE: u32 = 4096;

/// A handle to a texture in [`Resources`]. It stays valid whatever happens to the GPU.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Texture {
    id: u64,
    name: &'static str,
    size: UVec2,
}

impl Texture {
    /// The name it was given, which errors use.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Width and height in texels.
    pub fn size(&self) -> UVec2 {
        self.size
    }
}

/// The pixels of a texture, and when each row last changed.
#[derive(Clone, Debug)]
pub struct TextureSource {
    handle: Texture,
    premultiplied: Vec<[u8; 4]>,
    version: u64,
    row_versions: Vec<u64>,
}

impl TextureSource {
    /// The texture's handle.
    pub fn handle(&self) -> Texture {
        self.handle
    }

    /// Rises with each update, from 1.
    pub fn version(&self) -> u64 {
        self.version
    }

    /// The first row that changed after `version`, and the premultiplied texels from there to the
    /// last such row.
    pub fn changes_since(&self, version: u64) -> Option<(u32, &[[u8; 4]])> {
        if version >= self.version {
            return None;
        }
        let first = self.row_versions.iter().position(|&row| row > version)?;
        let last = self.row_versions.iter().rposition(|&row| row > version)?;
        let width = self.handle.size.x as usize;
        Some((
            first as u32,
            &self.premultiplied[first * width..(last + 1) * width],
        ))
    }
}

impl Resources {
    /// Adds a texture. `name` is for error messages.
    pub fn add_texture(&mut self, name: &str, image: &Image) -> Result<Texture, ResourceError> {
        let (name, size) = (lasting(name), image.size());
        if size.min_element() == 0 || size.max_element() > MAX_TEXTURE_SIDE {
            return Err(ResourceError::BadSize(name, size));
        }
        let handle = Texture {
            id: next_id(),
            name,
            size,
        };
        let premultiplied = image.pixels().iter().map(premultiply).collect();
        let source = TextureSource {
            handle,
            premultiplied,
            version: 1,
            row_versions: vec![1; size.y as usize],
        };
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
        let index = self.find_texture(texture)?;
        if corner
            .saturating_add(image.size())
            .cmpgt(texture.size)
            .any()
        {
            return Err(ResourceError::OutOfBounds(texture.name));
        }
        let source = Arc::make_mut(&mut self.table_mut().textures[index]);
        source.version += 1;
        for (row, pixels) in
            (corner.y as usize..).zip(image.pixels().chunks(image.size().x.max(1) as usize))
        {
            let texels =
                &mut source.premultiplied[row * texture.size.x as usize + corner.x as usize..];
            texels
                .iter_mut()
                .zip(pixels)
                .for_each(|(texel, pixel)| *texel = premultiply(pixel));
            source.row_versions[row] = source.version;
        }
        Ok(())
    }

    /// Removes a texture. Drawing with its handle afterwards is an error.
    pub fn remove_texture(&mut self, texture: Texture) -> Result<(), ResourceError> {
        let index = self.find_texture(texture)?;
        self.table_mut().textures.remove(index);
        Ok(())
    }

    fn find_texture(&self, texture: Texture) -> Result<usize, ResourceError> {
        let found = self
            .table
            .textures
            .binary_search_by_key(&texture.id, |source| source.handle.id);
        found.map_err(|_| ResourceError::Missing(texture.name))
    }
}

/// Filtering premultiplied texels keeps the colour of clear ones from bleeding into their
/// neighbours.
fn premultiply(&[red, green, blue, alpha]: &[u8; 4]) -> [u8; 4] {
    [red, green, blue, 255]
        .map(|channel| ((u16::from(channel) * u16::from(alpha) + 127) / 255) as u8)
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
