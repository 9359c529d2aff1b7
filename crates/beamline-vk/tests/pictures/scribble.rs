//! Random frames, with something of everything that a list can hold.

use crate::paths::{Case, SIDE};
use beamline_draw::{
    Backdrop, Canvas, Color, Fill, FillRule, Image, Look, Paint, Path, Rect, Resources, Sampling,
    Shader, ShaderInput, Shape, Spread, Sprite, Stroke, Text, Texture, Vertex,
};
use beamline_sim::Rng;
use glam::{Affine2, UVec2, Vec2, uvec2, vec2};

const DEEPEST_GROUP: u32 = 3;

/// What the frames draw with.
pub(crate) struct Props {
    pub(crate) resources: Resources,
    textures: [Texture; 5],
    ripple: Shader,
    shape: Shape,
}

impl Props {
    pub(crate) fn new() -> Self {
        let mut resources = Resources::default();
        let waves = |at: UVec2| {
            let wave = |place: u32, rate: f32| (127.0 + 127.0 * (place as f32 * rate).sin()) as u8;
            [
                wave(at.x, 0.5),
                wave(at.y, 0.4),
                wave(at.x + at.y, 0.3),
                wave(at.x + 2 * at.y, 0.2),
            ]
        };
        let kinds = [
            (uvec2(23, 17), Sampling::SMOOTH),
            (uvec2(1, 9), Sampling::SMOOTH),
            (uvec2(23, 17), Sampling::SHARP.repeating()),
            (uvec2(7, 5), Sampling::NEAREST),
            (uvec2(150, 131), Sampling::SMOOTH.repeating().mipmapped()),
        ];
        let textures = kinds.map(|(size, sampling)| {
            let image = Image::from_fn(size, waves);
            resources
                .add_texture_with("waves", &image, sampling)
                .unwrap()
        });
        let source = "fn shade(input: Input) -> vec4f {
            let uv = input.uv + (noise(input.pixel * 0.03 + input.time) - 0.5) * input.values[0];
            return mix(sample(uv), sample_second(uv), input.values[1]);
        }";
        let ripple = resources.add_shader("ripple.wgsl", source).unwrap();
        let twin = |input: &ShaderInput| {
            let uv = input.uv
                + (ShaderInput::noise(input.pixel * 0.03 + input.time) - 0.5) * input.values[0];
            input
                .sample(uv)
                .lerp(input.sample_second(uv), input.values[1])
        };
        resources.set_shader_twin(ripple, twin).unwrap();
        let bounds = Rect::centered(Vec2::ZERO, Vec2::splat(24.0));
        let shape = resources.add_shape("badge", bounds, draw_badge).unwrap();
        Self {
            resources,
            textures,
            ripple,
            shape,
        }
    }

    /// Draws the frame with this seed.
    pub(crate) fn scribble(&self, canvas: &mut Canvas, seed: u64, look: Look) {
        let mut scribbler = Scribbler {
            props: self,
            rng: Rng::new(seed),
            size: canvas.visible().size(),
        };
        canvas.set_look(look);
        canvas.set_backdrop(scribbler.backdrop());
        for _ in 0..14 {
            let layer = scribbler.rng.below(3) as i32 - 1;
            scribbler.anything(&mut canvas.layer(layer), 0);
        }
        if seed.is_multiple_of(5) {
            canvas.set_post(Paint::new(self.ripple).values([0.02]));
            canvas.after_post(|over| scribbler.several(over, 1));
        }
    }
}

/// Curves, both kinds of gradient, and every kind of round stroke, within 12 of the origin.
pub(crate) fn draw_badge(canvas: &mut Canvas) {
    let stops = [
        (0.0, Color::hex(0xffe080)),
        (0.6, Color::hex(0xff4060)),
        (1.0, Color::hex(0x400060)),
    ];
    canvas.fill_circle(Vec2::ZERO, 10.0, Fill::radial(Vec2::ZERO, 10.0, &stops));
    let fade = Fill::gradient(
        (vec2(-5.0, 0.0), Color::WHITE),
        (vec2(5.0, 0.0), Color::CLEAR),
    );
    canvas.fill_rect(Rect::centered(Vec2::ZERO, vec2(14.0, 5.0)), fade);
    canvas.circle(Vec2::ZERO, 10.0, Stroke::new(1.5, Color::hex(0x40e0ff)));
    let corners = [vec2(-6.0, 6.0), vec2(6.0, 6.0), vec2(0.0, -8.0)];
    canvas.polygon(
        corners,
        Stroke::pixels(1.0, Color::WHITE).fading_to(Color::hex(0x00ff00)),
    );
}

struct Scribbler<'a> {
    props: &'a Props,
    rng: Rng,
    size: Vec2,
}

impl Scribbler<'_> {
    fn point(&mut self) -> Vec2 {
        vec2(self.rng.range(-0.1..1.1), self.rng.range(-0.1..1.1)) * self.size
    }

    fn area(&mut self) -> Rect {
        let size = vec2(self.rng.range(0.1..0.9), self.rng.range(0.1..0.9)) * self.size;
        Rect::centered(self.point(), size)
    }

    fn placing(&mut self, scale: f32) -> Affine2 {
        Affine2::from_scale_angle_translation(
            Vec2::splat(scale),
            self.rng.range(0.0..6.3),
            self.point(),
        )
    }

    fn color(&mut self) -> Color {
        let color = Color::hex(self.rng.below(1 << 24));
        match self.rng.below(4) {
            0 => color,
            1 => color.alpha(self.rng.unit()),
            2 => color.alpha(self.rng.unit()).additive(),
            _ => color.intensity(self.rng.range(1.0..4.0)),
        }
    }

    fn backdrop(&mut self) -> Backdrop {
        let [top, bottom, far, near] =
            [(); 4].map(|()| Color::hex(self.rng.below(1 << 24) & 0x7f7f7f));
        match self.rng.below(3) {
            0 => Backdrop::solid(top),
            1 => Backdrop::gradient(top, bottom),
            _ => Backdrop::gradient(top, bottom).with_clouds([far, near], self.point() * 0.1 - 9.0),
        }
    }

    fn anything(&mut self, canvas: &mut Canvas, depth: u32) {
        match self.rng.below(if depth < DEEPEST_GROUP { 11 } else { 7 }) {
            0 => self.strokes(canvas),
            1 => self.small_fills(canvas),
            2 => self.gradient(canvas),
            3 => self.meshes(canvas),
            4 => self.shapes(canvas),
            5 => {
                let case = Case::random(&mut self.rng);
                let placing = self.placing(self.size.y / SIDE as f32);
                case.draw(&mut canvas.transformed(placing));
            }
            6 => canvas.text(
                "Jackdaws 109",
                self.point(),
                Text::new(self.rng.range(6.0..30.0), self.color()),
            ),
            7 => canvas.clip_rect(self.area(), |inside| self.several(inside, depth)),
            8 => canvas.group(self.area(), self.rng.unit(), |inside| {
                self.several(inside, depth)
            }),
            9 => {
                let size = (self.size * self.rng.range(0.5..1.2)).as_uvec2();
                let target = canvas
                    .render_target(size, Sampling::SMOOTH, |inside| self.several(inside, depth));
                // SwiftShader moves corners to sixteenths of a pixel, which a shrunken picture
                // magnifies.
                let Rect { min, max } = self.area();
                canvas.texture(
                    target,
                    Rect::around([min.round(), max.round()]),
                    Color::WHITE,
                );
            }
            _ => {
                let mut path = Path::new();
                path.rounded_rect(self.area(), 20.0);
                canvas.clip_path(&path, FillRule::NonZero, |inside| {
                    self.several(inside, depth)
                });
            }
        }
    }

    fn several(&mut self, canvas: &mut Canvas, depth: u32) {
        for _ in 0..4 {
            self.anything(canvas, depth + 1);
        }
    }

    fn strokes(&mut self, canvas: &mut Canvas) {
        for width in [0.4, 1.2, 3.0, self.rng.range(1.0..30.0)] {
            let mut stroke = Stroke::new(width, self.color());
            if self.rng.below(2) == 0 {
                stroke = stroke.fading_to(self.color());
            }
            let points: Vec<_> = (0..=self.rng.below(5)).map(|_| self.point()).collect();
            match self.rng.below(2) {
                0 => canvas.polyline(points, stroke),
                _ => canvas.polygon(points, stroke),
            }
        }
    }

    fn small_fills(&mut self, canvas: &mut Canvas) {
        for _ in 0..20 {
            let center = self.point();
            let corners =
                [(); 6].map(|()| center + self.rng.direction() * self.rng.range(1.0..19.0));
            let fill = Fill::gradient((corners[0], self.color()), (corners[1], self.color()));
            canvas.fill_polygon(
                corners,
                fill.rule([FillRule::NonZero, FillRule::EvenOdd][self.rng.below(2) as usize]),
            );
        }
    }

    fn gradient(&mut self, canvas: &mut Canvas) {
        let count = 1 + self.rng.below(9);
        let stop = |step| {
            (
                (step as f32 + self.rng.range(0.0..0.5)) / count as f32,
                self.color(),
            )
        };
        let stops: Vec<_> = (0..count).map(stop).collect();
        let center = self.point();
        let radius = self.rng.range(60.0..160.0);
        let focus = center + self.rng.direction() * radius * self.rng.range(0.0..0.6);
        let fill = match self.rng.below(2) {
            0 => Fill::linear(center, center + self.rng.direction() * radius, &stops),
            _ => Fill::radial(center, radius, &stops).focused(focus, self.rng.range(0.0..9.0)),
        };
        let spread = [Spread::Pad, Spread::Repeat, Spread::Reflect][self.rng.below(3) as usize];
        canvas.fill_rect(self.area(), fill.spread(spread));
    }

    fn meshes(&mut self, canvas: &mut Canvas) {
        let [texture, second] = [(); 2].map(|()| *self.rng.choose(&self.props.textures).unwrap());
        let sprite = Rect::centered(Vec2::ZERO, vec2(70.0, 50.0));
        canvas
            .transformed(self.placing(1.0))
            .texture(texture, sprite, self.color());
        let part = Rect::new(vec2(-3.0, 2.0), vec2(20.0, 9.0));
        let cell = Sprite::new(second)
            .part(part)
            .scaled(3.0)
            .tinted(self.color());
        canvas
            .transformed(self.placing(1.0))
            .sprite(cell, Vec2::ZERO);
        let paint = Paint::new(self.props.ripple)
            .values([0.2, 0.3])
            .second(second);
        canvas
            .transformed(self.placing(1.0))
            .paint(sprite, paint.sprite(cell));
        let corners = [(); 5].map(|()| Vertex {
            position: self.point(),
            uv: vec2(self.rng.range(-0.2..1.2), self.rng.range(-0.2..1.2)),
            color: self.color(),
        });
        let texture = Some(texture).filter(|_| self.rng.below(2) == 0);
        canvas.mesh(texture, &corners, &[0, 1, 2, 2, 1, 3, 3, 1, 4]);
    }

    fn shapes(&mut self, canvas: &mut Canvas) {
        for _ in 0..3 {
            let scale = self.rng.range(0.3..5.0);
            canvas.shape(&self.props.shape, self.placing(scale), self.color());
        }
    }
}
