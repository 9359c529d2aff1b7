//! Drawing a picture, and measuring its light.

use beamline_draw::{Canvas, Color, DrawList, Image, Look, Quality};
use beamline_raster::Rasterizer;
use beamline_vk::{Config, Renderer, Validation};
use glam::UVec2;
use std::sync::MutexGuard;

/// Makes two tests of each of these functions, which take an [`Easel`]: one for each renderer.
macro_rules! on_both_renderers {
    ($($test:ident),+ $(,)?) => {$(
        mod $test {
            #[test]
            fn on_vulkan() {
                super::$test(crate::easel::Easel::vulkan());
            }

            #[test]
            fn on_cpu() {
                super::$test(crate::easel::Easel::cpu());
            }
        }
    )+};
}
pub(crate) use on_both_renderers;

/// A list, and a renderer for it.
pub(crate) struct Easel {
    artist: Artist,
    pub(crate) list: DrawList,
    pub(crate) quality: Quality,
}

enum Artist {
    Vulkan(Box<Validated>),
    Cpu(Box<Rasterizer>),
}

/// Any message from the validation layer fails the test when this is dropped.
struct Validated {
    renderer: Option<Renderer>,
    validation: Validation,
    /// Older validation layers can crash when instances come and go on several threads.
    _turn: MutexGuard<'static, ()>,
}

impl Easel {
    pub(crate) fn vulkan() -> Self {
        let turn = beamline_harness::one_at_a_time();
        let validation = Validation::default();
        let mut config = Config::default();
        config.validation = Some(validation.clone());
        let renderer = Renderer::headless(config).unwrap_or_else(|error| panic!("{error}"));
        println!("drawing on {}", renderer.info().name);
        Self::new(Artist::Vulkan(Box::new(Validated {
            renderer: Some(renderer),
            validation,
            _turn: turn,
        })))
    }

    pub(crate) fn cpu() -> Self {
        Self::cpu_with(Default::default())
    }

    pub(crate) fn cpu_with(config: beamline_raster::Config) -> Self {
        Self::new(Artist::Cpu(Box::new(Rasterizer::new(config))))
    }

    fn new(artist: Artist) -> Self {
        Self {
            artist,
            list: DrawList::default(),
            quality: Quality::High,
        }
    }

    /// What sets its files apart from the other renderer's.
    pub(crate) fn name(&self) -> String {
        match &self.artist {
            Artist::Vulkan(vulkan) => {
                let name = &vulkan.renderer.as_ref().unwrap().info().name;
                name.chars()
                    .take_while(char::is_ascii_alphanumeric)
                    .collect()
            }
            Artist::Cpu(_) => "cpu".to_owned(),
        }
    }

    /// Its Vulkan renderer, if it has one.
    pub(crate) fn renderer(&mut self) -> Option<&mut Renderer> {
        match &mut self.artist {
            Artist::Vulkan(vulkan) => vulkan.renderer.as_mut(),
            Artist::Cpu(_) => None,
        }
    }

    /// The picture, or what the error says.
    pub(crate) fn try_draw(
        &mut self,
        size: [u32; 2],
        draw: impl FnOnce(&mut Canvas),
    ) -> Result<Image, String> {
        let mut canvas = self.list.begin(size.into());
        canvas.set_look(Look::CLEAN);
        draw(&mut canvas);
        match &mut self.artist {
            Artist::Vulkan(vulkan) => {
                let renderer = vulkan.renderer.as_mut().unwrap();
                renderer.set_quality(self.quality);
                renderer
                    .screenshot(&self.list)
                    .map_err(|error| error.to_string())
            }
            Artist::Cpu(cpu) => cpu
                .screenshot(&self.list, self.quality)
                .map_err(|error| error.to_string()),
        }
    }

    pub(crate) fn draw(&mut self, size: [u32; 2], draw: impl FnOnce(&mut Canvas)) -> Image {
        self.try_draw(size, draw).unwrap()
    }
}

impl Drop for Validated {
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
