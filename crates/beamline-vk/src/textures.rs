//! The GPU's copies of a game's textures.
//!
//! A copy is out of date until a frame that uploads it has been submitted. So an upload that is skipped or fails is
//! tried again by the next frame, and a new device fills itself, with no list of pending work to keep right.

use crate::error::Result;
use crate::memory::{Buffer, Image, WHOLE_IMAGE, rows};
use crate::owned::Retired;
use crate::passes::{Descriptors, Layouts};
use crate::sync::Queue;
use ash::vk;
use beamline_draw::{DrawList, ResourceError, Texture};
use glam::uvec2;
use std::collections::HashMap;

struct Resident {
    descriptors: Descriptors,
    image: Image,
    /// The source's version as last submitted; 0 before that.
    version: u64,
    is_wanted: bool,
}

#[derive(Default)]
pub(crate) struct Textures(HashMap<Texture, Resident>);

impl Textures {
    /// Creates and retires copies to match the list's resources. Returns how many bytes have to be uploaded.
    pub(crate) fn follow(
        &mut self,
        list: &DrawList,
        layouts: &Layouts,
        queue: &Queue,
        retired: &mut Retired,
    ) -> Result<usize> {
        self.0.values_mut().for_each(|copy| copy.is_wanted = false);
        let mut bytes = 0;
        for source in list.textures() {
            let texture = source.handle();
            let copy = match self.0.get_mut(&texture) {
                Some(copy) => copy,
                None => {
                    let usage = vk::ImageUsageFlags::SAMPLED | vk::ImageUsageFlags::TRANSFER_DST;
                    let image = Image::new(layouts.device(), texture.size(), vk::Format::R8G8B8A8_UNORM, usage)?;
                    let descriptors = layouts.describe_images([&image; 3])?;
                    self.0.entry(texture).or_insert(Resident { descriptors, image, version: 0, is_wanted: true })
                }
            };
            copy.is_wanted = true;
            bytes += source.changes_since(copy.version).map_or(0, |(_, texels)| size_of_val(texels));
        }
        for (_, copy) in self.0.extract_if(|_, copy| !copy.is_wanted) {
            retired.push(queue, copy);
        }
        Ok(bytes)
    }

    /// Copies the changed rows into `upload` from `offset` on, and records their transfer.
    ///
    /// # Safety
    /// `commands` is recording, outside a render pass, and `upload` has room for what [`Self::follow`] returned.
    pub(crate) unsafe fn upload(
        &self,
        list: &DrawList,
        device: &ash::Device,
        commands: vk::CommandBuffer,
        upload: &mut Buffer,
        mut offset: usize,
    ) {
        use vk::{AccessFlags as Access, ImageLayout as Layout, PipelineStageFlags as Stage};
        for (source, copy) in list.textures().filter_map(|source| Some((source, self.0.get(&source.handle())?))) {
            let Some((top, texels)) = source.changes_since(copy.version) else { continue };
            upload.write(offset, texels.as_flattened());
            let width = source.handle().size().x;
            let region = rows(offset, top, uvec2(width, texels.len() as u32 / width));
            offset += size_of_val(texels);

            let barrier = vk::ImageMemoryBarrier::default()
                .src_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
                .dst_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
                .image(copy.image.raw())
                .subresource_range(WHOLE_IMAGE);
            let before = barrier
                .old_layout(if copy.version == 0 { Layout::UNDEFINED } else { Layout::SHADER_READ_ONLY_OPTIMAL })
                .new_layout(Layout::TRANSFER_DST_OPTIMAL)
                .dst_access_mask(Access::TRANSFER_WRITE);
            let after = barrier
                .old_layout(Layout::TRANSFER_DST_OPTIMAL)
                .new_layout(Layout::SHADER_READ_ONLY_OPTIMAL)
                .src_access_mask(Access::TRANSFER_WRITE)
                .dst_access_mask(Access::SHADER_READ);
            // SAFETY: the caller's promise. The first barrier waits for earlier frames to finish sampling the image.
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
                device.cmd_copy_buffer_to_image(commands, upload.raw(), copy.image.raw(), before.new_layout, &[region]);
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
            if let Some(copy) = self.0.get_mut(&source.handle()) {
                copy.version = source.version();
            }
        }
    }

    pub(crate) fn descriptors(&self, texture: Texture) -> Result<&Descriptors> {
        Ok(&self.0.get(&texture).ok_or(ResourceError::Missing(texture.name()))?.descriptors)
    }
}
