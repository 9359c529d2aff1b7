//! Drawing a picture, and measuring its light.

use beamline_draw::{Canvas, Color, DrawList, Image, Look};
use beamline_vk::{Config, Renderer, Validation};
use glam::UVec2;
use std::sync::MutexGuard;

/// A validated renderer. Any message fails the test when it is dropped.
pub(crate) struct Easel {
    renderer: Option<Renderer>,
    validation: Validation,
    pub(crate) list: DrawList,
    /// Older validation layers can crash when instances come and go on several threads.
    _turn: MutexGuard<'static, ()>,
}

impl Easel {
    pub(crate) fn new() -> Self {
        let mut config = Config::default();
        let turn = beamline_harness::one_at_a_time();
        let validation = Validation::default();
        config.validation = Some(validation.clone());
        let renderer = Renderer::headless(config).unwrap_or_else(|error| panic!("{error}"));
        Self {
            renderer: Some(renderer),
            validation,
            list: DrawList::default(),
            _turn: turn,
        }
    }

    pub(crate) fn renderer(&mut self) -> &mut Renderer {
        self.renderer.as_mut().unwrap()
    }

    pub(crate) fn try_draw(
        &mut self,
        size: [u32; 2],
        draw: impl FnOnce(&mut Canvas),
    ) -> Result<Image, beamline_vk::Error> {
        let mut canvas = self.list.begin(size.into());
        canvas.set_look(Look::CLEAN);
        draw(&mut canvas);
        self.renderer.as_mut().unwrap().screenshot(&self.list)
    }

    pub(crate) fn draw(&mut self, size: [u32; 2], draw: impl FnOnce(&mut Canvas)) -> Image {
        self.try_draw(size, draw).unwrap()
    }
}

impl Drop for Easel {
    fn drop(&mut self) {
        self.renderer = None;
        if !std::thread::panicking() {
            let messages = self.validation.messages();
            assert!(messages.is_empty(), "{messages:#?}");
        }
    }
}

/// Each pixel's position and the linear light of its red channel.
pub(crate) fn light(image: &Image) -> impl Iterator<Item = (UVec2, f32)> {
    let width = image.size().x;
    (0..).zip(image.pixels()).map(move |(index, &[red, ..])| {
        let [light, ..] = Color::rgb(red, 0, 0).to_linear();
        (UVec2::new(index % width, index / width), light)
    })
}

pub(crate) fn total_light(image: &Image) -> f32 {
    light(image).map(|(_, light)| light).sum()
}
