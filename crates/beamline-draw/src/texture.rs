//! Textures, kept on the CPU so that a renderer can always make its own copies again.

use crate::error::MAX_TEXTURE_SIDE;
use crate::handle::{lasting, next_id};
use crate::{Image, ResourceError};
use glam::UVec2;

/// A handle to a texture in [`Resources`](crate::Resources). It stays valid whatever happens to the
/// GPU.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Texture {
    pub(crate) id: u64,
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
    pub(crate) fn new(name: &str, image: &Image) -> Result<Self, ResourceError> {
        let name = lasting(name);
        let size = image.size();
        if size.min_element() == 0 || size.max_element() > MAX_TEXTURE_SIDE {
            return Err(ResourceError::BadSize(name, size));
        }
        let id = next_id();
        Ok(Self {
            handle: Texture { id, name, size },
            premultiplied: image.pixels().iter().map(premultiply).collect(),
            version: 1,
            row_versions: vec![1; size.y as usize],
        })
    }

    /// Copies in `image`, which must fit, with its top left at `corner`.
    pub(crate) fn update(&mut self, corner: UVec2, image: &Image) {
        self.version += 1;
        let width = self.handle.size.x as usize;
        let rows = image.pixels().chunks(image.size().x.max(1) as usize);
        for (row, pixels) in (corner.y as usize..).zip(rows) {
            let texels = &mut self.premultiplied[row * width + corner.x as usize..];
            for (texel, pixel) in texels.iter_mut().zip(pixels) {
                *texel = premultiply(pixel);
            }
            self.row_versions[row] = self.version;
        }
    }

    /// The texture's handle.
    pub fn handle(&self) -> Texture {
        self.handle
    }

    /// All its texels, premultiplied, in rows from the top down.
    pub fn texels(&self) -> &[[u8; 4]] {
        &self.premultiplied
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
        let texels = &self.premultiplied[first * width..(last + 1) * width];
        Some((first as u32, texels))
    }
}

/// Filtering premultiplied texels keeps the colour of clear ones from bleeding into their
/// neighbours.
fn premultiply(&[red, green, blue, alpha]: &[u8; 4]) -> [u8; 4] {
    [red, green, blue, 255]
        .map(|channel| ((u16::from(channel) * u16::from(alpha) + 127) / 255) as u8)
}
