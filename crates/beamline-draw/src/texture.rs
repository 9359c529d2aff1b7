//! Textures, kept on the CPU so that a renderer can always make its own copies again.

use crate::error::MAX_TEXTURE_SIDE;
use crate::handle::{lasting, next_id};
use crate::sampling::Sampling;
use crate::texels::{Texels, make_mipmaps};
use crate::{Image, ResourceError};
use glam::UVec2;
use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicU64, Ordering};

/// A handle to a texture in [`Resources`](crate::Resources), which stays valid whatever happens to
/// the GPU; or to a [render target](crate::Canvas::render_target).
#[derive(Clone, Copy, Debug)]
pub struct Texture {
    /// A render target has that of its frame.
    pub(crate) id: u64,
    name: &'static str,
    size: Size,
    sampling: Sampling,
    pub(crate) origin: Origin,
}

#[derive(Clone, Copy, Debug)]
enum Size {
    Fixed(UVec2),
    /// That of a file, which may be reloaded with another.
    Live(&'static AtomicU64),
}

/// Where a renderer finds a texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    Resources,
    /// The list's target of this number.
    Target(u32),
    /// The finished picture, which a post pass reads.
    Frame,
}

impl Texture {
    /// What a shader reads where it is given no texture. No other has this id.
    pub(crate) const WHITE: Self =
        Self::new(0, "white", UVec2::ONE, Sampling::SMOOTH, Origin::Resources);

    pub(crate) const fn new(
        id: u64,
        name: &'static str,
        size: UVec2,
        sampling: Sampling,
        origin: Origin,
    ) -> Self {
        Self {
            id,
            name,
            size: Size::Fixed(size),
            sampling,
            origin,
        }
    }

    /// The name it was given, which errors use.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Width and height in texels.
    #[inline]
    pub fn size(&self) -> UVec2 {
        match self.size {
            Size::Fixed(size) => size,
            Size::Live(size) => bytemuck::must_cast(size.load(Ordering::Relaxed)),
        }
    }

    /// How it is read.
    pub fn sampling(&self) -> Sampling {
        self.sampling
    }
}

impl PartialEq for Texture {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id && self.origin == other.origin
    }
}

impl Eq for Texture {}

impl Hash for Texture {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.id, self.origin).hash(state);
    }
}

/// The pixels of a texture, and when each row last changed.
#[derive(Clone, Debug)]
pub struct TextureSource {
    handle: Texture,
    size: UVec2,
    /// With its mipmaps.
    premultiplied: Vec<[u8; 4]>,
    version: u64,
    row_versions: Vec<u64>,
}

impl TextureSource {
    pub(crate) fn new(
        name: &str,
        image: &Image,
        sampling: Sampling,
    ) -> Result<Self, ResourceError> {
        let handle = Texture::new(
            next_id(),
            lasting(name),
            image.size(),
            sampling,
            Origin::Resources,
        );
        Self::of(handle, image, 1)
    }

    #[cfg(feature = "wgsl")]
    pub(crate) fn white() -> Result<Self, ResourceError> {
        Self::of(
            Texture::WHITE,
            &Image::from_fn(UVec2::ONE, |_| [u8::MAX; 4]),
            1,
        )
    }

    fn of(handle: Texture, image: &Image, version: u64) -> Result<Self, ResourceError> {
        let size = image.size();
        if size.min_element() == 0 || size.max_element() > MAX_TEXTURE_SIDE {
            return Err(ResourceError::BadSize(handle.name, size));
        }
        let count = handle
            .sampling
            .levels(size)
            .map(UVec2::element_product)
            .sum::<u32>();
        let mut premultiplied = Vec::with_capacity(count as usize);
        premultiplied.extend(image.pixels().iter().map(premultiply));
        premultiplied.resize(count as usize, [0; 4]);
        make_mipmaps(&mut premultiplied, size, handle.sampling);
        Ok(Self {
            handle,
            size,
            premultiplied,
            version,
            row_versions: vec![version; size.y as usize],
        })
    }

    /// Lets it be [replaced](Self::replace). That costs eight bytes for the life of the process.
    pub(crate) fn replaceable(mut self) -> Self {
        let size = AtomicU64::new(bytemuck::must_cast(self.size));
        self.handle.size = Size::Live(Box::leak(Box::new(size)));
        self
    }

    /// Takes an image of any size.
    pub(crate) fn replace(&mut self, image: &Image) -> Result<(), ResourceError> {
        *self = Self::of(self.handle, image, self.version + 1)?;
        if let Size::Live(size) = self.handle.size {
            size.store(bytemuck::must_cast(self.size), Ordering::Relaxed);
        }
        Ok(())
    }

    /// Copies in `image`, which must fit, with its top left at `corner`.
    pub(crate) fn update(&mut self, corner: UVec2, image: &Image) {
        let rows = image.pixels().chunks(image.size().x.max(1) as usize);
        self.write_rows(corner, rows.map(|row| row.iter().map(premultiply)));
    }

    /// The same for rows that are premultiplied.
    pub(crate) fn write_rows(
        &mut self,
        corner: UVec2,
        rows: impl Iterator<Item = impl Iterator<Item = [u8; 4]>>,
    ) {
        self.version += 1;
        let width = self.size.x as usize;
        for (row, new) in (corner.y as usize..).zip(rows) {
            let texels = &mut self.premultiplied[row * width + corner.x as usize..];
            for (texel, new) in texels.iter_mut().zip(new) {
                *texel = new;
            }
            self.row_versions[row] = self.version;
        }
        make_mipmaps(&mut self.premultiplied, self.size, self.handle.sampling);
    }

    /// Its own level, as it was given but for rounding.
    pub(crate) fn image(&self) -> Image {
        Image::from_fn(self.size, |at| {
            let texel = self.premultiplied[(at.y * self.size.x + at.x) as usize];
            // Light that was added to nothing has no alpha of its own.
            let alpha = u16::from(texel.into_iter().max().unwrap_or(0));
            let straight = |value| ((u16::from(value) * 255 + alpha / 2) / alpha.max(1)) as u8;
            [
                straight(texel[0]),
                straight(texel[1]),
                straight(texel[2]),
                alpha as u8,
            ]
        })
    }

    /// The texture's handle.
    pub fn handle(&self) -> Texture {
        self.handle
    }

    /// Its width and height. The handle's may be those of a newer file.
    pub fn size(&self) -> UVec2 {
        self.size
    }

    /// All its texels.
    pub fn texels(&self) -> Texels<'_> {
        Texels {
            all: &self.premultiplied,
            size: self.size,
            sampling: self.handle.sampling,
        }
    }

    /// Rises with each update, from 1.
    pub fn version(&self) -> u64 {
        self.version
    }

    /// The first row that changed after `version`, and the premultiplied texels from there to the
    /// last such row. Any change is to the whole of each mipmap too.
    pub fn changes_since(&self, version: u64) -> Option<(u32, &[[u8; 4]])> {
        if version >= self.version {
            return None;
        }
        let first = self.row_versions.iter().position(|&row| row > version)?;
        let last = self.row_versions.iter().rposition(|&row| row > version)?;
        let width = self.size.x as usize;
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
