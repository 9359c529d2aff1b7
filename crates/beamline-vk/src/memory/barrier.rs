//! The barriers around a copy. Those between passes are the render passes' own dependencies.

use super::image::WHOLE_IMAGE;
use ash::vk;

/// The stage that has to finish, and the one that waits for it.
pub(crate) struct Between {
    pub(crate) earlier: vk::PipelineStageFlags,
    pub(crate) later: vk::PipelineStageFlags,
}

/// The start of a barrier for all of an image that stays with its queue.
pub(crate) fn on_whole(image: vk::Image) -> vk::ImageMemoryBarrier<'static> {
    vk::ImageMemoryBarrier::default()
        .src_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
        .dst_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
        .image(image)
        .subresource_range(WHOLE_IMAGE)
}

/// # Safety
/// `commands` is recording, outside a render pass, and the accesses are those of the stages.
pub(crate) unsafe fn memory_barrier(
    device: &ash::Device,
    commands: vk::CommandBuffer,
    Between { earlier, later }: Between,
    barrier: vk::MemoryBarrier,
) {
    let flags = vk::DependencyFlags::empty();
    // SAFETY: the caller's promise.
    unsafe { device.cmd_pipeline_barrier(commands, earlier, later, flags, &[barrier], &[], &[]) }
}

/// # Safety
/// As for [`memory_barrier`], and the image is in the barrier's old layout.
pub(crate) unsafe fn image_barrier(
    device: &ash::Device,
    commands: vk::CommandBuffer,
    Between { earlier, later }: Between,
    barrier: vk::ImageMemoryBarrier,
) {
    let flags = vk::DependencyFlags::empty();
    // SAFETY: the caller's promise.
    unsafe { device.cmd_pipeline_barrier(commands, earlier, later, flags, &[], &[], &[barrier]) }
}
