//! Drawing quads by index, since instances of only four vertices leave most of a GPU's lanes idle.

use crate::device::Device;
use crate::error::Result;
use crate::memory::Buffer;
use crate::passes::recorder::Recorder;
use ash::vk;
use gpu_allocator::MemoryLocation;
use std::ops::Range;
use std::sync::Arc;

/// The most quads that 16-bit indices reach, short of the index that Metal takes for a restart.
pub(super) const QUADS_PER_DRAW: u32 = (1 << 14) - 1;
const CORNERS: u16 = 4;
/// The corners of a quad's two triangles.
const TRIANGLES: [u16; 6] = [0, 1, 2, 2, 1, 3];

/// The indices of as many quads as one draw can have.
pub(super) struct Quads(Buffer);

impl Quads {
    pub(super) fn new(device: &Arc<Device>) -> Result<Self> {
        let indices: Vec<_> = (0..QUADS_PER_DRAW as u16)
            .map(|quad| TRIANGLES.map(|corner| quad * CORNERS + corner))
            .collect();
        let bytes = bytemuck::cast_slice(&indices);
        let usage = vk::BufferUsageFlags::INDEX_BUFFER;
        let mut buffer = Buffer::new(device, bytes.len(), usage, MemoryLocation::CpuToGpu)?;
        buffer.write(0, bytes);
        Ok(Self(buffer))
    }

    pub(super) fn bind(&self, recorder: &Recorder) {
        let device = recorder.device;
        let commands = recorder.commands;
        // SAFETY: the buffer holds 16-bit indices.
        unsafe { device.cmd_bind_index_buffer(commands, self.0.raw(), 0, vk::IndexType::UINT16) }
    }

    /// Draws `quads` once for each of `instances`, and returns how many draws that took.
    ///
    /// # Safety
    /// A pass is open with these indices and a pipeline bound, and all that it will read has been
    /// uploaded.
    pub(super) unsafe fn draw(
        &self,
        recorder: &Recorder,
        quads: Range<u32>,
        instances: Range<u32>,
    ) -> u32 {
        let mut draws = 0;
        for first in quads.clone().step_by(QUADS_PER_DRAW as usize) {
            let count = (quads.end - first).min(QUADS_PER_DRAW);
            let first_vertex = first as i32 * i32::from(CORNERS);
            // SAFETY: the caller's promise.
            unsafe {
                recorder.device.cmd_draw_indexed(
                    recorder.commands,
                    count * TRIANGLES.len() as u32,
                    instances.len() as u32,
                    0,
                    first_vertex,
                    instances.start,
                );
            }
            draws += 1;
        }
        draws
    }
}
