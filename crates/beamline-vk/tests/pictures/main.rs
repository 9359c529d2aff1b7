//! What the renderer draws, measured in the pixels.
#![allow(clippy::unwrap_used, reason = "test helpers")]

mod effects;
mod fills;
mod looks;
mod reference;
mod strokes;
mod svg;

use beamline_draw::{Canvas, DrawList, Image, Look};
use beamline_vk::{Config, Renderer, Validation};
use glam::UVec2;
use std::sync::MutexGuard;

/// A validated renderer. Any message fails the test when it is dropped.
struct Easel {
    renderer: Option<Renderer>,
    validation: Validation,
    list: DrawList,
    /// Older validation layers can crash when instances come and go on several threads.
    _turn: MutexGuard<'static, ()>,
}

impl Easel {
    fn new() -> Self {
        Self::with(false)
    }

    fn with(quads_only: bool) -> Self {
        let (_turn, validation) = (beamline_harness::one_at_a_time(), Validation::default());
        let mut config = Config::default();
        (config.validation, config.quads_only) = (Some(validation.clone()), quads_only);
        let renderer = Renderer::headless(config).unwrap_or_else(|error| panic!("{error}"));
        Self {
            renderer: Some(renderer),
            validation,
            list: DrawList::default(),
            _turn,
        }
    }

    fn renderer(&mut self) -> &mut Renderer {
        self.renderer.as_mut().unwrap()
    }

    fn try_draw(
        &mut self,
        size: [u32; 2],
        draw: impl FnOnce(&mut Canvas),
    ) -> Result<Image, beamline_vk::Error> {
        let mut canvas = self.list.begin(size.into());
        canvas.set_look(Look::CLEAN);
        draw(&mut canvas);
        self.renderer.as_mut().unwrap().screenshot(&self.list)
    }

    fn draw(&mut self, size: [u32; 2], draw: impl FnOnce(&mut Canvas)) -> Image {
        self.try_draw(size, draw).unwrap()
    }
}

impl Drop for Easel {
    fn drop(&mut self) {
        self.renderer = None;
        assert!(
            std::thread::panicking() || self.validation.messages().is_empty(),
            "{:#?}",
            self.validation.messages()
        );
    }
}

/// Each pixel's position and the linear light of its red channel.
fn light(image: &Image) -> impl Iterator<Item = (UVec2, f32)> + Clone {
    let width = image.size().x;
    (0..).zip(image.pixels()).map(move |(index, pixel)| {
        (
            UVec2::new(index % width, index / width),
            beamline_draw::Color::rgb(pixel[0], 0, 0).to_linear()[0],
        )
    })
}

fn total_light(image: &Image) -> f32 {
    light(image).map(|(_, light)| light).sum()
}
