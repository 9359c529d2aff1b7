//! Vulkan handles that are destroyed when dropped, and the list that delays that until the GPU is
//! done with them.

use crate::device::logical::Device;
use crate::error::{Doing, Result};
use crate::sync::Queue;
use ash::vk;
use std::sync::Arc;

/// A kind of handle that a device creates and destroys.
pub(crate) trait Handle: Copy {
    /// # Safety
    /// The handle is this device's, and is not in use.
    unsafe fn destroy(self, device: &Device);
}

/// The description from which such a handle is made.
pub(crate) trait CreateInfo {
    type Handle: Handle;
    const DOING: &str;

    /// # Safety
    /// The description is valid for this device.
    unsafe fn create(&self, device: &Device) -> Result<Self::Handle, vk::Result>;
}

macro_rules! handles {
    ($($handle:ident: $destroy:ident $(, $info:ident: $create:ident, $doing:literal)?;)*) => {$(
        impl Handle for vk::$handle {
            unsafe fn destroy(self, device: &Device) {
                // SAFETY: the caller's promise.
                unsafe { device.$destroy(self, None) }
            }
        }

        $(impl CreateInfo for vk::$info<'_> {
            type Handle = vk::$handle;
            const DOING: &'static str = $doing;

            unsafe fn create(&self, device: &Device) -> Result<vk::$handle, vk::Result> {
                // SAFETY: the caller's promise.
                unsafe { device.$create(self, None) }
            }
        })?
    )*};
}

handles! {
    Buffer: destroy_buffer, BufferCreateInfo: create_buffer, "creating a buffer";
    CommandPool: destroy_command_pool, CommandPoolCreateInfo: create_command_pool, "creating a command pool";
    DescriptorPool: destroy_descriptor_pool, DescriptorPoolCreateInfo: create_descriptor_pool, "creating descriptors";
    DescriptorSetLayout: destroy_descriptor_set_layout,
        DescriptorSetLayoutCreateInfo: create_descriptor_set_layout, "creating a descriptor layout";
    Fence: destroy_fence, FenceCreateInfo: create_fence, "creating a fence";
    Framebuffer: destroy_framebuffer, FramebufferCreateInfo: create_framebuffer, "creating a framebuffer";
    Image: destroy_image, ImageCreateInfo: create_image, "creating an image";
    ImageView: destroy_image_view, ImageViewCreateInfo: create_image_view, "creating an image view";
    Pipeline: destroy_pipeline;
    PipelineLayout: destroy_pipeline_layout, PipelineLayoutCreateInfo: create_pipeline_layout, "creating a pipeline layout";
    QueryPool: destroy_query_pool, QueryPoolCreateInfo: create_query_pool, "creating a query pool";
    RenderPass: destroy_render_pass, RenderPassCreateInfo: create_render_pass, "creating a render pass";
    Sampler: destroy_sampler, SamplerCreateInfo: create_sampler, "creating a sampler";
    Semaphore: destroy_semaphore, SemaphoreCreateInfo: create_semaphore, "creating a semaphore";
    ShaderModule: destroy_shader_module, ShaderModuleCreateInfo: create_shader_module, "loading a shader";
}

impl CreateInfo for vk::GraphicsPipelineCreateInfo<'_> {
    type Handle = vk::Pipeline;
    const DOING: &'static str = "creating a pipeline";

    unsafe fn create(&self, device: &Device) -> Result<vk::Pipeline, vk::Result> {
        // SAFETY: the caller's promise.
        let made =
            unsafe { device.create_graphics_pipelines(vk::PipelineCache::null(), &[*self], None) };
        made.map(|pipelines| pipelines[0]).map_err(|(_, code)| code)
    }
}

impl Handle for vk::SwapchainKHR {
    unsafe fn destroy(self, device: &Device) {
        // SAFETY: the caller's promise.
        unsafe { device.swapchains.destroy_swapchain(self, None) }
    }
}

impl CreateInfo for vk::SwapchainCreateInfoKHR<'_> {
    type Handle = vk::SwapchainKHR;
    const DOING: &'static str = "creating the swapchain";

    unsafe fn create(&self, device: &Device) -> Result<vk::SwapchainKHR, vk::Result> {
        // SAFETY: the caller's promise.
        unsafe { device.swapchains.create_swapchain(self, None) }
    }
}

/// Owns a handle. One that the GPU may be using goes to [`Retired`] instead of being dropped.
pub(crate) struct Owned<H: Handle> {
    raw: H,
    device: Arc<Device>,
}

impl<H: Handle> Owned<H> {
    /// # Safety
    /// `info` is valid for this device.
    pub(crate) unsafe fn new<I: CreateInfo<Handle = H>>(
        device: &Arc<Device>,
        info: &I,
    ) -> Result<Self> {
        // SAFETY: the caller's promise.
        Ok(Self {
            raw: unsafe { info.create(device) }.doing(I::DOING)?,
            device: device.clone(),
        })
    }

    pub(crate) fn raw(&self) -> H {
        self.raw
    }

    pub(crate) fn device(&self) -> &Arc<Device> {
        &self.device
    }
}

impl Owned<vk::Semaphore> {
    pub(crate) fn binary(device: &Arc<Device>) -> Result<Self> {
        // SAFETY: the default description is valid.
        unsafe { Self::new(device, &vk::SemaphoreCreateInfo::default()) }
    }
}

impl<H: Handle> Drop for Owned<H> {
    fn drop(&mut self) {
        // SAFETY: what was ever submitted is dropped only after its sync point, or after the device
        // is drained.
        unsafe { self.raw.destroy(&self.device) }
    }
}

/// Things no longer wanted, each kept until the submission after its retirement has finished.
#[derive(Default)]
pub(crate) struct Retired(Vec<(u64, Box<dyn Send>)>);

impl Retired {
    /// Waiting for one submission more than could have used `thing` also lets a present that used
    /// it finish.
    pub(crate) fn push(&mut self, queue: &Queue, thing: impl Send + 'static) {
        self.0.push((queue.submitted() + 1, Box::new(thing)));
    }

    pub(crate) fn collect(&mut self, queue: &Queue) {
        self.0.retain(|(serial, _)| *serial > queue.completed());
    }
}
