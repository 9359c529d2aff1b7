//! beamline.

use crate::scenes::{self, SIZE, Scene};
use crate::{Outcome, Peer};
use beamline_draw::DrawList;
use beamline_vk::{Config, Renderer};
use glam::Vec2;
use std::time::{Duration, Instant};

pub(crate) struct Beamline(Renderer, DrawList);

impl Beamline {
    pub(crate) fn new() -> Outcome<Self> {
        Ok(Self(
            Renderer::headless(Config::default())?,
            DrawList::default(),
        ))
    }
}

impl Peer for Beamline {
    fn frame(&mut self, scene: Scene, points: &[Vec2]) -> Outcome<Option<Duration>> {
        let start = Instant::now();
        scenes::draw(&mut self.1.begin(SIZE), scene, points);
        let drawing = start.elapsed();
        if !self.0.render(&self.1)?.wait_for(Duration::from_secs(60)) {
            return Err("the GPU did not finish a frame".into());
        }
        Ok(Some(drawing))
    }

    fn copy_time(&self) -> Option<Duration> {
        Some(self.0.stats().upload)
    }

    fn picture(&mut self) -> Outcome<Vec<u8>> {
        Ok(self.0.screenshot(&self.1)?.pixels().as_flattened().to_vec())
    }
}
