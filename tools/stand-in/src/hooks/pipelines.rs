//! Compiling pipelines, and their cache.

use crate::fault::Fault;
use crate::hook::{Hook, hook};
use crate::raw::{Callbacks, answer};
use crate::real::real;
use crate::state::{check_memory, count, due};
use ash::vk;
use std::time::Duration;

const COLD_COMPILE: Duration = Duration::from_millis(350);

pub(super) const HOOKS: &[Hook] = &[
    hook!(PFN_vkCreateGraphicsPipelines, compile),
    hook!(PFN_vkCreatePipelineCache, create_cache),
];

unsafe extern "system" fn compile(
    device: vk::Device,
    cache: vk::PipelineCache,
    count: u32,
    infos: *const vk::GraphicsPipelineCreateInfo<'_>,
    callbacks: Callbacks<'_>,
    made: *mut vk::Pipeline,
) -> vk::Result {
    const FAULTS: &[Fault] = &[Fault::OutOfMemory, Fault::SlowCompile];
    match due("vkCreateGraphicsPipelines", FAULTS) {
        Some(Fault::OutOfMemory) => return vk::Result::ERROR_OUT_OF_HOST_MEMORY,
        Some(_) => std::thread::sleep(COLD_COMPILE),
        None => {}
    }
    // SAFETY: the renderer's own call.
    unsafe { real!(PFN_vkCreateGraphicsPipelines)(device, cache, count, infos, callbacks, made) }
}

unsafe extern "system" fn create_cache(
    device: vk::Device,
    info: *const vk::PipelineCacheCreateInfo<'_>,
    callbacks: Callbacks<'_>,
    made: *mut vk::PipelineCache,
) -> vk::Result {
    // SAFETY: the renderer's own call.
    answer(|| unsafe {
        check_memory("vkCreatePipelineCache")?;
        if (*info).initial_data_size > 0 {
            count("vkCreatePipelineCache with data");
        }
        Ok(real!(PFN_vkCreatePipelineCache)(
            device, info, callbacks, made,
        ))
    })
}
