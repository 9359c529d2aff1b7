//! The GPU's copies of a game's resources.
//!
//! They follow whatever resources a list comes with. A texture is out of date until a frame that
//! uploads it has been submitted. So an upload that is skipped or fails is tried again by the next
//! frame, and a new device fills itself, with no list of pending work to keep right.

use crate::device::owned::{Owned, Retired};
use crate::error::Result;
use crate::frame::slot::{Placement, Upload};
use crate::memory::image::{Buffer, Image, WHOLE_IMAGE, rows};
use crate::passes::{Descriptors, Passes};
use crate::sync::Queue;
use ash::vk;
use beamline_draw::raw::ShapeId;
use beamline_draw::{BackdropShader, DrawList, ResourceError, Texture};
use glam::uvec2;
use std::collections::HashMap;
use std::hash::Hash;

struct TextureCopy {
    descriptors: Descriptors,
    image: Image,
    /// The source's version as last submitted; 0 before that.
    version: u64,
}

/// Each copy, with whether the list being looked at still has its source.
struct Copies<K, V>(HashMap<K, (V, bool)>);

impl<K, V> Default for Copies<K, V> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<K: Eq + Hash, V: Send + 'static> Copies<K, V> {
    fn follow<S>(
        &mut self,
        sources: impl Iterator<Item = (K, S)>,
        queue: &Queue,
        retired: &mut Retired,
        make: impl Fn(S) -> Result<V>,
    ) -> Result<()> {
        self.0
            .values_mut()
            .for_each(|(_, is_wanted)| *is_wanted = false);
        for (key, source) in sources {
            match self.0.get_mut(&key) {
                Some((_, is_wanted)) => *is_wanted = true,
                None => drop(self.0.insert(key, (make(source)?, true))),
            }
        }
        self.0
            .extract_if(|_, (_, is_wanted)| !*is_wanted)
            .for_each(|(_, (copy, _))| retired.push(queue, copy));
        Ok(())
    }

    fn get(&self, key: &K, name: &'static str) -> Result<&V> {
        Ok(&self.0.get(key).ok_or(ResourceError::Missing(name))?.0)
    }
}

#[derive(Default)]
pub(crate) struct Residents {
    textures: Copies<Texture, TextureCopy>,
    shapes: Copies<ShapeId, (Upload, Placement)>,
    backdrops: Copies<BackdropShader, Owned<vk::Pipeline>>,
}

impl Residents {
    /// Creates and retires copies to match the list's resources. Returns how many bytes of texels
    /// have to be uploaded.
    pub(crate) fn follow(
        &mut self,
        list: &DrawList,
        passes: &Passes,
        queue: &Queue,
        retired: &mut Retired,
    ) -> Result<usize> {
        let layouts = &passes.layouts;
        self.textures.follow(
            list.textures()
                .map(|source| (source.handle(), source.handle().size())),
            queue,
            retired,
            |size| {
                let usage = vk::ImageUsageFlags::SAMPLED | vk::ImageUsageFlags::TRANSFER_DST;
                let image = Image::new(layouts.device(), size, vk::Format::R8G8B8A8_UNORM, usage)?;
                Ok(TextureCopy {
                    descriptors: layouts.describe_images([&image; 3])?,
                    image,
                    version: 0,
                })
            },
        )?;
        self.shapes.follow(
            list.shapes().map(|source| (source.id(), source)),
            queue,
            retired,
            |source| {
                let placement = Placement::new(source.primitives().len(), source.data().len(), 0)?;
                let mut upload = Upload::new(layouts, placement.texels.max(16))?;
                upload
                    .buffer
                    .write(0, bytemuck::cast_slice(source.primitives()));
                upload
                    .buffer
                    .write(placement.data, bytemuck::cast_slice(source.data()));
                Ok((upload, placement))
            },
        )?;
        self.backdrops.follow(
            list.backdrops().map(|source| (source.handle(), source)),
            queue,
            retired,
            |source| passes.backdrop_pipeline(source),
        )?;
        Ok(self
            .changes(list)
            .map(|(.., texels)| size_of_val(texels))
            .sum())
    }

    /// Each texture that is out of date, with its width, its first changed row and the texels from
    /// there.
    fn changes<'a>(
        &'a self,
        list: &'a DrawList,
    ) -> impl Iterator<Item = (&'a TextureCopy, u32, u32, &'a [[u8; 4]])> {
        list.textures().filter_map(|source| {
            let copy = &self.textures.0.get(&source.handle())?.0;
            source
                .changes_since(copy.version)
                .map(|(top, texels)| (copy, source.handle().size().x, top, texels))
        })
    }

    /// Copies the changed rows into `upload` from `offset` on, and records their transfer.
    ///
    /// # Safety
    /// `commands` is recording, outside a render pass, and `upload` has room for what
    /// [`Self::follow`] returned.
    pub(crate) unsafe fn upload(
        &self,
        list: &DrawList,
        device: &ash::Device,
        commands: vk::CommandBuffer,
        upload: &mut Buffer,
        mut offset: usize,
    ) {
        use vk::{AccessFlags as Access, ImageLayout as Layout, PipelineStageFlags as Stage};
        for (copy, width, top, texels) in self.changes(list) {
            upload.write(offset, texels.as_flattened());
            let region = rows(offset, top, uvec2(width, texels.len() as u32 / width));
            offset += size_of_val(texels);

            let barrier = vk::ImageMemoryBarrier::default()
                .src_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
                .dst_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
                .image(copy.image.raw())
                .subresource_range(WHOLE_IMAGE);
            let before = barrier
                .old_layout(if copy.version == 0 {
                    Layout::UNDEFINED
                } else {
                    Layout::SHADER_READ_ONLY_OPTIMAL
                })
                .new_layout(Layout::TRANSFER_DST_OPTIMAL)
                .dst_access_mask(Access::TRANSFER_WRITE);
            let after = barrier
                .old_layout(Layout::TRANSFER_DST_OPTIMAL)
                .new_layout(Layout::SHADER_READ_ONLY_OPTIMAL)
                .src_access_mask(Access::TRANSFER_WRITE)
                .dst_access_mask(Access::SHADER_READ);
            // SAFETY: the caller's promise. The first barrier waits for earlier frames to finish
            // sampling the image.
            unsafe {
                let none = vk::DependencyFlags::empty();
                device.cmd_pipeline_barrier(
                    commands,
                    Stage::FRAGMENT_SHADER,
                    Stage::TRANSFER,
                    none,
                    &[],
                    &[],
                    &[before],
                );
                device.cmd_copy_buffer_to_image(
                    commands,
                    upload.raw(),
                    copy.image.raw(),
                    before.new_layout,
                    &[region],
                );
                device.cmd_pipeline_barrier(
                    commands,
                    Stage::TRANSFER,
                    Stage::FRAGMENT_SHADER,
                    none,
                    &[],
                    &[],
                    &[after],
                );
            }
        }
    }

    /// Notes that the frame with those uploads was submitted.
    pub(crate) fn mark_uploaded(&mut self, list: &DrawList) {
        for source in list.textures() {
            if let Some((copy, _)) = self.textures.0.get_mut(&source.handle()) {
                copy.version = source.version();
            }
        }
    }

    pub(crate) fn texture(&self, texture: Texture) -> Result<&Descriptors> {
        self.textures
            .get(&texture, texture.name())
            .map(|copy| &copy.descriptors)
    }

    /// A shape's buffer, and where its data starts.
    pub(crate) fn shape(&self, shape: ShapeId) -> Result<(&Descriptors, u32)> {
        self.shapes
            .get(&shape, shape.name())
            .map(|(upload, placement)| (&upload.descriptors, placement.data_start()))
    }

    pub(crate) fn backdrop(&self, shader: BackdropShader) -> Result<&Owned<vk::Pipeline>> {
        self.backdrops.get(&shader, shader.name())
    }
}
