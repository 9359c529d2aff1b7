//! A pipeline cache on disk.
//!
//! Drivers are meant to refuse data that is not their own, but have crashed on files that were cut
//! short or came from an older version. So a file starts with a hash of its data and of the driver
//! that made it, and the driver sees only data for which that still holds.

use ash::vk;
use beamline_sim::{state_hash, write_atomically};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// Ours are a few megabytes. One that has grown beyond this is started afresh.
const MAX_BYTES: u64 = 64 << 20;

pub(super) struct CacheFile {
    path: PathBuf,
    /// A hash of all that the data depends on.
    maker: u64,
}

impl CacheFile {
    pub(super) fn new(folder: &Path, gpu: &vk::PhysicalDeviceProperties) -> Self {
        let name = format!("pipelines-{:04x}-{:04x}.bin", gpu.vendor_id, gpu.device_id);
        let driver = (gpu.driver_version, gpu.pipeline_cache_uuid);
        let engine = (env!("CARGO_PKG_VERSION"), usize::BITS);
        Self {
            path: folder.join(name),
            maker: state_hash(&(driver, engine)),
        }
    }

    fn seal(&self, data: &[u8]) -> [u8; 8] {
        state_hash(&(self.maker, data)).to_le_bytes()
    }

    /// The data, unless it is missing, damaged or another driver's.
    pub(super) fn load(&self) -> Option<Vec<u8>> {
        let mut file = File::open(&self.path).ok()?.take(MAX_BYTES);
        let mut seal = [0; 8];
        let mut data = Vec::new();
        file.read_exact(&mut seal).ok()?;
        file.read_to_end(&mut data).ok()?;
        if seal != self.seal(&data) {
            log::debug!("{} is damaged, or is another driver's", self.path.display());
            return None;
        }
        Some(data)
    }

    /// A failure costs only time at the next start.
    pub(super) fn save(&self, data: &[u8]) {
        if let Err(error) = self.write(data) {
            log::info!(
                "cannot keep compiled shaders in {}: {error}",
                self.path.display()
            );
        }
    }

    fn write(&self, data: &[u8]) -> io::Result<()> {
        if let Some(folder) = self.path.parent() {
            fs::create_dir_all(folder)?;
        }
        write_atomically(&self.path, &[&self.seal(data), data].concat())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_data_from_the_same_driver_comes_back() {
        let folder = tempfile::tempdir().unwrap();
        let gpu = vk::PhysicalDeviceProperties::default();
        let open = |gpu| CacheFile::new(&folder.path().join("new"), &gpu);
        let file = open(gpu);
        assert_eq!(file.load(), None);
        file.save(b"compiled");
        assert_eq!(open(gpu).load().unwrap(), b"compiled");
        assert_eq!(open(gpu.driver_version(2)).load(), None);
        assert_eq!(open(gpu.pipeline_cache_uuid([7; 16])).load(), None);

        let whole = fs::read(&file.path).unwrap();
        for place in 0..whole.len() {
            let mut flipped = whole.clone();
            flipped[place] ^= 1;
            for damaged in [&flipped, &whole[..place]] {
                fs::write(&file.path, damaged).unwrap();
                assert_eq!(file.load(), None, "{damaged:?}");
            }
        }
    }
}
