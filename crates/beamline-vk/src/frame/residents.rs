//! The GPU's copies of a game's textures and shapes.
//!
//! They follow whatever resources a list comes with. A texture is out of date until a frame that
//! uploads it has been submitted. So an upload that is skipped or fails is tried again by the next
//! frame, and a new device fills itself, with no list of pending work to keep right.

use super::copies::Copies;
use super::upload::{Geometry, Placement, Upload};
use crate::error::Result;
use crate::memory::{
    Between, Buffer, Descriptors, Image, SetLayouts, image_barrier, on_whole, rows,
};
use crate::sync::Queue;
use ash::vk::{self, AccessFlags as Access, ImageLayout as Layout, PipelineStageFlags as Stage};
use beamline_draw::raw::{ShapeId, ShapeSource, TextureSource};
use beamline_draw::{DrawList, ResourceError, Texture};
use glam::{UVec2, uvec2};

/// The version of a texture that has never been uploaded.
const NO_VERSION: u64 = 0;
/// Those of the largest texture.
const MOST_LEVELS: usize = 13;

#[derive(Default)]
pub(crate) struct Residents {
    /// A texture that is reloaded with another size needs another image.
    textures: Copies<(Texture, UVec2), TextureCopy>,
    shapes: Copies<ShapeId, ShapeCopy>,
}

struct TextureCopy {
    descriptors: Descriptors,
    image: Image,
    /// The source's version as last submitted.
    version: u64,
}

struct ShapeCopy {
    upload: Upload,
    placement: Placement,
}

/// The whole rows of a texture in which its copy is out of date.
struct Change<'a> {
    copy: &'a TextureCopy,
    source: &'a TextureSource,
    top: u32,
    texels: &'a [[u8; 4]],
}

impl Change<'_> {
    /// Those rows and then each mipmap, with where each goes in the image.
    fn pieces(&self) -> impl Iterator<Item = (&[[u8; 4]], vk::BufferImageCopy)> {
        let width = self.source.size().x;
        let changed = rows(0, self.top, uvec2(width, self.texels.len() as u32 / width));
        let mipmaps = (0..)
            .zip(self.source.texels().levels())
            .skip(1)
            .map(|(number, level)| {
                let mut region = rows(0, 0, level.size);
                region.image_subresource.mip_level = number;
                (level.texels, region)
            });
        std::iter::once((self.texels, changed)).chain(mipmaps)
    }

    fn bytes(&self) -> usize {
        self.pieces().map(|(texels, _)| size_of_val(texels)).sum()
    }
}

fn key_of(source: &TextureSource) -> (Texture, UVec2) {
    (source.handle(), source.size())
}

impl Residents {
    /// Creates and retires copies to match the list's resources.
    pub(crate) fn follow(
        &mut self,
        list: &DrawList,
        layouts: &SetLayouts,
        queue: &mut Queue,
    ) -> Result<()> {
        let copy = |source| TextureCopy::new(layouts, source);
        self.textures.follow(list.textures(), key_of, copy, queue)?;
        let copy = |source| ShapeCopy::new(layouts, source);
        let instanced = list.shapes().filter(|shape| !shape.primitives().is_empty());
        self.shapes.follow(instanced, ShapeSource::id, copy, queue)
    }

    /// How many bytes of texels have to be uploaded.
    pub(crate) fn changed_bytes(&self, list: &DrawList) -> usize {
        let changes = self.changes(list);
        changes.map(|change| change.bytes()).sum()
    }

    fn changes<'a>(&'a self, list: &'a DrawList) -> impl Iterator<Item = Change<'a>> {
        list.textures().filter_map(|source| {
            let copy = self.textures.get(key_of(source))?;
            let (top, texels) = source.changes_since(copy.version)?;
            Some(Change {
                copy,
                source,
                top,
                texels,
            })
        })
    }

    /// Copies the changed rows into `buffer` from `offset` on, and records their transfer.
    ///
    /// # Safety
    /// `commands` is recording, outside a render pass, and `buffer` has room for
    /// [`Self::changed_bytes`].
    pub(crate) unsafe fn upload(
        &self,
        list: &DrawList,
        device: &ash::Device,
        commands: vk::CommandBuffer,
        buffer: &mut Buffer,
        mut offset: usize,
    ) {
        for change in self.changes(list) {
            let mut regions = [vk::BufferImageCopy::default(); MOST_LEVELS];
            let mut count = 0;
            for (place, (texels, region)) in regions.iter_mut().zip(change.pieces()) {
                buffer.write(offset, texels.as_flattened());
                *place = region.buffer_offset(offset as u64);
                offset += size_of_val(texels);
                count += 1;
            }
            // SAFETY: the caller's promise; those rows have just been written.
            unsafe {
                change
                    .copy
                    .transfer(device, commands, buffer, &regions[..count])
            };
        }
    }

    /// Notes that the frame with those uploads was submitted.
    pub(crate) fn mark_uploaded(&mut self, list: &DrawList) {
        for source in list.textures() {
            if let Some(copy) = self.textures.get_mut(key_of(source)) {
                copy.version = source.version();
            }
        }
    }

    pub(crate) fn texture(&self, source: &TextureSource) -> Result<&Descriptors> {
        let copy = self.textures.get(key_of(source));
        let copy = copy.ok_or(ResourceError::Missing(source.handle().name()))?;
        Ok(&copy.descriptors)
    }

    pub(crate) fn shape(&self, shape: ShapeId) -> Result<Geometry<'_>> {
        let copy = self.shapes.get(shape);
        let copy = copy.ok_or(ResourceError::Missing(shape.name()))?;
        Ok(copy.upload.geometry(copy.placement))
    }
}

impl TextureCopy {
    fn new(layouts: &SetLayouts, source: &TextureSource) -> Result<Self> {
        let levels = source.texels().levels().count() as u32;
        let usage = vk::ImageUsageFlags::SAMPLED | vk::ImageUsageFlags::TRANSFER_DST;
        let image = Image::with_levels(
            layouts.device(),
            source.size(),
            levels,
            vk::Format::R8G8B8A8_UNORM,
            usage,
        )?;
        let descriptors = if source.handle().sampling().is_repeating() {
            layouts.describe_repeating(&image)
        } else {
            layouts.describe_image(&image)
        };
        Ok(Self {
            descriptors: descriptors?,
            image,
            version: NO_VERSION,
        })
    }

    /// Records a copy into the image, after earlier frames have sampled it and before this one
    /// does.
    ///
    /// # Safety
    /// `commands` is recording, outside a render pass, and `regions` lie in the buffer and image.
    unsafe fn transfer(
        &self,
        device: &ash::Device,
        commands: vk::CommandBuffer,
        buffer: &Buffer,
        regions: &[vk::BufferImageCopy],
    ) {
        let image = self.image.raw();
        let readable = Layout::SHADER_READ_ONLY_OPTIMAL;
        let writable = Layout::TRANSFER_DST_OPTIMAL;
        let layout_now = match self.version {
            NO_VERSION => Layout::UNDEFINED,
            _ => readable,
        };
        let barrier = on_whole(image);
        let make_writable = barrier
            .old_layout(layout_now)
            .new_layout(writable)
            .dst_access_mask(Access::TRANSFER_WRITE);
        let make_readable = barrier
            .old_layout(writable)
            .new_layout(readable)
            .src_access_mask(Access::TRANSFER_WRITE)
            .dst_access_mask(Access::SHADER_READ);
        let after_sampling = Between {
            earlier: Stage::FRAGMENT_SHADER,
            later: Stage::TRANSFER,
        };
        let before_sampling = Between {
            earlier: Stage::TRANSFER,
            later: Stage::FRAGMENT_SHADER,
        };
        // SAFETY: the caller's promise.
        unsafe {
            image_barrier(device, commands, after_sampling, make_writable);
            device.cmd_copy_buffer_to_image(commands, buffer.raw(), image, writable, regions);
            image_barrier(device, commands, before_sampling, make_readable);
        }
    }
}

impl ShapeCopy {
    fn new(layouts: &SetLayouts, source: &ShapeSource) -> Result<Self> {
        let placement = Placement::of_shape(source)?;
        let upload = Upload::of_shape(layouts, source, placement)?;
        Ok(Self { upload, placement })
    }
}
