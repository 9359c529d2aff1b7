//! beamline's two renderers.

use crate::peer::{Outcome, Peer};
use crate::scenes::{self, SIZE, Scene};
use beamline_draw::{DrawList, Quality};
use beamline_raster::{Order, Output, Rasterizer};
use beamline_vk::{Config, Renderer};
use glam::Vec2;
use std::time::{Duration, Instant};

pub(crate) struct Vulkan {
    renderer: Renderer,
    list: DrawList,
}

impl Vulkan {
    pub(crate) fn new() -> Outcome<Self> {
        Ok(Self {
            renderer: Renderer::headless(Config::default())?,
            list: DrawList::default(),
        })
    }
}

impl Peer for Vulkan {
    fn name(&self) -> &'static str {
        "beamline, Vulkan"
    }

    fn frame(&mut self, scene: Scene, points: &[Vec2]) -> Outcome<Option<Duration>> {
        let start = Instant::now();
        scenes::draw(&mut self.list.begin(SIZE), scene, points);
        let drawing = start.elapsed();
        let done = self.renderer.render(&self.list)?;
        if !done.wait_for(Duration::from_secs(60)) {
            return Err("the GPU did not finish a frame".into());
        }
        Ok(Some(drawing))
    }

    fn copy_time(&self) -> Option<Duration> {
        Some(self.renderer.stats().upload)
    }

    fn picture(&mut self) -> Outcome<Vec<u8>> {
        let image = self.renderer.screenshot(&self.list)?;
        Ok(image.pixels().as_flattened().to_vec())
    }
}

pub(crate) struct Cpu {
    rasterizer: Rasterizer,
    list: DrawList,
    pixels: Vec<[u8; 4]>,
}

impl Cpu {
    pub(crate) fn new(threads: usize) -> Self {
        let mut config = beamline_raster::Config::default();
        config.threads = threads.try_into().ok();
        Self {
            rasterizer: Rasterizer::new(config),
            list: DrawList::default(),
            pixels: vec![[0; 4]; SIZE.element_product() as usize],
        }
    }
}

impl Peer for Cpu {
    fn name(&self) -> &'static str {
        "beamline, CPU"
    }

    fn frame(&mut self, scene: Scene, points: &[Vec2]) -> Outcome<Option<Duration>> {
        scenes::draw(&mut self.list.begin(SIZE), scene, points);
        let output = Output {
            pixels: &mut self.pixels,
            order: Order::Rgba,
        };
        self.rasterizer.draw(&self.list, Quality::High, output)?;
        Ok(None)
    }

    fn picture(&mut self) -> Outcome<Vec<u8>> {
        Ok(self.pixels.as_flattened().to_vec())
    }
}
