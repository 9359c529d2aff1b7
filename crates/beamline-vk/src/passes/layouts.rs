//! How shaders find their buffers and images.

use crate::device::logical::Device;
use crate::device::owned::Owned;
use crate::error::{Doing, Result};
use crate::memory::image::{Buffer, Image};
use ash::vk;
use std::sync::Arc;
use vk::{DescriptorType as Type, ShaderStageFlags as Stages};

/// The space for push constants that every device has.
const PUSH_CONSTANT_BYTES: u32 = 128;
pub(super) const BOTH_STAGES: Stages =
    Stages::from_raw(Stages::VERTEX.as_raw() | Stages::FRAGMENT.as_raw());

pub(crate) struct Layouts {
    /// Geometry in set 0, an image in set 1, and the frame's own buffer again in set 2, for
    /// instances.
    pub(super) scene: Owned<vk::PipelineLayout>,
    /// Images in set 0.
    pub(super) effect: Owned<vk::PipelineLayout>,
    buffers: Owned<vk::DescriptorSetLayout>,
    images: Owned<vk::DescriptorSetLayout>,
    sampler: Owned<vk::Sampler>,
}

/// A descriptor set that never changes. It has a pool to itself, so it can be retired with what it
/// describes.
pub(crate) struct Descriptors {
    pub(super) set: vk::DescriptorSet,
    _pool: Owned<vk::DescriptorPool>,
}

const BUFFERS: [Type; 2] = [Type::STORAGE_BUFFER; 2];
const IMAGES: [Type; 4] = [
    Type::SAMPLER,
    Type::SAMPLED_IMAGE,
    Type::SAMPLED_IMAGE,
    Type::SAMPLED_IMAGE,
];

impl Layouts {
    pub(super) fn new(device: &Arc<Device>) -> Result<Self> {
        let set_layout = |types: &[Type], stages| {
            let binding = vk::DescriptorSetLayoutBinding::default()
                .descriptor_count(1)
                .stage_flags(stages);
            let bindings: Vec<_> = (0..)
                .zip(types)
                .map(|(n, &kind)| binding.binding(n).descriptor_type(kind))
                .collect();
            // SAFETY: a few bindings, within every device's limits.
            unsafe {
                Owned::new(
                    device,
                    &vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings),
                )
            }
        };
        let (buffers, images) = (
            set_layout(&BUFFERS, BOTH_STAGES)?,
            set_layout(&IMAGES, BOTH_STAGES)?,
        );
        let constants = [vk::PushConstantRange::default()
            .stage_flags(BOTH_STAGES)
            .size(PUSH_CONSTANT_BYTES)];
        let layout = vk::PipelineLayoutCreateInfo::default().push_constant_ranges(&constants);
        let sampler = vk::SamplerCreateInfo::default()
            .mag_filter(vk::Filter::LINEAR)
            .min_filter(vk::Filter::LINEAR)
            .address_mode_u(vk::SamplerAddressMode::CLAMP_TO_EDGE)
            .address_mode_v(vk::SamplerAddressMode::CLAMP_TO_EDGE);
        // SAFETY: the set layouts are this device's, and no optional feature is used.
        unsafe {
            Ok(Self {
                scene: Owned::new(
                    device,
                    &layout.set_layouts(&[buffers.raw(), images.raw(), buffers.raw()]),
                )?,
                effect: Owned::new(device, &layout.set_layouts(&[images.raw()]))?,
                sampler: Owned::new(device, &sampler)?,
                buffers,
                images,
            })
        }
    }

    pub(crate) fn device(&self) -> &Arc<Device> {
        self.sampler.device()
    }

    /// The first `range` bytes of `buffer`, once as primitives and once as data.
    pub(crate) fn describe_buffer(&self, buffer: &Buffer, range: usize) -> Result<Descriptors> {
        let info = [vk::DescriptorBufferInfo::default()
            .buffer(buffer.raw())
            .range(range as u64)];
        self.describe(
            &self.buffers,
            BUFFERS,
            [vk::WriteDescriptorSet::default().buffer_info(&info); 2],
        )
    }

    /// The bilinear sampler and three images. A shader that reads fewer is given the same one
    /// again.
    pub(crate) fn describe_images(&self, images: [&Image; 3]) -> Result<Descriptors> {
        let readable = vk::DescriptorImageInfo::default()
            .image_layout(vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL);
        let [a, b, c] = images.map(|image| [readable.image_view(image.view())]);
        let sampler = [vk::DescriptorImageInfo::default().sampler(self.sampler.raw())];
        self.describe(
            &self.images,
            IMAGES,
            [&sampler, &a, &b, &c].map(|info| vk::WriteDescriptorSet::default().image_info(info)),
        )
    }

    fn describe<const N: usize>(
        &self,
        layout: &Owned<vk::DescriptorSetLayout>,
        types: [Type; N],
        writes: [vk::WriteDescriptorSet; N],
    ) -> Result<Descriptors> {
        let device = self.device();
        let sizes = types.map(|ty| vk::DescriptorPoolSize {
            ty,
            descriptor_count: 1,
        });
        let layouts = [layout.raw()];
        // SAFETY: the pool has room for exactly this layout, each write matches its binding, and
        // the set is new.
        unsafe {
            let pool = Owned::new(
                device,
                &vk::DescriptorPoolCreateInfo::default()
                    .max_sets(1)
                    .pool_sizes(&sizes),
            )?;
            let info = vk::DescriptorSetAllocateInfo::default()
                .descriptor_pool(pool.raw())
                .set_layouts(&layouts);
            let set = device
                .allocate_descriptor_sets(&info)
                .doing("creating descriptors")?[0];
            let writes: [_; N] = std::array::from_fn(|n| {
                writes[n]
                    .dst_set(set)
                    .dst_binding(n as u32)
                    .descriptor_type(types[n])
            });
            device.update_descriptor_sets(&writes, &[]);
            Ok(Descriptors { set, _pool: pool })
        }
    }
}
