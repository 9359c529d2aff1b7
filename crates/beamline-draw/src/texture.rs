//! Textures, kept on the CPU so that a renderer can always make its own copies again.

use glam::UVec2;

/// A handle to a texture in [`Resources`]. It stays valid whatever happens to the GPU.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Texture {
    pub(crate) id: u64,
    pub(crate) name: &'static str,
    pub(crate) size: UVec2,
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
    pub(crate) handle: Texture,
    pub(crate) premultiplied: Vec<[u8; 4]>,
    pub(crate) version: u64,
    pub(crate) row_versions: Vec<u64>,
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
