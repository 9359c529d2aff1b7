//! vello, on wgpu's Vulkan back end, with its fastest anti-aliasing.

use crate::peer::{Outcome, Peer};
use crate::scenes::{COLOR, SIZE, Scene, WIDTH};
use glam::Vec2;
use std::time::{Duration, Instant};
use vello::kurbo::{Affine, BezPath, Stroke};
use vello::peniko::{Color, Fill};
use vello::{AaConfig, AaSupport, RenderParams, Renderer, RendererOptions, wgpu};

pub(crate) struct Vello {
    device: wgpu::Device,
    queue: wgpu::Queue,
    target: wgpu::Texture,
    renderer: Renderer,
    scene: vello::Scene,
    path: BezPath,
}

impl Vello {
    pub(crate) fn new() -> Outcome<Self> {
        let mut context = vello::util::RenderContext::new();
        // Left to try OpenGL too, wgpu would take the thread's context from femtovg.
        let backends = wgpu::Backends::PRIMARY;
        context.instance = wgpu::Instance::new(wgpu::InstanceDescriptor {
            backends,
            ..wgpu::InstanceDescriptor::new_without_display_handle()
        });
        let index = pollster::block_on(context.device(None)).ok_or("wgpu found no device")?;
        let device = context.devices[index].device.clone();
        let queue = context.devices[index].queue.clone();
        let target = device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d {
                width: SIZE.x,
                height: SIZE.y,
                depth_or_array_layers: 1,
            },
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: wgpu::TextureFormat::Rgba8Unorm,
            usage: wgpu::TextureUsages::STORAGE_BINDING | wgpu::TextureUsages::COPY_SRC,
            view_formats: &[],
        });
        let renderer = Renderer::new(
            &device,
            RendererOptions {
                antialiasing_support: AaSupport::area_only(),
                ..Default::default()
            },
        )?;
        Ok(Self {
            device,
            queue,
            target,
            renderer,
            scene: vello::Scene::new(),
            path: BezPath::new(),
        })
    }
}

impl Peer for Vello {
    fn name(&self) -> &'static str {
        "vello"
    }

    fn frame(&mut self, scene: Scene, points: &[Vec2]) -> Outcome<Option<Duration>> {
        let start = Instant::now();
        let color = Color::from_rgb8(COLOR[0], COLOR[1], COLOR[2]);
        let stroke = Stroke::new(WIDTH.into());
        self.scene.reset();
        for points in points.chunks(scene.points_per_path()) {
            crate::cpu::trace(&mut self.path, scene, points);
            match scene {
                Scene::Fills => {
                    self.scene
                        .fill(Fill::NonZero, Affine::IDENTITY, color, None, &self.path)
                }
                _ => self
                    .scene
                    .stroke(&stroke, Affine::IDENTITY, color, None, &self.path),
            }
        }
        let encoding = start.elapsed();
        let params = RenderParams {
            base_color: Color::BLACK,
            width: SIZE.x,
            height: SIZE.y,
            antialiasing_method: AaConfig::Area,
        };
        self.renderer.render_to_texture(
            &self.device,
            &self.queue,
            &self.scene,
            &self.target.create_view(&Default::default()),
            &params,
        )?;
        self.device.poll(wgpu::PollType::wait_indefinitely())?;
        Ok(Some(encoding))
    }

    fn picture(&mut self) -> Outcome<Vec<u8>> {
        let usage = wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ;
        let size = u64::from(SIZE.element_product()) * 4;
        let buffer = self.device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size,
            usage,
            mapped_at_creation: false,
        });
        let layout = wgpu::TexelCopyBufferLayout {
            offset: 0,
            bytes_per_row: Some(SIZE.x * 4),
            rows_per_image: None,
        };
        let mut encoder = self.device.create_command_encoder(&Default::default());
        encoder.copy_texture_to_buffer(
            self.target.as_image_copy(),
            wgpu::TexelCopyBufferInfo {
                buffer: &buffer,
                layout,
            },
            self.target.size(),
        );
        self.queue.submit([encoder.finish()]);
        buffer.map_async(wgpu::MapMode::Read, .., drop);
        self.device.poll(wgpu::PollType::wait_indefinitely())?;
        Ok(buffer.get_mapped_range(..)?.to_vec())
    }
}
