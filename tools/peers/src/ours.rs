//! beamline.

use crate::peer::{Outcome, Peer};
use crate::scenes::{self, SIZE, Scene};
use beamline_draw::DrawList;
use beamline_vk::{Config, Renderer};
use glam::Vec2;
use std::time::{Duration, Instant};

pub(crate) struct Beamline {
    renderer: Renderer,
    list: DrawList,
}

impl Beamline {
    pub(crate) fn new() -> Outcome<Self> {
        Ok(Self {
            renderer: Renderer::headless(Config::default())?,
            list: DrawList::default(),
        })
    }
}

impl Peer for Beamline {
    fn name(&self) -> &'static str {
        "beamline"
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
