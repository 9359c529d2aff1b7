//! What the rasterizer promises whatever it is given. Its pictures are tested beside Vulkan's, in
//! `beamline-vk`.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline_draw::{
    Backdrop, Canvas, Color, DrawList, Fill, Image, Look, Paint, Quality, Rect, Resources,
    Sampling, Shader, Shape, Sprite, Stroke, Texture, Vertex,
};
use beamline_raster::{Config, Error, Order, Output, Rasterizer};
use beamline_sim::Rng;
use glam::{Affine2, UVec2, Vec2, uvec2, vec2};

struct Props {
    resources: Resources,
    texture: Texture,
    others: [Texture; 3],
    shader: Shader,
    shape: Shape,
}

impl Props {
    fn new() -> Self {
        let mut resources = Resources::default();
        let texture = resources.add_texture(
            "dots",
            &Image::from_fn(uvec2(3, 2), |at| [at.x as u8 * 99; 4]),
        );
        let disc = |canvas: &mut Canvas| canvas.fill_circle(Vec2::ZERO, 9.0, Color::WHITE);
        let shape =
            resources.add_shape("disc", Rect::centered(Vec2::ZERO, Vec2::splat(20.0)), disc);
        let others = [
            Sampling::NEAREST,
            Sampling::SHARP.mipmapped(),
            Sampling::SMOOTH,
        ]
        .map(|kind| {
            let image = Image::from_fn(uvec2(5, 3), |_| [99; 4]);
            resources
                .add_texture_with("grey", &image, kind.repeating())
                .unwrap()
        });
        let source =
            "fn shade(input: Input) -> vec4f { return sample(input.uv / input.values[0]); }";
        let shader = resources.add_shader("zoom.wgsl", source).unwrap();
        resources
            .set_shader_twin(shader, |input| input.sample(input.uv / input.values[0]))
            .unwrap();
        Self {
            others,
            shader,
            texture: texture.unwrap(),
            shape: shape.unwrap(),
            resources,
        }
    }

    /// Draws one of each kind of thing, at places and sizes from `number`.
    fn draw(&self, canvas: &mut Canvas, mut number: impl FnMut() -> f32) {
        let mut point = || vec2(number(), number());
        let color = Color::hex(0x40e0ff).intensity(point().x);
        let stops = [(0.0, color), (point().x, Color::CLEAR), (1.0, Color::WHITE)];
        canvas
            .set_backdrop(Backdrop::gradient(color, Color::BLACK).with_clouds([color; 2], point()));
        canvas.polygon(
            [point(), point(), point()],
            Stroke::new(point().x, color).fading_to(Color::WHITE),
        );
        canvas.fill_polygon(
            [point(), point(), point(), point()],
            Fill::gradient((point(), color), (point(), Color::CLEAR)),
        );
        let radial = Fill::radial(point(), point().x, &stops).focused(point(), point().x);
        canvas.fill_rect(Rect::new(point(), point()), radial);
        let corners = [(); 3].map(|()| Vertex {
            position: point(),
            uv: point(),
            color,
        });
        canvas.group(Rect::new(point(), point()), 0.5, |group| {
            group.mesh(Some(self.texture), &corners, &[0, 1, 2])
        });
        canvas.texture(self.texture, Rect::new(point(), point()), color);
        let paint = Paint::new(self.shader).values([point().x]);
        let target = canvas.render_target(uvec2(33, 20), Sampling::SMOOTH, |target| {
            target.line(point(), point(), Stroke::new(3.0, color));
        });
        for texture in self.others.into_iter().chain([target]) {
            let sprite = Sprite::new(texture).part(Rect::new(point(), point()));
            canvas.sprite_in(sprite, Rect::new(point(), point()));
            canvas.paint(Rect::new(point(), Vec2::splat(20.0)), paint.sprite(sprite));
        }
        canvas.set_post(paint);
        for _ in 0..40 {
            canvas.shape(&self.shape, Affine2::from_translation(point()), color);
        }
    }
}

fn on_threads(threads: usize) -> Rasterizer {
    let mut config = Config::default();
    config.threads = threads.try_into().ok();
    Rasterizer::new(config)
}

/// The count is the calling thread's, so one thread shows all the work and two show the pool's.
#[test]
fn steady_frames_allocate_nothing() {
    const SIZE: UVec2 = uvec2(320, 200);
    let props = Props::new();
    let mut list = DrawList::default();
    list.set_resources(Some(&props.resources));
    let mut pixels = vec![[0; 4]; SIZE.element_product() as usize];
    for threads in [1, 2] {
        let mut rasterizer = on_threads(threads);
        for &(name, look) in Look::PRESETS {
            for frame in 0..40 {
                let mut rng = Rng::new(frame);
                let mut canvas = list.begin(SIZE);
                canvas.set_look(look);
                props.draw(&mut canvas, || rng.range(0.0..300.0));
                let output = Output {
                    pixels: &mut pixels,
                    order: Order::Bgra,
                };
                let made = allocation_counter::measure(|| {
                    rasterizer.draw(&list, Quality::High, output).unwrap();
                });
                assert!(
                    frame == 0 || made.count_total == 0,
                    "{made:?} in frame {frame} of {name}"
                );
            }
        }
    }
}

#[test]
fn no_number_and_no_size_is_too_odd() {
    const ODD: [f32; 12] = [
        0.0,
        -0.0,
        1e-30,
        1e-6,
        0.5,
        16.0,
        1e5,
        3e9,
        -3e9,
        1e17,
        f32::INFINITY,
        f32::NAN,
    ];
    let props = Props::new();
    let mut list = DrawList::default();
    list.set_resources(Some(&props.resources));
    let mut rasterizer = on_threads(2);
    for seed in 0..3000 {
        let mut rng = Rng::new(seed);
        let longest = if seed % 100 == 0 { 2000 } else { 70 };
        let mut size = uvec2(1 + rng.below(longest), 1 + rng.below(40));
        if rng.below(2) == 0 {
            size = uvec2(size.y, size.x);
        }
        let quality = [Quality::High, Quality::Medium, Quality::Low][rng.below(3) as usize];
        let (_, mut look) = Look::PRESETS[rng.below(Look::PRESETS.len() as u32) as usize];
        let mut number = || match rng.below(4) {
            0 => ODD[rng.below(ODD.len() as u32) as usize],
            _ => rng.range(-20.0..90.0),
        };
        if seed % 2 == 0 {
            [look.curvature, look.bloom, look.halo, look.persistence] = [(); 4].map(|()| number());
        }
        let mut canvas = list.begin(size);
        canvas.set_look(look);
        props.draw(&mut canvas, number);
        let image = rasterizer.screenshot(&list, quality).unwrap();
        assert!(image.pixels().iter().all(|pixel| pixel[3] == 255), "{seed}");
    }
}

#[test]
fn blue_can_come_first_and_pixels_of_another_size_are_refused() {
    let mut list = DrawList::default();
    let mut canvas = list.begin(uvec2(11, 1));
    canvas.set_look(Look::PLAIN);
    canvas.set_backdrop(Backdrop::solid(Color::rgb(1, 2, 3)));
    let mut rasterizer = on_threads(1);
    let mut pixels = [[0; 4]; 11];
    let mut draw = |pixels: &mut [[u8; 4]]| {
        rasterizer.draw(
            &list,
            Quality::High,
            Output {
                pixels,
                order: Order::Bgra,
            },
        )
    };
    assert_eq!(draw(&mut pixels[1..]), Err(Error::WrongSize));
    draw(&mut pixels).unwrap();
    assert_eq!(pixels, [[3, 2, 1, 255]; 11]);
    Output {
        pixels: &mut pixels,
        order: Order::Bgra,
    }
    .copy_from(&[[4, 5, 6, 7]; 11]);
    assert_eq!(pixels, [[6, 5, 4, 7]; 11]);
}
