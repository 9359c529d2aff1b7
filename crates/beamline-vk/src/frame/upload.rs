//! The mapped buffer that a frame's or a shape's geometry is written to.
//!
//! It holds primitives, then the data that they refer to, then instances, then any texels that are
//! on their way to a texture. Shaders see the whole buffer twice: as primitives, and as entries.

use crate::error::{Result, check_limit};
use crate::memory::{Buffer, Descriptors, SetLayouts};
use crate::stats::FrameStats;
use crate::sync::Queue;
use ash::vk;
use beamline_draw::DrawList;
use beamline_draw::raw::{Instance, Primitive, ShapeSource};
use bytemuck::cast_slice;
use gpu_allocator::MemoryLocation;

/// The largest storage buffer that every device must support.
const MAX_GEOMETRY_BYTES: usize = 1 << 27;
/// The size of an entry of data, and a multiple of a texel's.
const ENTRY_BYTES: usize = 16;

/// Where each part after the primitives starts, in bytes.
#[derive(Clone, Copy)]
pub(crate) struct Placement {
    data: usize,
    instances: usize,
    pub(crate) texels: usize,
}

/// How many there are of each.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts {
    pub(crate) primitives: usize,
    pub(crate) entries: usize,
    pub(crate) instances: usize,
}

impl Counts {
    /// Adds those of one part of a frame. Each part's follow those of the one before.
    pub(crate) fn add(&mut self, list: &DrawList) {
        self.entries += list.data().len();
        for sheet in list.sheets() {
            self.primitives += sheet.primitives().len();
            self.instances += sheet.instances().len();
        }
    }
}

impl Placement {
    fn new(counts: Counts) -> Result<Self> {
        let data = (counts.primitives * size_of::<Primitive>()).next_multiple_of(ENTRY_BYTES);
        let instances = data + counts.entries * ENTRY_BYTES;
        let texels = instances + counts.instances * size_of::<Instance>();
        let what = "the size in bytes of one frame's or one shape's geometry";
        check_limit(what, texels as u64, MAX_GEOMETRY_BYTES as u64)?;
        Ok(Self {
            data,
            instances,
            texels,
        })
    }

    pub(crate) fn of_list(list: &DrawList) -> Result<Self> {
        let mut counts = Counts::default();
        for part in list.parts() {
            counts.add(part.list);
        }
        Self::new(counts)
    }

    pub(super) fn of_shape(shape: &ShapeSource) -> Result<Self> {
        Self::new(Counts {
            primitives: shape.primitives().len(),
            entries: shape.data().len(),
            instances: 0,
        })
    }
}

/// Uploaded geometry, as the scene's shaders find it.
#[derive(Clone, Copy)]
pub(crate) struct Geometry<'a> {
    pub(crate) descriptors: &'a Descriptors,
    /// The entry at which the data starts.
    pub(crate) data_start: u32,
    /// The entry at which the instances start.
    pub(crate) instance_start: u32,
}

pub(crate) struct Upload {
    pub(crate) buffer: Buffer,
    descriptors: Descriptors,
}

impl Upload {
    pub(super) fn new(layouts: &SetLayouts, size: usize) -> Result<Self> {
        let usage = vk::BufferUsageFlags::STORAGE_BUFFER | vk::BufferUsageFlags::TRANSFER_SRC;
        let buffer = Buffer::new(layouts.device(), size, usage, MemoryLocation::CpuToGpu)?;
        Ok(Self {
            descriptors: layouts.describe_buffer(&buffer, size.min(MAX_GEOMETRY_BYTES))?,
            buffer,
        })
    }

    /// One that holds a shape for good.
    pub(super) fn of_shape(
        layouts: &SetLayouts,
        shape: &ShapeSource,
        placement: Placement,
    ) -> Result<Self> {
        let mut upload = Self::new(layouts, placement.texels)?;
        let buffer = &mut upload.buffer;
        buffer.write(0, cast_slice(shape.primitives()));
        buffer.write(placement.data, cast_slice(shape.data()));
        Ok(upload)
    }

    /// Makes room for a frame of `size` bytes, in a larger block if need be. On failure the old one
    /// stays.
    pub(crate) fn reserve(
        &mut self,
        size: usize,
        layouts: &SetLayouts,
        queue: &mut Queue,
        stats: &mut FrameStats,
    ) -> Result<()> {
        if size > self.buffer.size() {
            let larger = Self::new(layouts, size.next_power_of_two())?;
            queue.retire(std::mem::replace(self, larger));
            stats.events.buffer_growths += 1;
        }
        stats.uploaded = size as u64;
        Ok(())
    }

    /// Writes the sheets of a list's parts end to end.
    pub(crate) fn write(&mut self, list: &DrawList, placement: Placement) {
        let mut primitives_at = 0;
        let mut instances_at = placement.instances;
        for sheet in list.parts().flat_map(|part| part.list.sheets()) {
            let primitives = cast_slice(sheet.primitives());
            self.buffer.write(primitives_at, primitives);
            primitives_at += primitives.len();

            let instances = cast_slice(sheet.instances());
            self.buffer.write(instances_at, instances);
            instances_at += instances.len();
        }
        let mut data_at = placement.data;
        for part in list.parts() {
            let data = cast_slice(part.list.data());
            self.buffer.write(data_at, data);
            data_at += data.len();
        }
    }

    pub(crate) fn geometry(&self, placement: Placement) -> Geometry<'_> {
        Geometry {
            descriptors: &self.descriptors,
            data_start: (placement.data / ENTRY_BYTES) as u32,
            instance_start: (placement.instances / ENTRY_BYTES) as u32,
        }
    }
}
