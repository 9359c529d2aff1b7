//! Compiling pipelines, through a cache that outlasts the run.

use super::cache_file::CacheFile;
use crate::config::{Cancel, Config, Pulse};
use crate::device::{CachedPipeline, Device, Owned};
use crate::error::{Error, Result};
use ash::vk;
use std::sync::Arc;

/// Several threads may compile at once.
pub(super) struct Compiler {
    cache: Owned<vk::PipelineCache>,
    file: Option<CacheFile>,
    /// The size of the data in the file. A cache only grows, so it is saved when that differs.
    saved_bytes: usize,
    pulse: Pulse,
    cancel: Cancel,
}

impl Compiler {
    pub(super) fn new(device: &Arc<Device>, config: &Config) -> Result<Self> {
        let folder = config.cache_folder.as_deref();
        let file = folder.map(|folder| CacheFile::new(folder, &device.adapter.properties));
        let data = file.as_ref().and_then(CacheFile::load).unwrap_or_default();
        let with = |data: &[u8]| {
            let mut info = vk::PipelineCacheCreateInfo::default();
            if !data.is_empty() {
                info = info.initial_data(data);
            }
            // SAFETY: the data, if any, is what this version of this driver gave.
            unsafe { Owned::new(device, &info) }
        };
        // Some drivers answer data that they do not like with an error.
        let cache = match with(&data) {
            Err(_) if !data.is_empty() => with(&[]),
            first => first,
        }?;
        Ok(Self {
            cache,
            file,
            saved_bytes: data.len(),
            pulse: config.pulse.clone(),
            cancel: config.cancel.clone(),
        })
    }

    /// # Safety
    /// The description is valid for this device.
    pub(super) unsafe fn compile(
        &self,
        info: vk::GraphicsPipelineCreateInfo,
    ) -> Result<Owned<vk::Pipeline>> {
        if self.cancel.is_requested() {
            return Err(Error::Cancelled);
        }
        let cache = &self.cache;
        // SAFETY: the caller's promise; the driver locks the cache itself.
        let pipeline = unsafe { Owned::new(cache.device(), &CachedPipeline { info, cache }) };
        self.pulse.beat();
        pipeline
    }

    /// Writes the cache to its file, if it has one and anything has been added.
    pub(super) fn save(&mut self) {
        let Some(file) = &self.file else { return };
        // SAFETY: the cache is this device's.
        let data = unsafe {
            self.cache
                .device()
                .get_pipeline_cache_data(self.cache.raw())
        };
        if let Ok(data) = data
            && data.len() != self.saved_bytes
        {
            file.save(&data);
            self.saved_bytes = data.len();
        }
    }
}
