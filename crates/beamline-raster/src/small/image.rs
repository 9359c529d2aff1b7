//! A small image.

use crate::error::{Result, filled};
use crate::pool::Tasks;
use glam::{UVec2, Vec4};

/// About how many pixels are worth handing to another thread.
const PIXELS_PER_TASK: usize = 4096;

/// Rows of whole pixels, since resampling treats a pixel's channels alike.
pub(crate) struct Small {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) pixels: Vec<Vec4>,
}

impl Small {
    pub(crate) fn new(size: UVec2) -> Result<Self> {
        let width = size.x as usize;
        let height = size.y as usize;
        let pixels = filled(Vec4::ZERO, width * height)?;
        Ok(Self {
            width,
            height,
            pixels,
        })
    }

    #[inline(always)]
    pub(crate) fn row(&self, y: usize) -> &[Vec4] {
        &self.pixels[y * self.width..][..self.width]
    }

    /// Its rows with their numbers, in sets that are each a task.
    pub(crate) fn tasks(
        &mut self,
    ) -> impl Tasks<Item = impl Iterator<Item = (usize, &mut [Vec4])>> {
        let width = self.width;
        let rows = PIXELS_PER_TASK.div_ceil(width);
        let sets = self.pixels.chunks_mut(rows * width).enumerate();
        sets.map(move |(set, pixels)| (set * rows..).zip(pixels.chunks_mut(width)))
    }
}
