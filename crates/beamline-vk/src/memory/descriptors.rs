//! How shaders find their buffers and images. There are two kinds of descriptor set: one for a
//! buffer of geometry, and one for up to three images.

use super::buffer::Buffer;
use super::image::Image;
use crate::device::{Device, Owned};
use crate::error::{Doing, Result};
use ash::vk::{self, DescriptorType as Type, ShaderStageFlags as Stages};
use std::sync::Arc;

pub(crate) const BOTH_STAGES: Stages =
    Stages::from_raw(Stages::VERTEX.as_raw() | Stages::FRAGMENT.as_raw());

/// The bindings of each kind of set, from 0 up.
const BUFFER_BINDINGS: [Type; 2] = [Type::STORAGE_BUFFER; 2];
const IMAGE_BINDINGS: [Type; 4] = [
    Type::SAMPLER,
    Type::SAMPLED_IMAGE,
    Type::SAMPLED_IMAGE,
    Type::SAMPLED_IMAGE,
];

/// The layout of each kind of set, from which sets are made.
pub(crate) struct SetLayouts {
    pub(crate) buffer: Owned<vk::DescriptorSetLayout>,
    pub(crate) images: Owned<vk::DescriptorSetLayout>,
    sampler: Owned<vk::Sampler>,
    repeating_sampler: Owned<vk::Sampler>,
}

/// A descriptor set that never changes. It has a pool to itself, so it can be retired with what it
/// describes.
pub(crate) struct Descriptors {
    pub(crate) set: vk::DescriptorSet,
    _pool: Owned<vk::DescriptorPool>,
}

impl SetLayouts {
    pub(crate) fn new(device: &Arc<Device>) -> Result<Self> {
        let bilinear = |beyond_edges| {
            let info = vk::SamplerCreateInfo::default()
                .mag_filter(vk::Filter::LINEAR)
                .min_filter(vk::Filter::LINEAR)
                .mipmap_mode(vk::SamplerMipmapMode::LINEAR)
                .max_lod(vk::LOD_CLAMP_NONE)
                .address_mode_u(beyond_edges)
                .address_mode_v(beyond_edges);
            // SAFETY: no optional feature is used.
            unsafe { Owned::new(device, &info) }
        };
        Ok(Self {
            buffer: set_layout(device, &BUFFER_BINDINGS)?,
            images: set_layout(device, &IMAGE_BINDINGS)?,
            sampler: bilinear(vk::SamplerAddressMode::CLAMP_TO_EDGE)?,
            repeating_sampler: bilinear(vk::SamplerAddressMode::REPEAT)?,
        })
    }

    pub(crate) fn device(&self) -> &Arc<Device> {
        self.sampler.device()
    }

    /// The first `range` bytes of `buffer`, once as primitives and once as data.
    pub(crate) fn describe_buffer(&self, buffer: &Buffer, range: usize) -> Result<Descriptors> {
        let info = [vk::DescriptorBufferInfo::default()
            .buffer(buffer.raw())
            .range(range as u64)];
        let write = vk::WriteDescriptorSet::default().buffer_info(&info);
        self.describe(&self.buffer, BUFFER_BINDINGS, [write; 2])
    }

    /// The bilinear sampler and one image.
    pub(crate) fn describe_image(&self, image: &Image) -> Result<Descriptors> {
        self.describe_images([image; 3])
    }

    /// The bilinear sampler and three images.
    pub(crate) fn describe_images(&self, images: [&Image; 3]) -> Result<Descriptors> {
        self.describe_sampled(&self.sampler, images)
    }

    /// One image that starts again beyond its edges.
    pub(crate) fn describe_repeating(&self, image: &Image) -> Result<Descriptors> {
        self.describe_sampled(&self.repeating_sampler, [image; 3])
    }

    fn describe_sampled(
        &self,
        sampler: &Owned<vk::Sampler>,
        images: [&Image; 3],
    ) -> Result<Descriptors> {
        let sampler = [vk::DescriptorImageInfo::default().sampler(sampler.raw())];
        let readable = vk::DescriptorImageInfo::default()
            .image_layout(vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL);
        let [first, second, third] = images.map(|image| [readable.image_view(image.view())]);
        let writes = [&sampler, &first, &second, &third]
            .map(|info| vk::WriteDescriptorSet::default().image_info(info));
        self.describe(&self.images, IMAGE_BINDINGS, writes)
    }

    /// Makes a set, and fills each binding with the write at its place.
    fn describe<const N: usize>(
        &self,
        layout: &Owned<vk::DescriptorSetLayout>,
        bindings: [Type; N],
        mut writes: [vk::WriteDescriptorSet; N],
    ) -> Result<Descriptors> {
        let device = self.device();
        let sizes = bindings.map(|ty| vk::DescriptorPoolSize {
            ty,
            descriptor_count: 1,
        });
        let info = vk::DescriptorPoolCreateInfo::default()
            .max_sets(1)
            .pool_sizes(&sizes);
        // SAFETY: the description is complete.
        let pool = unsafe { Owned::new(device, &info) }?;

        let layouts = [layout.raw()];
        let info = vk::DescriptorSetAllocateInfo::default()
            .descriptor_pool(pool.raw())
            .set_layouts(&layouts);
        // SAFETY: the pool has room for exactly this layout.
        let sets = unsafe { device.allocate_descriptor_sets(&info) };
        let set = sets.doing("creating descriptors")?[0];

        for (binding, write) in writes.iter_mut().enumerate() {
            write.dst_set = set;
            write.dst_binding = binding as u32;
            write.descriptor_type = bindings[binding];
        }
        // SAFETY: each write matches its binding, and the set is new.
        unsafe { device.update_descriptor_sets(&writes, &[]) };
        Ok(Descriptors { set, _pool: pool })
    }
}

fn set_layout(device: &Arc<Device>, types: &[Type]) -> Result<Owned<vk::DescriptorSetLayout>> {
    let single = vk::DescriptorSetLayoutBinding::default()
        .descriptor_count(1)
        .stage_flags(BOTH_STAGES);
    let bindings: Vec<_> = (0..)
        .zip(types)
        .map(|(binding, &kind)| single.binding(binding).descriptor_type(kind))
        .collect();
    let info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings);
    // SAFETY: a few bindings, within every device's limits.
    unsafe { Owned::new(device, &info) }
}
