//! Frames from the CPU renderer, into memory or to a window.

use super::error::RendererError;
use super::readback::Readback;
use super::shown::Shown;
use beamline_draw::{DrawList, Image, Quality};
use beamline_raster::{Config, Error, Order, Output, Rasterizer, Times};
use beamline_vk::{FrameStats, GpuTimes};
use std::sync::Arc;
use std::time::{Duration, Instant};

type Picture = Arc<Vec<[u8; 4]>>;

pub(super) struct Cpu {
    rasterizer: Rasterizer,
    /// For frames that are wanted in memory. Each is free again once no readback shares it.
    pictures: Vec<Picture>,
    /// How many it has drawn with no window.
    frames: u64,
}

/// A frame that got through, with its picture if that was wanted.
pub(super) type Painted = (Shown, Option<Readback>);

impl Cpu {
    pub(super) fn new() -> Self {
        Self {
            rasterizer: Rasterizer::new(Config::default()),
            pictures: Vec::new(),
            frames: 0,
        }
    }

    pub(super) fn describe(&self) -> String {
        let instructions = self.rasterizer.instructions();
        match self.rasterizer.threads() {
            1 => format!("{instructions} on 1 thread"),
            threads => format!("{instructions} on {threads} threads"),
        }
    }

    pub(super) fn screenshot(
        &mut self,
        list: &DrawList,
        quality: Quality,
    ) -> Result<Image, RendererError> {
        self.rasterizer
            .screenshot(list, quality)
            .map_err(RendererError::cpu)
    }

    /// Draws a frame with no window.
    pub(super) fn draw(
        &mut self,
        list: &DrawList,
        quality: Quality,
    ) -> Result<Painted, RendererError> {
        let (times, picture) = self
            .draw_to_memory(list, quality)
            .map_err(RendererError::cpu)?;
        let mut stats = FrameStats::default();
        stats.frame = self.frames;
        stats.gpu = Some(GpuTimes::new(self.frames, in_order(times)));
        self.frames += 1;
        Ok((
            shown(stats, times),
            Some(Readback::Cpu(list.size(), picture)),
        ))
    }

    /// Draws the frame that `vulkan` has begun, and has it presented. `None` means that it was
    /// skipped.
    pub(super) fn show(
        &mut self,
        vulkan: &mut beamline_vk::Renderer,
        list: &DrawList,
        quality: Quality,
        is_captured: bool,
    ) -> Result<Option<Painted>, RendererError> {
        let size = list.size();
        let Some(mapped) = vulkan.pixels(size).map_err(RendererError::vulkan)? else {
            return Ok(None);
        };
        let order = if mapped.is_bgra {
            Order::Bgra
        } else {
            Order::Rgba
        };
        let output = Output {
            pixels: mapped.pixels,
            order,
        };
        let painted = if is_captured {
            self.draw_and_keep(list, quality, output)
        } else {
            self.rasterizer
                .draw(list, quality, output)
                .map(|times| (times, None))
        };
        let (times, readback) = painted.map_err(RendererError::cpu)?;
        let ended = vulkan.end_painted_frame(size, in_order(times));
        let point = ended.map_err(RendererError::vulkan)?;
        Ok(point.map(|_| (shown(*vulkan.stats(), times), readback)))
    }

    /// Mapped memory may be very slow to read, so a captured frame is drawn apart and copied there.
    fn draw_and_keep(
        &mut self,
        list: &DrawList,
        quality: Quality,
        mapped: Output,
    ) -> Result<(Times, Option<Readback>), Error> {
        let (mut times, picture) = self.draw_to_memory(list, quality)?;
        let start = Instant::now();
        mapped.copy_from(&picture);
        times.composite += start.elapsed();
        Ok((times, Some(Readback::Cpu(list.size(), picture))))
    }

    fn draw_to_memory(
        &mut self,
        list: &DrawList,
        quality: Quality,
    ) -> Result<(Times, Picture), Error> {
        let count = Rasterizer::pixels_of(list)?;
        self.pictures.retain(|picture| picture.len() == count);
        let free = self
            .pictures
            .iter()
            .position(|picture| Arc::strong_count(picture) == 1);
        let index = free.unwrap_or_else(|| {
            self.pictures.push(Arc::new(vec![[0; 4]; count]));
            self.pictures.len() - 1
        });
        let picture = &mut self.pictures[index];
        let output = Output {
            pixels: Arc::make_mut(picture).as_mut_slice(),
            order: Order::Rgba,
        };
        Ok((
            self.rasterizer.draw(list, quality, output)?,
            picture.clone(),
        ))
    }
}

fn in_order(times: Times) -> [Duration; 4] {
    [times.background, times.scene, times.bloom, times.composite]
}

fn shown(mut stats: FrameStats, times: Times) -> Shown {
    let painting = in_order(times).into_iter().sum();
    stats.record += painting;
    let mut shown = Shown::new(stats);
    shown.painting = Some(painting);
    shown
}
